import { add, type Dimension, norm, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { type Parts, SHEET } from '../surface.ts';
import { areaVector, cornersOf, meanOf } from '../triangles.ts';

export type Segment = [from: Vec3, to: Vec3];

/** A triangle, or in 2D a segment, so that one method serves both. */
export interface Face {
  triangle: number;
  /** The longest edge comes first. */
  corners: Vec3[];
  normal: Vec3;
  length: number;
  /** Across the longest edge. */
  width: number;
  isSheet: boolean;
}

export const between = (from: Vec3, to: Vec3, share: number): Vec3 => [
  from[0] + share * (to[0] - from[0]),
  from[1] + share * (to[1] - from[1]),
  from[2] + share * (to[2] - from[2]),
];

export const lengthOf = ([from, to]: Segment): number => norm(subtract(to, from));

/** A triangle that is narrower than this, beside its length, has a normal that is mostly round-off. */
const NEEDLE = 1e-10;

/** Undefined for a triangle of no area, and in 2D for the upper triangle of a strip. */
export function faceOf(surface: Parts, triangle: number, dimension: Dimension): Face | undefined {
  const all = cornersOf(surface, triangle);
  const vector = areaVector(surface, triangle);
  const area = norm(vector);
  const [normal, isSheet] = [scaled(vector, 1 / area), surface.parts[triangle] === SHEET];
  if (dimension < 3) {
    const ends = all.slice(0, 2).map(([x, y]): Vec3 => [x, y, 0]) as Segment;
    const isLower = all[1][2] < 0 && area > 0;
    return isLower ? { triangle, corners: ends, normal, length: lengthOf(ends), width: 0, isSheet } : undefined;
  }
  const lengths = all.map((from, n) => lengthOf([from, all[(n + 1) % 3]]));
  const length = Math.max(...lengths);
  const first = lengths.indexOf(length);
  const [corners, width] = [[all[first], all[(first + 1) % 3], all[(first + 2) % 3]], (2 * area) / length];
  return width > NEEDLE * length ? { triangle, corners, normal, length, width, isSheet } : undefined;
}

export function* facesOf(surface: Parts, dimension: Dimension): Generator<Face> {
  for (let triangle = 0; triangle < surface.parts.length; triangle++) {
    const face = faceOf(surface, triangle, dimension);
    if (face) yield face;
  }
}

/** A sheet has gas on both sides. */
export const sidesOf = (face: Face): Face[] =>
  face.isSheet ? [face, { ...face, normal: scaled(face.normal, -1) }] : [face];

/** Lines that cover a face: its edges, and rows along the longest of them, at most `spacing` apart. */
export function linesOn({ corners: [a, b, c], width }: Face, spacing: number): Segment[] {
  if (!c) return [[a, b]];
  const lines: Segment[] = [
    [a, b],
    [b, c],
    [c, a],
  ];
  const rows = Math.ceil(width / spacing);
  for (let row = 1; row < rows; row++) lines.push([between(a, c, row / rows), between(b, c, row / rows)]);
  return lines;
}

/** With both ends. */
export function pointsOn(line: Segment, spacing: number): Vec3[] {
  const steps = Math.max(1, Math.ceil(lengthOf(line) / spacing));
  const points = [line[0]];
  for (let step = 1; step < steps; step++) points.push(between(line[0], line[1], step / steps));
  points.push(line[1]);
  return points;
}

/** Of the scale: how far off a face we look to see what is on that side. It steps over faces that touch. */
export const LIFT = 1e-3;
/** Of the scale: how far that look keeps from the face's corners, where other faces begin. */
const INSET = 0.02;

/** Gives the place just off a face from which a point of it is judged. */
export function liftOff({ corners, normal, length }: Face, scale: number): (point: Vec3) => Vec3 {
  const [middle, lift] = [meanOf(corners), scaled(normal, LIFT * scale)];
  const share = Math.min(0.2, (INSET * scale) / length);
  return (point) => add(between(point, middle, share), lift);
}
