import { pointAt } from '../triangles.ts';
import type { Polygon } from './convex-polygon.ts';

/** For each polygon, its number of points and then their coordinates. That is fine enough to draw. */
export function packWalls(walls: readonly Polygon[]): Float32Array {
  const packed = new Float32Array(walls.reduce((sum, { length }) => sum + 1 + 3 * length, 0));
  let at = 0;
  for (const polygon of walls) {
    packed[at++] = polygon.length;
    for (const point of polygon) for (let axis = 0; axis < 3; axis++) packed[at++] = point[axis];
  }
  return packed;
}

export function unpackWalls(packed: Float32Array): Polygon[] {
  const walls: Polygon[] = [];
  for (let at = 0; at < packed.length; at += 1 + 3 * packed[at]) {
    const coordinates = packed.subarray(at + 1);
    walls.push(Array.from({ length: packed[at] }, (_, point) => pointAt(coordinates, point)));
  }
  return walls;
}
