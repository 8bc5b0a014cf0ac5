import { ramp } from '../base/numbers.ts';
import { degrees } from '../base/vector.ts';
import { isSubsonicStream, type Setup, spaceOf } from '../case/setup.ts';
import type { Measures } from './measures.ts';

/**
 * In degrees, and fractions of the chord. A section stalls near the second angle unless it is thinner than the second
 * thickness, and at 6% it stalls near the first (Abbott and von Doenhoff, Theory of Wing Sections).
 */
const STALL = { angles: [9, 15], thicknesses: [0.06, 0.11] } as const;
const THICKEST_WING = 0.4;
/** A wing with a lower aspect ratio keeps its lift to a far greater angle. */
const LEAST_ASPECT_RATIO = 3;

/** In degrees, to either side. */
export const angleOfAttackOf = ({ windAxes, dimension }: Setup): number =>
  degrees(Math.asin(Math.abs(windAxes?.drag[dimension - 1] ?? 0)));

/** In degrees: where a section or a wing of this thickness usually stalls, if its stream is slow and has reached that angle. */
export function reachedStallOf(setup: Setup, measures: Measures): number | undefined {
  const [least, most] = STALL.angles;
  // The angle has come back from its sine, so it may be a rounding error short.
  const angle = angleOfAttackOf(setup) + 1e-9;
  if (!isSubsonicStream(setup) || angle < least) return undefined;
  const isSection = spaceOf(setup) === 2;
  const wing = isSection ? undefined : measures.wing?.();
  if (!isSection && !(wing && wing.area / wing.meanChord ** 2 >= LEAST_ASPECT_RATIO)) return undefined;
  const thickness = measures.projectedArea([1, 0, 0]) / measures.projectedArea(isSection ? [0, 1, 0] : [0, 0, 1]);
  const stall = Math.round(least + (most - least) * ramp(thickness, ...STALL.thicknesses));
  return thickness < THICKEST_WING && angle >= stall ? stall : undefined;
}
