import { centerOf, sizeOf, unionOf } from '../base/boxes.ts';
import { AXES, type Axis, type Box, type Vec3 } from '../base/vector.ts';
import type { Model, ModelBody } from './model.ts';
import { boundsOf, cornersOf } from './triangles.ts';

// What can be told of a rocket or a bullet from its shape alone.

/** A body is long if its length is this many times its span, and round if its two spans differ by less. */
const LONG = 1.6;
/** Of the length, from each end: where the two ends are compared. */
const DEPTHS = [0.0002, 0.03, 0.06, 0.12, 0.25];
/** The nose is at most this share as wide as the tail, taken over those depths. */
const NARROWER = 0.8;
/** A tail is cut off: at the first depth it has this share of its width at the second. A round end might be the nose. */
const CUT_OFF = 0.15;

/** The bounds of all that lies within `depth` of a plane across `axis`. */
function endOf(bodies: ModelBody[], axis: Axis, plane: number, depth: number): Box {
  const points: number[] = [];
  for (const { surface } of bodies) {
    for (let triangle = 0; triangle < surface.parts.length; triangle++) {
      const corners = cornersOf(surface, triangle);
      corners.forEach((from, n) => {
        const to = corners[(n + 1) % 3];
        const [near, far] = [Math.abs(from[axis] - plane), Math.abs(to[axis] - plane)];
        if (near <= depth) points.push(...from);
        if (near <= depth !== far <= depth)
          points.push(...from.map((part, each) => part + ((to[each] - part) * (depth - near)) / (far - near)));
      });
    }
  }
  return boundsOf(points);
}

export interface Nose {
  axis: Axis;
  /** Of the direction that it points in. */
  sign: 1 | -1;
  isSure: boolean;
}

/** The narrower end of a long, round body. Undefined for any other shape, such as a wing or a capsule. */
export function noseOf({ bodies }: Model): Nose | undefined {
  const bounds = unionOf(bodies.map((body) => body.bounds));
  const size = sizeOf(bounds);
  const [axis, wide, narrow] = [...AXES].sort((a, b) => size[b] - size[a]);
  if (size[axis] < LONG * size[wide] || size[wide] > LONG * size[narrow]) return undefined;
  const [low, high] = [bounds.min[axis], bounds.max[axis]].map((plane) =>
    DEPTHS.map((depth) => sizeOf(endOf(bodies, axis, plane, depth * size[axis]))).map((end) =>
      Math.max(end[wide], end[narrow]),
    ),
  );
  const [lowSum, highSum] = [low, high].map((widths) => widths.reduce((sum, width) => sum + width));
  const [tail, nearTail] = lowSum < highSum ? high : low;
  const isSure = Math.min(lowSum, highSum) < NARROWER * Math.max(lowSum, highSum) && tail > CUT_OFF * nearTail;
  return { axis, sign: lowSum < highSum ? -1 : 1, isSure };
}

/** The `rotate` that points a nose along −x, into the stream. */
export const rotationFor = ({ axis, sign }: Nose): Vec3 =>
  axis === 0 ? [0, 0, 90 + 90 * sign] : axis === 1 ? [0, 0, 90 * sign] : [0, -90 * sign, 0];

/** Where the nose's own line along x begins. */
export function tipOf({ bodies }: Model): Vec3 {
  const { min, max } = unionOf(bodies.map((body) => body.bounds));
  const [, y, z] = centerOf(endOf(bodies, 0, min[0], DEPTHS[3] * (max[0] - min[0])));
  return [min[0], y, z];
}
