import type { Vec3 } from '../base/vector.ts';
import type { Scheme } from '../case/schema.ts';
import type { Setup } from '../case/setup.ts';
import type { Retry, Summary } from '../results/report.ts';
import type { BreakdownError } from '../stepping/repair.ts';

/** Each retry adds one of these to the ones before it, so the answer is made no coarser than it must be. */
function precautionsFor({ scheme, equations }: Setup): Partial<Scheme>[] {
  const riemann = equations === 'euler' ? 'hll' : scheme.riemann;
  return [{ cfl: scheme.cfl / 2, limiter: 'vanLeer', wallOrder: 1 }, { riemann }, { order: 1 }];
}

export const schemeAfter = (setup: Setup, retries: Retry[]): Scheme => retries.at(-1)?.scheme ?? setup.scheme;

/** The retries with one more, from the state that `lastGood` describes; undefined if no scheme is safer. */
export function withNextRetry(setup: Setup, lastGood: Summary, at: Vec3): Retry[] | undefined {
  const { retries = [], steps } = lastGood;
  const scheme = schemeAfter(setup, retries);
  const safer = precautionsFor(setup)
    .map((precaution) => ({ ...scheme, ...precaution }))
    .find((next) => JSON.stringify(next) !== JSON.stringify(scheme));
  return safer && [...retries, { at, fromStep: steps, scheme: safer }];
}

const describePoint = (at: Vec3, { dimension }: Setup): string =>
  `(${at
    .slice(0, dimension)
    .map((coordinate) => Number(coordinate.toPrecision(4)))
    .join(', ')}) m`;

export function describeRetry({ at, fromStep, scheme }: Retry, setup: Setup): string {
  const changes = [
    `a Courant number of ${scheme.cfl}`,
    ...(scheme.limiter === setup.scheme.limiter ? [] : ['the van Leer limiter']),
    ...(scheme.wallOrder === setup.scheme.wallOrder ? [] : ['the first-order wall']),
    ...(scheme.riemann === setup.scheme.riemann ? [] : ['the HLL Riemann solver']),
    ...(scheme.order === setup.scheme.order ? [] : ['first order, which smears shocks']),
  ];
  return (
    `The flow broke down near ${describePoint(at, setup)}, so the run went back to ` +
    `${fromStep === 0 ? 'the start' : `step ${fromStep}`} and on with ${new Intl.ListFormat('en').format(changes)}.`
  );
}

export const describeLastBreakdown = ({ what, where }: BreakdownError, setup: Setup): string =>
  `The flow broke down near ${describePoint(where, setup)}, even with the safest scheme: ${what}. ` +
  'Check the geometry and the state of the gas there, or use a finer mesh.';

export const describeRetryByResume = ({ what, where }: BreakdownError, setup: Setup): string =>
  `The flow broke down near ${describePoint(where, setup)}: ${what}. Resume the run to retry with a safer scheme.`;
