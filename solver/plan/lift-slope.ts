import { sizeOf } from '../base/boxes.ts';
import { radians } from '../base/vector.ts';
import type { Setup } from '../case/setup.ts';
import { machOf } from '../gas/thermodynamics.ts';
import { type Measures, obstacleBounds } from './measures.ts';

/** Linear theory has no limit at Mach 1, where a real slope is about twice that in slow flow. */
const LEAST_BETA = 0.5;

/** A guess at the lift coefficient that one degree adds: that of a thin wing with the bodies' planform, by Helmbold's formula. */
export function liftSlopeOf({ ambient, gas, dimension, reference }: Setup, measures: Measures): number {
  const mach = machOf(ambient, gas);
  const ofSection = (mach < 1 ? 2 * Math.PI : 4) / Math.max(LEAST_BETA, Math.sqrt(Math.abs(1 - mach ** 2)));
  const planform = measures.projectedArea(dimension === 3 ? [0, 0, 1] : [0, 1, 0]) || reference.area;
  const bounds = obstacleBounds(measures);
  const span = dimension === 3 && bounds ? sizeOf(bounds)[1] : 0;
  const k = span > 0 ? (ofSection * planform) / (Math.PI * span ** 2) : 0;
  return (radians(1) * ofSection * planform) / ((Math.hypot(1, k) + k) * reference.area);
}
