import { perAxis, type Vec3 } from '../base/vector.ts';
import type { Setup } from '../case/setup.ts';
import { coefficientsOf } from './loads.ts';
import { meanOf, type Reading, standardDeviationOf } from './readings.ts';
import type { MeanLoads } from './report.ts';

/** `readings` hold the time, the force and the moment. */
export function meanLoadsOf(setup: Setup, readings: Reading[]): MeanLoads {
  const vectorOf = (first: number, statistic: (values: number[]) => number): Vec3 =>
    perAxis((axis) => statistic(readings.map((reading) => reading[first + axis])));
  const mean = { force: vectorOf(1, meanOf), moment: vectorOf(4, meanOf) };
  const since = readings[0][0];
  const force = vectorOf(1, standardDeviationOf);
  const coefficients = coefficientsOf(setup, mean);
  if (!coefficients) return { since, ...mean, spread: { force } };

  const each = readings.flatMap(([, x, y, z]) => coefficientsOf(setup, { ...mean, force: [x, y, z] }) ?? []);
  const [drag, lift] = (['drag', 'lift'] as const).map((key) => standardDeviationOf(each.map((one) => one[key])));
  return { since, ...mean, coefficients, spread: { force, drag, lift } };
}
