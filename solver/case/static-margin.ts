import type { Vec3 } from '../base/vector.ts';
import type { Airframe } from './setup.ts';

/** In calibres, and positive if the body is stable. `centerOfPressure` is in metres behind the tip. */
export const staticMarginOf = (
  centerOfPressure: number | undefined,
  { centerOfGravity, diameter }: Airframe,
): number | undefined =>
  centerOfPressure === undefined || centerOfGravity === undefined
    ? undefined
    : (centerOfPressure - centerOfGravity) / diameter;

export const centerOfGravityOf = ({ tip: [x, y, z], centerOfGravity }: Airframe): Vec3 | undefined =>
  centerOfGravity === undefined ? undefined : [x + centerOfGravity, y, z];
