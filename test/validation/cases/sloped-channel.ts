import { errorNorms, simulate } from '../../support/simulate.ts';
import { example } from '../examples.ts';

/** L1, L2 and L∞ of the density, from the paper's tables 3 and 4. */
export const PAPER_ROWS = [
  { columns: 50, levels: 0, norms: [1.97e-2, 4.59e-2, 2.63e-1] },
  { columns: 100, levels: 0, norms: [6.19e-3, 1.69e-2, 1.32e-1] },
  { columns: 200, levels: 0, norms: [1.72e-3, 5.75e-3, 6.09e-2] },
  { columns: 400, levels: 0, norms: [4.67e-4, 1.98e-3, 2.92e-2] },
  { columns: 200, levels: 1, norms: [1.31e-3, 3.62e-3, 2.93e-2] },
];

export const channelCase = ({ columns, levels = 0 }) =>
  example('sloped-channel', { domain: { cells: [columns, (7 * columns) / 10] }, refinement: { levels } });

export function exactDensity({ flow, stop }, [x, y]) {
  const { center, direction, width, amplitude } = flow.densityProfile;
  const travelled = Math.hypot(...flow.velocity) * stop.time;
  const distance = (x - center[0]) * direction[0] + (y - center[1]) * direction[1] - travelled;
  return flow.density + amplitude * Math.exp(-((distance / width) ** 2));
}

export function channelErrors(source) {
  return errorNorms(simulate(source).simulation, (cell) => cell.density - exactDensity(source, cell.at));
}
