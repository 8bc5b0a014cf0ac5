import { add, dot, norm, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { mayTouchBox, someNearBox } from '../search/in-box.ts';
import { buildTree } from '../search/tree.ts';
import { boundsOf, diagonalOf, pointAt, type Triangles, widened } from '../triangles.ts';
import { edgeRings, following, openHalfEdges, triangleOf } from './edges.ts';
import type { RepairLog } from './log.ts';
import { addTo, Sets } from './matching.ts';
import { withoutRepeats } from './weld.ts';

/** As fractions of the body's diagonal: gaps that are always round-off, and gaps that are never cracks. */
const ROUND_OFF = 1e-6;
const WIDEST_CRACK = 5e-3;
/** Between those, a crack is narrow beside the edges along it. */
const VERTEX_REACH = 0.25;
const EDGE_REACH = 0.1;
/** A seam has few edges near each vertex. In a tangle of long ones, looking at them all would take quadratic time. */
const MOST_CANDIDATES = 300;

/** The open edges of a surface, and a search among them. */
class Rim {
  /** For each vertex on the rim, the length of its shortest open edge. */
  readonly shortest = new Map<number, number>();
  readonly size: number;
  readonly near: (vertex: number, reach: number, visit: (halfEdge: number) => void) => void;

  constructor({ positions, indices }: Triangles, open: number[]) {
    this.size = diagonalOf(boundsOf(positions));
    const slivers = new Uint32Array(3 * open.length);
    open.forEach((halfEdge, index) => {
      const [from, to] = [indices[halfEdge], indices[following(halfEdge)]];
      slivers.set([from, to, to], 3 * index);
      const length = norm(subtract(pointAt(positions, from), pointAt(positions, to)));
      for (const end of [from, to]) this.shortest.set(end, Math.min(length, this.shortest.get(end) ?? length));
    });
    const { tree, order } = buildTree({ positions, indices: slivers });
    this.near = (vertex, reach, visit) => {
      const point = pointAt(positions, vertex);
      const box = widened({ min: point, max: point }, [reach, reach, reach]);
      let candidates = 0;
      someNearBox(tree, box, (sliver) => {
        if (mayTouchBox(tree, sliver, box)) visit(open[order[sliver]]);
        return ++candidates > MOST_CANDIDATES;
      });
    };
  }

  widthBeside(length: number, share: number): number {
    return Math.max(ROUND_OFF * this.size, Math.min(WIDEST_CRACK * this.size, share * length));
  }
}

/** Joins rim vertices that nearly coincide. */
function joinVertices({ positions, indices }: Triangles, rim: Rim, log: RepairLog): Uint32Array | undefined {
  const sets = new Sets(positions.length / 3);
  const reachOf = (vertex: number): number => rim.widthBeside(rim.shortest.get(vertex) ?? 0, VERTEX_REACH);
  for (const vertex of rim.shortest.keys()) {
    const reach = reachOf(vertex);
    rim.near(vertex, reach, (halfEdge) => {
      for (const other of [indices[halfEdge], indices[following(halfEdge)]]) {
        const gap = norm(subtract(pointAt(positions, vertex), pointAt(positions, other)));
        if (gap <= reach && gap <= reachOf(other)) sets.join(vertex, other);
      }
    });
  }
  const moved = [...rim.shortest.keys()].filter((vertex) => sets.find(vertex) !== vertex);
  log.note('crack', moved, (vertex) => pointAt(positions, vertex));
  return moved.length > 0 ? indices.map((vertex) => sets.find(vertex)) : undefined;
}

/** Where a vertex lies beside a half-edge, if that is across a crack and not across the edge's own triangle. */
function junctionOf({ positions, indices }: Triangles, rim: Rim, vertex: number, halfEdge: number) {
  const corners = [halfEdge, following(halfEdge), following(following(halfEdge))].map((corner) => indices[corner]);
  if (corners.includes(vertex)) return undefined;
  const [from, to, third] = corners.map((corner) => pointAt(positions, corner));
  const edge = subtract(to, from);
  const alongOf = (point: Vec3): number => dot(subtract(point, from), edge) / dot(edge, edge);
  const offsetOf = (point: Vec3): Vec3 => subtract(point, add(from, scaled(edge, alongOf(point))));
  const point = pointAt(positions, vertex);
  const [along, offset, height] = [alongOf(point), offsetOf(point), offsetOf(third)];
  const isBeside = along > 0 && along < 1 && norm(offset) <= rim.widthBeside(norm(edge), EDGE_REACH);
  return isBeside && dot(offset, height) <= 0.5 * dot(height, height)
    ? { vertex, halfEdge, along, gap: norm(offset) }
    : undefined;
}

/** Splits open edges at the rim vertices beside them, as where two faces were divided differently along their seam. */
function splitEdges(surface: Triangles, rim: Rim, log: RepairLog): Uint32Array | undefined {
  type Junction = NonNullable<ReturnType<typeof junctionOf>>;
  const { positions, indices } = surface;
  const byTriangle = new Map<number, Junction[]>();
  for (const [vertex, shortest] of rim.shortest) {
    let best: Junction | undefined;
    rim.near(vertex, rim.widthBeside(shortest, 1), (halfEdge) => {
      const junction = junctionOf(surface, rim, vertex, halfEdge);
      if (junction && junction.gap < (best?.gap ?? Infinity)) best = junction;
    });
    if (best) addTo(byTriangle, triangleOf(best.halfEdge), best);
  }
  if (byTriangle.size === 0) return undefined;
  const result = Array.from(indices);
  for (const junctions of byTriangle.values()) {
    // One edge of a triangle at a time; its others wait for the next pass.
    const { halfEdge } = junctions[0];
    const onEdge = junctions.filter((each) => each.halfEdge === halfEdge).sort((a, b) => a.along - b.along);
    const path = [...onEdge.map(({ vertex }) => vertex), indices[following(halfEdge)]];
    const third = indices[following(following(halfEdge))];
    result[following(halfEdge)] = path[0];
    for (let step = 1; step < path.length; step++) result.push(path[step - 1], path[step], third);
    log.note('crack', onEdge, ({ vertex }) => pointAt(positions, vertex));
  }
  return Uint32Array.from(result);
}

const PASSES = [joinVertices, splitEdges, splitEdges, splitEdges, joinVertices];

/** Sews up narrow gaps between open edges. Closed surfaces are never touched, however near they come. */
export function withoutCracks(source: Triangles, log: RepairLog): { surface: Triangles; rings: Uint32Array } {
  let surface = source;
  let rings = edgeRings(surface);
  let rim: Rim | undefined;
  for (const pass of PASSES) {
    const open = openHalfEdges(rings);
    if (open.length === 0) break;
    rim ??= new Rim(surface, open);
    const indices = pass(surface, rim, log);
    if (!indices) continue;
    surface = withoutRepeats({ positions: surface.positions, indices }, log);
    rings = edgeRings(surface);
    rim = undefined;
  }
  return { surface, rings };
}
