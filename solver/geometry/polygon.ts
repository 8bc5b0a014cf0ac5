import { add, cross, dot, scaled, subtract, type Vec3 } from '../base/vector.ts';
import { filled, type Outline } from './shapes/outline.ts';
import { frameAround, unit } from './triangles.ts';

/** The vertices of a closed path, in order. */
export type Loop = number[];
export type Edge = [from: number, to: number];

export const edgesOf = (loop: Loop): Edge[] => loop.map((from, index) => [from, loop[(index + 1) % loop.length]]);

export function edgesOfTriangles(corners: number[]): Edge[] {
  return corners.map((from, at) => [from, corners[at % 3 === 2 ? at - 2 : at + 1]]);
}

/** Normal to the plane that a closed path best lies in, and as long as its area there. */
export function areaVectorOf(points: Vec3[]): Vec3 {
  let twice: Vec3 = [0, 0, 0];
  for (let last = 2; last < points.length; last++) {
    twice = add(twice, cross(subtract(points[last - 1], points[0]), subtract(points[last], points[0])));
  }
  return scaled(twice, 0.5);
}

/** The points as seen from the side that `normal` faces. */
export function flattened(points: Vec3[], origin: Vec3, normal: Vec3): Outline {
  const [u, v] = frameAround(unit(normal));
  return points.map((point) => subtract(point, origin)).map((offset) => [dot(offset, u), dot(offset, v)]);
}

/**
 * Joins the edges of a boundary, where as many leave each vertex as reach it, into loops that visit no vertex twice.
 * An edge and its reverse cancel.
 */
export function loopsOf(edges: Edge[]): Loop[] {
  const leaving = new Map<number, number[]>();
  for (const [from, to] of edges) {
    const reverse = leaving.get(to)?.indexOf(from) ?? -1;
    if (reverse >= 0) leaving.get(to)?.splice(reverse, 1);
    else if (!leaving.get(from)?.push(to)) leaving.set(from, [to]);
  }
  const loops: Loop[] = [];
  for (const start of leaving.keys()) {
    const path = [start];
    const placeInPath = new Map([[start, 0]]);
    for (let next = leaving.get(start)?.pop(); next !== undefined; next = leaving.get(next)?.pop()) {
      const place = placeInPath.get(next);
      if (place !== undefined) {
        const loop = path.splice(place);
        for (const vertex of loop) placeInPath.delete(vertex);
        if (loop.length > 2) loops.push(loop);
      }
      placeInPath.set(next, path.push(next) - 1);
    }
  }
  return loops;
}

/**
 * Triangles whose boundary is exactly these loops: an outer one, then any holes in it. Ear clipping does what it can
 * in the outer loop's plane; fans close what it leaves, as where a loop crosses itself in that view.
 */
export function spanning(loops: Loop[], pointOf: (vertex: number) => Vec3): number[] {
  const points = loops.map((loop) => loop.map(pointOf));
  const normal = areaVectorOf(points[0]);
  const vertices = loops.flat();
  const corners = filled(points.map((each) => flattened(each, points[0][0], normal))).map((index) => vertices[index]);
  const covered = edgesOfTriangles(corners).map(([from, to]): Edge => [to, from]);
  for (const rest of loopsOf([...loops.flatMap(edgesOf), ...covered])) {
    for (let last = 2; last < rest.length; last++) corners.push(rest[0], rest[last - 1], rest[last]);
  }
  return corners;
}
