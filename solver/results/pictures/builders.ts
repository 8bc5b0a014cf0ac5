import { add, scaled, type Vec3 } from '../../base/vector.ts';
import type { Range } from '../report.ts';
import type { Lines, Surface } from './types.ts';

/** Of the finite values; [0, 0] when there are none. */
export function rangeOf(values: ArrayLike<number>): Range {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? [min, max] : [0, 0];
}

export const pointOf = (points: ArrayLike<number>, id: number): Vec3 => [
  points[3 * id],
  points[3 * id + 1],
  points[3 * id + 2],
];

export const meanOf = (points: ArrayLike<number>, ids: number[]): Vec3 =>
  scaled(ids.map((id) => pointOf(points, id)).reduce(add), 1 / ids.length);

/** Leaves out each point that repeats the one before it, round a closed loop. */
export const withoutRepeats = (loop: number[]): number[] =>
  loop.filter((id, index) => id !== loop[(index + 1) % loop.length]);

export class PointSet {
  /** x, y, z of each point. */
  readonly points: number[] = [];
  private readonly known = new Map<number, number>();

  get count(): number {
    return this.points.length / 3;
  }

  add(point: Vec3): number {
    this.points.push(point[0], point[1], point[2]);
    return this.count - 1;
  }

  /** The number of an equal point that was also welded, or else a new one. */
  weld(point: Vec3): number {
    const { points, known } = this;
    let key = hashOf(point);
    for (let id = known.get(key); id !== undefined; id = known.get(++key)) {
      if (points[3 * id] === point[0] && points[3 * id + 1] === point[1] && points[3 * id + 2] === point[2]) return id;
    }
    known.set(key, this.count);
    return this.add(point);
  }
}

const coordinates = new Float64Array(3);
const words = new Int32Array(coordinates.buffer);

/** Thirty bits, which the engine keeps as a small integer. Adding 0 turns −0 into 0. */
function hashOf(point: Vec3): number {
  for (let axis = 0; axis < 3; axis++) coordinates[axis] = point[axis] + 0;
  let hash = 0;
  for (let word = 0; word < 6; word++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[word], 0x9e3779b1);
  return hash >>> 2;
}

/** Points with values, and the triangles and segments between them. */
export class Sketch extends PointSet {
  readonly scalars: number[] = [];
  readonly triangles: number[] = [];
  readonly segments: number[] = [];

  addPoint(point: Vec3, value: number): number {
    this.scalars.push(value);
    return this.add(point);
  }

  /** For a convex polygon. */
  fill(loop: number[]): void {
    for (let last = 2; last < loop.length; last++) this.triangles.push(loop[0], loop[last - 1], loop[last]);
  }

  /** A quadrilateral is split along the diagonal on which the value changes least, so an oblique shock has no teeth. */
  fillAlongContours(loop: number[]): void {
    const change = (from: number): number => Math.abs(this.scalars[loop[from]] - this.scalars[loop[from + 2]]);
    this.fill(loop.length === 4 && change(1) < change(0) ? [loop[1], loop[2], loop[3], loop[0]] : loop);
  }

  outline(loop: number[]): void {
    for (let index = 0; index < loop.length; index++) this.segments.push(loop[index], loop[(index + 1) % loop.length]);
  }

  toSurface(): Surface {
    return { ...this.coloured(this.scalars), triangles: new Uint32Array(this.triangles) };
  }

  toLines(values = this.scalars): Lines {
    return { ...this.coloured(values), segments: new Uint32Array(this.segments) };
  }

  private coloured(values: number[]): Omit<Surface, 'triangles'> {
    const scalars = new Float32Array(values);
    return { points: new Float32Array(this.points), scalars, range: rangeOf(scalars) };
  }
}

/** The points of several parts as one list, with the indices that `indicesOf` gives renumbered to suit. */
function joined<Part extends Surface | Lines>(parts: Part[], indicesOf: (part: Part) => Uint32Array) {
  const count = parts.reduce((sum, part) => sum + part.scalars.length, 0);
  const [points, scalars] = [new Float32Array(3 * count), new Float32Array(count)];
  const indices = new Uint32Array(parts.reduce((sum, part) => sum + indicesOf(part).length, 0));
  let [firstPoint, next] = [0, 0];
  for (const part of parts) {
    points.set(part.points, 3 * firstPoint);
    scalars.set(part.scalars, firstPoint);
    const own = indicesOf(part);
    for (let at = 0; at < own.length; at++) indices[next++] = firstPoint + own[at];
    firstPoint += part.scalars.length;
  }
  return { points, scalars, range: rangeOf(scalars), indices };
}

export function joinedSurfaces(parts: Surface[]): Surface {
  const { indices, ...rest } = joined(parts, (part) => part.triangles);
  return { ...rest, triangles: indices };
}

export function joinedLines(parts: Lines[]): Lines {
  const { indices, ...rest } = joined(parts, (part) => part.segments);
  return { ...rest, segments: indices };
}
