import { COLORS, chart } from './chart.ts';

export const NORM_NAMES = ['L1', 'L2', 'L∞'];

export const logAxis = (label, ticks) => ({
  type: 'log',
  label,
  ticks,
  tickFormat: (value) => `${value}`,
  domain: [ticks[0] / 1.15, ticks.at(-1) * 1.15],
});

/** Each of `rows` is `{ columns, norms, paper }`. */
export function convergenceChart(title, rows) {
  const pointsOf = (key, norm) => rows.map((row) => [row.columns, row[key][norm]]);
  const grids = rows.map((row) => row.columns);
  const series = NORM_NAMES.flatMap((label, norm) => [
    { label, color: COLORS[norm], points: pointsOf('norms', norm) },
    { label: 'paper', color: COLORS[norm], points: pointsOf('paper', norm), style: 'rings' },
  ]);
  return chart({
    title,
    series,
    x: logAxis('Cells along x', grids),
    y: { type: 'log', label: 'Error', tickFormat: '.0e' },
  });
}
