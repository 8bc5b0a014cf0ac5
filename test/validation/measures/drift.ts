import { greatest } from './statistics.ts';

/** The range of the drag over the last fifth of the steps, as a share of the final drag. */
export function driftOf({ history }) {
  const drags = history.slice(-Math.ceil(history.length / 5)).map((sample) => sample.coefficients.drag);
  return (greatest(drags) - Math.min(...drags)) / Math.abs(drags.at(-1));
}
