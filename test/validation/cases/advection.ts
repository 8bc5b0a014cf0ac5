import { errorNorms, simulate } from '../../support/simulate.ts';
import { example } from '../examples.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { greatest, greatestSize, normsOf } from '../measures/statistics.ts';

/** L1, L2 and L∞ after one period, from the paper's tables, by dimension. */
export const PAPER_TABLES = {
  1: [
    { columns: 50, norms: [6.33e-3, 9.72e-3, 3.56e-2] },
    { columns: 100, norms: [1.55e-3, 3.06e-3, 1.85e-2] },
    { columns: 200, norms: [3.94e-4, 1.07e-3, 1.0e-2] },
    { columns: 400, norms: [1.0e-4, 3.82e-4, 5.29e-3] },
  ],
  2: [
    { columns: 50, norms: [6.44e-3, 8.75e-3, 3.6e-2] },
    { columns: 100, norms: [1.56e-3, 2.51e-3, 1.85e-2] },
    { columns: 200, norms: [3.92e-4, 8.21e-4, 1.0e-2] },
    { columns: 400, norms: [9.88e-5, 2.81e-4, 5.29e-3] },
  ],
};

export const PAPER_ORDERS = { 1: [1.97, 1.49, 0.92], 2: [1.99, 1.55, 0.92] };

export const advectionCase = (dimension, columns) =>
  example(`advection-${dimension}d`, { domain: { cells: new Array(dimension).fill(columns) } });

export const exactWave = ([x, y], dimension) =>
  Math.sin(2 * Math.PI * x) * (dimension === 2 ? Math.cos(2 * Math.PI * y) : 1);

export function advectionErrors(run) {
  const cells = new Snapshot(run).cells();
  return normsOf(cells.map(({ at, density }) => density - exactWave(at, run.setup.dimension)));
}

const FRACTIONS = [1e-12, 1e-9, 1e-6, 1e-3, 0.1, 0.5, 0.9, 1];
const COURANT_NUMBERS = [0.1, 0.5, 0.8, 0.95, 1];

function runOnLine({ periods, columns, edgeFraction, cfl, order }) {
  const changes = { domain: { cells: [columns], edgeFraction }, scheme: { cfl, order }, stop: { time: periods } };
  return simulate(example('advection-1d', changes));
}

/** The greatest error in any cell, for any volume fraction and Courant number, when the wave passes the cuts once. */
export function worstError(order, columns) {
  const errorWith = (edgeFraction, cfl) => {
    const { simulation } = runOnLine({ periods: 1, columns, edgeFraction, cfl, order });
    return errorNorms(simulation, ({ at, density }) => density - exactWave(at, 1))[2];
  };
  return greatest(FRACTIONS.flatMap((fraction) => COURANT_NUMBERS.map((cfl) => errorWith(fraction, cfl))));
}

/** Of a wave that starts with an amplitude of 1 and passes the cuts a hundred times. */
export const lateAmplitude = (scheme) =>
  greatestSize(runOnLine({ periods: 100, columns: 50, edgeFraction: 1e-3, ...scheme }).summary.range.density);
