import type { Setup } from '../case/setup.ts';
import { dynamicPressureOf, solvesResidual } from '../case/setup.ts';
import { excessMomentumOf, totalsOf } from '../results/field-measures.ts';
import { LEAST_FORCE_COEFFICIENT } from '../results/readings.ts';
import type { Sample, Totals } from '../results/report.ts';
import { massFlowsOf } from '../results/sides.ts';
import type { Field } from '../stepping/field.ts';
import type { Quantity } from './settling.ts';

// What a case is about, and so what must settle. A reading is the time, the force and the moment (or, with no wall, the
// totals in their place), and then a reservoir's mass flows, or the momentum of a stream's gas in true time. A run that
// has a residual ends each reading with it.

export const MOMENTUM_COLUMN = 7;

const isFed = ({ boundaries }: Setup): boolean => boundaries.includes('reservoir');

export function quantitiesOf(setup: Setup, hasWall: boolean): Quantity[] {
  const { area, length } = setup.reference;
  const unitForce = (dynamicPressureOf(setup) || setup.ambient.pressure) * area;
  const loads: Quantity = {
    columns: [1, 2, 3, 4, 5, 6].map((column) => [column, column > 3 ? 1 / length : 1]),
    leastSize: hasWall ? LEAST_FORCE_COEFFICIENT * unitForce : 0,
  };
  const massFlows: Quantity = {
    columns: [7, 8].map((column) => [column, 1]),
    leastSize: Number.MIN_VALUE,
    isBalance: true,
  };
  return isFed(setup) ? [loads, massFlows] : [loads];
}

/** Collective. All but the time. */
export function readingOf(field: Field, sample: Sample, hasWall: boolean, initial: Totals): number[] {
  const { setup } = field;
  const stream = solvesResidual(setup) ? undefined : setup.windAxes?.drag;
  const flows = isFed(setup) ? massFlowsOf(field) : stream ? [excessMomentumOf(field, stream)] : [];
  const rest = solvesResidual(setup) ? [...flows, sample.fluxResidual ?? 1] : flows;
  if (hasWall) return [...sample.force, ...sample.moment, ...rest];
  const { mass, energy } = totalsOf(field);
  return [mass / (initial.mass || 1), energy / (initial.energy || 1), 0, 0, 0, 0, ...rest];
}
