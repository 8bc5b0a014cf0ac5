// A row of a report is `{ label, value, reference, verdict }`, all text. A check also has the number that is judged,
// `figure`, and its `limit`, which is an upper one unless `isLeast`. A row with no verdict is only reported.

import { degrees } from '../../solver/base/vector.ts';

export { degrees };

export function digits(value, count = 4) {
  if (Math.abs(value) >= 1e9) return value.toExponential(1);
  if (Number.isInteger(value)) return value.toLocaleString('en');
  return Math.abs(value) < 0.01 ? value.toExponential(count - 2) : value.toPrecision(count);
}

export const percent = (share) => `${(100 * share).toFixed(2)}%`;
export const inDegrees = (angle) => `${degrees(angle).toFixed(2)}°`;
export const twoPlaces = (value) => value.toFixed(2);
export const fourPlaces = (value) => value.toFixed(4);
export const listOf = (values, format) => values.map(format).join(', ');
export const normsText = (norms) => listOf(norms, (norm) => norm.toExponential(2));

export const reported = (label, value, reference = '') => ({ label, value, reference, verdict: '' });
export const skipped = (label) => ({ label, value: '', reference: 'needs --shared FOLDER', verdict: 'skipped' });

/** The greatest of no values is −∞, and must not pass for a small error. */
export function checked(label, { figure, limit, isLeast, value, reference }) {
  const passes = Number.isFinite(figure) && (isLeast ? figure >= limit : figure <= limit);
  return { label, value, reference, verdict: passes ? 'pass' : 'FAIL', figure, limit, ...(isLeast && { isLeast }) };
}

export const offBy = (value, reference) =>
  `${digits(value, 5)} (${value < reference ? '−' : '+'}${percent(Math.abs(value / reference - 1))})`;

/** The figure is the relative error. */
export const within = (label, value, reference, limit) =>
  checked(label, {
    figure: Math.abs(value / reference - 1),
    limit,
    value: offBy(value, reference),
    reference: `${digits(reference, 5)} ± ${Number((100 * limit).toPrecision(6))}%`,
  });

/** The figure is the absolute error. */
export const near = (label, value, reference, limit, format = digits) =>
  checked(label, {
    figure: Math.abs(value - reference),
    limit,
    value: format(value),
    reference: limit > 0 ? `${format(reference)} ± ${format(limit)}` : format(reference),
  });

export const atLeast = (label, figure, limit, format = digits) =>
  checked(label, { figure, limit, isLeast: true, value: format(figure), reference: `≥ ${format(limit)}` });

export const atMost = (label, figure, limit, format = digits) =>
  checked(label, { figure, limit, value: format(figure), reference: `≤ ${format(limit)}` });

/** The figure is the greatest of the values. */
export const allAtMost = (label, values, limit, format = digits) => ({
  ...atMost(label, Math.max(...values), limit, format),
  value: listOf(values, format),
});

/** Columns that line up, so that the one table serves a terminal and a Markdown page. */
export function tableOf(figures) {
  const rows = [
    ['Check', 'Kerf', 'Required', 'Result'],
    ...figures.map(({ label, value, reference, verdict }) => [label, value, reference, verdict]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((text, column) => text.padEnd(widths[column])).join(' | ')} |`;
  return [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('\n');
}

export const sizeFigure = (label, { summary }) =>
  reported(`${label}: cells at the end; repairs`, `${digits(summary.cells)}; ${digits(summary.repairs)}`);
