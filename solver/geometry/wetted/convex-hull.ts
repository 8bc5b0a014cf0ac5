import { orient3d } from 'robust-predicates';
import { cross, norm, subtract, type Vec3 } from '../../base/vector.ts';
import { compacted } from '../repair/weld.ts';
import { type Triangles, trianglesFrom } from '../triangles.ts';

interface Face {
  corners: [number, number, number];
  /** The points that are above it, and that no other face has claimed. */
  above: number[];
}

function greatest(items: Iterable<number>, measure: (item: number) => number): number {
  let [best, most] = [0, -Infinity];
  for (const item of items) {
    const value = measure(item);
    if (value > most) [best, most] = [item, value];
  }
  return best;
}

/**
 * Quickhull (Barber, Dobkin and Huhdanpaa, 1996). Its one test is exact, since most of the points of a CAD model share
 * planes. Undefined if they all share one.
 */
export function convexHullOf(points: Vec3[]): Triangles | undefined {
  function heightOver(corners: Face['corners'], point: number): number {
    const a = points[corners[0]];
    const b = points[corners[1]];
    const c = points[corners[2]];
    const d = points[point];
    return -orient3d(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2], d[0], d[1], d[2]);
  }
  if (points.length < 4) return undefined;
  const first = greatest(points.keys(), (n) => points[n][0]);
  const offsetOf = (n: number): Vec3 => subtract(points[n], points[first]);
  const second = greatest(points.keys(), (n) => norm(offsetOf(n)));
  const third = greatest(points.keys(), (n) => norm(cross(offsetOf(n), offsetOf(second))));
  const apex = greatest(points.keys(), (n) => Math.abs(heightOver([first, second, third], n)));
  const height = heightOver([first, second, third], apex);
  if (height === 0) return undefined;

  const faces = new Set<Face>();
  const byEdge = new Map<number, Face>();
  const keyOf = (from: number, to: number): number => from * points.length + to;
  function addFaces(all: Face['corners'][], unclaimed: Iterable<number>): void {
    const added = all.map((corners): Face => ({ corners, above: [] }));
    for (const face of added) {
      faces.add(face);
      for (let n = 0; n < 3; n++) byEdge.set(keyOf(face.corners[n], face.corners[(n + 1) % 3]), face);
    }
    for (const point of unclaimed) added.find(({ corners }) => heightOver(corners, point) > 0)?.above.push(point);
  }

  const [a, b, c] = height < 0 ? [first, second, third] : [first, third, second];
  addFaces(
    [
      [a, b, c],
      [b, a, apex],
      [c, b, apex],
      [a, c, apex],
    ],
    points.keys(),
  );
  for (const face of faces) {
    if (face.above.length === 0) continue;
    const eye = greatest(face.above, (point) => heightOver(face.corners, point));
    const seen = new Set([face]);
    const cone: Face['corners'][] = [];
    for (const { corners } of seen) {
      for (let n = 0; n < 3; n++) {
        const [from, to] = [corners[n], corners[(n + 1) % 3]];
        const next = byEdge.get(keyOf(to, from)) as Face;
        if (seen.has(next) || heightOver(next.corners, eye) > 0) seen.add(next);
        else cone.push([from, to, eye]);
      }
    }
    for (const each of seen) faces.delete(each);
    addFaces(
      cone,
      [...seen].flatMap(({ above }) => above.filter((point) => point !== eye)),
    );
  }
  return compacted(
    trianglesFrom(
      points,
      [...faces].flatMap(({ corners }) => corners),
    ),
  );
}
