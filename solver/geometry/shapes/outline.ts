import earcut from 'earcut';
import type { Vec3 } from '../../base/vector.ts';
import { type Triangles, trianglesFrom } from '../triangles.ts';

export type Point2 = [number, number];
/** A closed polygon, whose first point is not repeated at its end. */
export type Outline = Point2[];

/** Positive if the outline runs anticlockwise. */
export function signedArea(outline: Outline): number {
  const [x0, y0] = outline[0];
  let twice = 0;
  for (let index = 2; index < outline.length; index++) {
    const [[ax, ay], [bx, by]] = [outline[index - 1], outline[index]];
    twice += (ax - x0) * (by - y0) - (ay - y0) * (bx - x0);
  }
  return twice / 2;
}

/** Anticlockwise, with no point twice in a row. */
export function tidied(outline: Outline): Outline {
  const distinct = outline.filter(([x, y], index) => {
    const [nextX, nextY] = outline[(index + 1) % outline.length];
    return x !== nextX || y !== nextY;
  });
  return distinct.length > 0 && signedArea(distinct) < 0 ? distinct.reverse() : distinct;
}

export const rectangle = (min: Vec3, max: Vec3): Outline => [
  [min[0], min[1]],
  [max[0], min[1]],
  [max[0], max[1]],
  [min[0], max[1]],
];

export const circle = ([x, y]: Vec3, radius: number, sides: number): Outline =>
  Array.from({ length: sides }, (_, side) => {
    const angle = (2 * Math.PI * side) / sides;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });

/** Anticlockwise triangles that fill the first outline except for the others. Indices count through them all. */
export function filled(outlines: Outline[]): number[] {
  const points = outlines.flat();
  let start = 0;
  const holeStarts = outlines.slice(0, -1).map(({ length }) => {
    start += length;
    return start;
  });
  const indices = earcut(points.flat(), holeStarts);
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) area += signedArea(indices.slice(at, at + 3).map((i) => points[i]));
  return area < 0 ? indices.reverse() : indices;
}

/** The closed prism over an anticlockwise outline, between two values of z. */
export function extruded(outline: Outline, bottom: number, top: number): Triangles {
  const count = outline.length;
  const points = [bottom, top].flatMap((z) => outline.map(([x, y]): Vec3 => [x, y, z]));
  const sides = outline.flatMap((_, from) => {
    const to = (from + 1) % count;
    return [from, to, to + count, from, to + count, from + count];
  });
  const lid = filled([outline]);
  return trianglesFrom(points, [...sides, ...lid.map((index) => index + count), ...lid.reverse()]);
}

/** Whether the point is inside: a ray from it crosses the outline an odd number of times. */
export function surrounds(outline: Outline, [x, y]: Point2): boolean {
  const crossings = outline.filter(([ax, ay], index) => {
    const [bx, by] = outline[(index + 1) % outline.length];
    return ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}
