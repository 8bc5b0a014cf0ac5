import { normalShock } from '../../support/theory.ts';
import { example } from '../examples.ts';
import { greatest } from '../measures/statistics.ts';

export const SHAPES = ['sphere', 'cylinder'];
export const MACH_NUMBERS = [3, 6];

export const bluntCase = (shape, mach, changes = {}) => example(shape, { flow: { mach }, ...changes });

/** The greatest pressure ratio in any cut cell, so that an overshoot counts too. */
export const peakPressureOf = (snapshot) => greatest(snapshot.wall().map(({ pressure }) => pressure));

/** Halfway through the jump of a normal shock. */
export const shockLevel = (mach) => (1 + normalShock(mach).pressure) / 2;

/** On the axis, ahead of a body of unit radius at the origin. */
export function standoffOf(snapshot, mach) {
  const inlet = snapshot.setup.domain.min[0];
  return -1 - (inlet + snapshot.distanceToShock([inlet], [-1], shockLevel(mach)));
}
