import { add, cross, dot, norm, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { type Polygon, patchOf } from './convex-polygon.ts';
import { FACES } from './piece.ts';

type Edge = [from: Vec3, to: Vec3];

/** In cells: how far the wall that is drawn may lie from the true one. Many small parts make a curve, and not a crease. */
const leewayFor = (parts: number, many: number): number => (parts > many ? 0.07 : 0.015);
const MANY_EDGES = 3;
const MANY_POLYGONS = 12;

function edgesOnFaces(walls: readonly Polygon[]): Edge[][] {
  const edges = FACES.map((): Edge[] => []);
  for (const polygon of walls) {
    for (let from = polygon.length - 1, to = 0; to < polygon.length; from = to++) {
      const axis = polygon[to].findIndex(
        (place, each) => (place === 0 || place === 1) && place === polygon[from][each],
      );
      if (axis >= 0) edges[2 * axis + polygon[to][axis]].push([polygon[from], polygon[to]]);
    }
  }
  return edges;
}

const isOnCellEdge = (point: Vec3): boolean => point.filter((place) => place === 0 || place === 1).length > 1;

/** One chord for edges that cross a face once, and nearly straight. */
function straightened(edges: Edge[]): Edge[] {
  if (edges.length < 2) return edges;
  const [starts, ends] = [0, 1].map((end) => edges.map((edge) => edge[end]).filter(isOnCellEdge));
  if (starts.length !== 1 || ends.length !== 1) return edges;
  const chord = subtract(ends[0], starts[0]);
  const isNear = ([point]: Edge): boolean =>
    norm(cross(subtract(point, starts[0]), chord)) <= leewayFor(edges.length, MANY_EDGES) * norm(chord);
  return edges.every(isNear) ? [[starts[0], ends[0]]] : edges;
}

/**
 * A nearly flat wall as a fan of a few triangles, so that a fine surface costs no more to store and draw than a coarse
 * one. Any other wall is given back as it is. `middle` is its centroid, and `vector` its area vector.
 */
export function fairWall(walls: Polygon[], middle: Vec3, vector: Vec3): Polygon[] {
  const normal = scaled(vector, 1 / norm(vector));
  const level = dot(middle, normal);
  const leeway = leewayFor(walls.length, MANY_POLYGONS);
  const isFlat = walls.every((polygon) => polygon.every((point) => Math.abs(dot(point, normal) - level) <= leeway));
  if (walls.length < 2 || !isFlat) return walls;
  const fan = edgesOnFaces(walls)
    .flatMap(straightened)
    .map(([from, to]) => [middle, from, to]);
  const vectors = fan.map((triangle) => patchOf(triangle).vector);
  const missing = norm(subtract(vectors.reduce(add, [0, 0, 0]), vector));
  return vectors.every((each) => dot(each, normal) >= 0) && missing < 0.05 * norm(vector) ? fan : walls;
}
