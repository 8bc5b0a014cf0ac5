import type { Vec3 } from '../../base/vector.ts';
import { type Polygon, patchOf } from '../../geometry/cutting/convex-polygon.ts';
import { FACES } from '../../geometry/cutting/piece.ts';

// A piece of gas as one polyhedron in its cell's unit cube: its walls, and a cap on each face that it is open to.

type Edge = [from: Vec3, to: Vec3];

const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** A face's own axes, which turn anticlockwise as seen from outside the cell. */
const axesIn = (face: number): number[] => (face & 1 ? [1, 2] : [2, 1]).map((turn) => ((face >> 1) + turn) % 3);

const liesOn = (face: number, edge: Edge): boolean => edge.every((point) => point[face >> 1] === (face & 1));

function cornerOf(face: number, corner: number): Vec3 {
  const point: Vec3 = [face & 1, face & 1, face & 1];
  for (const [n, axis] of axesIn(face).entries()) point[axis] = SQUARE[corner % 4][n];
  return point;
}

/** How far round a face's rim a point is, from 0 to 4; NaN if it is not on the rim. */
function roundRim(face: number, point: Vec3): number {
  const [u, v] = axesIn(face).map((axis) => point[axis]);
  if (v === 0) return u;
  if (u === 1) return 1 + v;
  if (v === 1) return 3 - u;
  return u === 0 ? 4 - v : Number.NaN;
}

/** The edges that other polygons must have, for these to close. */
function missingEdges(polygons: readonly Polygon[]): Edge[] {
  const edges = polygons.flatMap((polygon) =>
    polygon.map((point, n): Edge => [polygon[(n + 1) % polygon.length], point]),
  );
  const known = new Set(edges.map(String));
  return edges.filter(([from, to]) => !known.has(String([to, from])));
}

/** Joins edges on a face into loops, by way of its rim where they do not meet. */
function capsOf(face: number, edges: Edge[]): Polygon[] {
  const unused = new Set(edges);
  const caps: Polygon[] = [];
  for (let edge of unused) {
    const cap: Polygon = [];
    while (unused.delete(edge)) {
      const [from, to] = edge;
      const left = roundRim(face, to);
      const wayTo = ([start]: Edge): number => (roundRim(face, start) - left + 4) % 4;
      const joined = edges.find(([start]) => String(start) === String(to));
      edge = joined ?? edges.filter((each) => wayTo(each) > 0).sort((a, b) => wayTo(a) - wayTo(b))[0];
      cap.push(from);
      if (joined || !edge) continue;
      cap.push(to);
      for (let corner = Math.floor(left) + 1; corner < left + wayTo(edge) - 1e-12; corner++)
        cap.push(cornerOf(face, corner));
    }
    caps.push(cap);
  }
  return caps;
}

/** Wound outwards, as the walls are. Undefined if they do not meet edge to edge, or if a cap would have a hole. */
export function shellOf(walls: Polygon[]): Polygon[] | undefined {
  const shell = [...walls];
  const rim = missingEdges(walls);
  const cutFaces = FACES.filter((face) => rim.some((edge) => liesOn(face, edge)));
  for (const face of cutFaces) {
    const caps = capsOf(
      face,
      rim.filter((edge) => liesOn(face, edge)),
    );
    const facesOut = (cap: Polygon): boolean =>
      cap.length > 2 && patchOf(cap).vector[face >> 1] > 0 === Boolean(face & 1);
    if (!caps.every(facesOut)) return undefined;
    shell.push(...caps);
  }
  const rest = missingEdges(shell);
  for (const face of FACES.filter((each) => !cutFaces.includes(each) && rest.some((edge) => liesOn(each, edge)))) {
    shell.push(SQUARE.map((_, corner) => cornerOf(face, corner)));
  }
  return shell.length > 3 && missingEdges(shell).length === 0 ? shell : undefined;
}
