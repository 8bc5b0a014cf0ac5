import { radians } from '../../../solver/base/vector.ts';
import { taylorMaccoll } from '../../support/theory.ts';
import { example } from '../examples.ts';
import { fitLine, spaced } from '../measures/statistics.ts';

export const EXACT = taylorMaccoll(2.35, radians(10));

export const supersonicConeCase = (levels) => example('supersonic-cone', { refinement: { levels } });

/** The pressure ratios of the cut cells on the rear half. Near the apex the cone is thinner than any cell. */
export const rearPressuresOf = (snapshot) =>
  snapshot
    .wall()
    .filter(({ at }) => at[0] > 0.5)
    .map(({ pressure }) => pressure);

/** Over the rear half, in the plane z = 0. */
export function shockAngleOf(snapshot) {
  const top = snapshot.setup.domain.max[1];
  const level = 1 + (EXACT.shockPressure - 1) / 2;
  const points = spaced(0.5, 0.95, 20).map((x) => [x, top - snapshot.distanceToShock([x, top], [x, 0], level)]);
  return Math.atan(fitLine(points).slope);
}
