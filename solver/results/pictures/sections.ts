import { centerOf } from '../../base/boxes.ts';
import { InputError } from '../../base/input-error.ts';
import { add, dot, norm, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import type { FlowView } from './flow-view.ts';
import type { Plane } from './types.ts';

/** The signed distance from a plane, in metres. */
export type Height = (point: Vec3) => number;

/** The plane is moved a hair towards the domain's middle, so that one on a side of the domain still meets cells. */
export function heightOver({ origin, normal }: Plane, view: FlowView): Height {
  if (!(norm(normal) > 0)) throw new InputError('The plane’s normal is zero. Give it a direction.');
  const unit = scaled(normal, 1 / norm(normal));
  const inward = dot(subtract(centerOf(view.setup.domain), origin), unit) < 0 ? -1 : 1;
  const offset = dot(origin, unit) + inward * 1e-5 * view.finestSpacing;
  return (point) => dot(point, unit) - offset;
}

export const between = (from: Vec3, to: Vec3, share: number): Vec3 => add(from, scaled(subtract(to, from), share));

/** Where an edge crosses a level: `share` of the way from its point above to its point below. */
export interface Crossing {
  above: number;
  below: number;
  share: number;
}

/** Where a polygon's boundary goes down through `level`, and where it comes up again. Neighbours get the same bits. */
export function crossingsOf(
  polygon: number[],
  heights: ArrayLike<number>,
  level = 0,
): [down: Crossing, up: Crossing] | undefined {
  const crossing = (above: number, below: number): Crossing => ({
    above,
    below,
    share: (heights[above] - level) / (heights[above] - heights[below]),
  });
  let down: Crossing | undefined;
  let up: Crossing | undefined;
  for (let index = 0; index < polygon.length; index++) {
    const [from, to] = [polygon[index], polygon[(index + 1) % polygon.length]];
    if (heights[from] > level && heights[to] <= level) down = crossing(from, to);
    if (heights[from] <= level && heights[to] > level) up = crossing(to, from);
  }
  return down && up && [down, up];
}

/** Joins directed segments, given as pairs of points, into paths. A closed path ends with its first point. */
export function chain(segments: number[]): number[][] {
  const onward = new Map<number, number[]>();
  const ends = new Set<number>();
  for (let index = 0; index < segments.length; index += 2) {
    const [from, to] = [segments[index], segments[index + 1]];
    if (from === to) continue;
    onward.set(from, [...(onward.get(from) ?? []), to]);
    ends.add(to);
  }
  // An open path has to be followed from its beginning.
  const starts = [...onward.keys()].sort((a, b) => Number(ends.has(a)) - Number(ends.has(b)));
  const paths: number[][] = [];
  for (const start of starts) {
    const path = [start];
    for (let next = onward.get(start)?.pop(); next !== undefined; next = onward.get(next)?.pop()) path.push(next);
    if (path.length > 1) paths.push(path);
  }
  return paths;
}
