// A figure is `{ label, value, reference, verdict }`, all text. One with no verdict is only reported.

export function digits(value, count = 4) {
  if (Math.abs(value) >= 1e9) return value.toExponential(1);
  if (Number.isInteger(value)) return value.toLocaleString('en');
  return Math.abs(value) < 0.01 ? value.toExponential(count - 2) : value.toPrecision(count);
}

export const percent = (share) => `${(100 * share).toFixed(2)}%`;
export const degrees = (angle) => (180 * angle) / Math.PI;
export const inDegrees = (angle) => `${degrees(angle).toFixed(2)}°`;

export const reported = (label, value, reference = '') => ({ label, value, reference, verdict: '' });
export const checked = (label, value, reference, passes) => ({
  label,
  value,
  reference,
  verdict: passes ? 'pass' : 'FAIL',
});

export const skipped = (label) => ({ label, value: '', reference: 'needs --shared FOLDER', verdict: 'skipped' });

export const offBy = (value, reference) =>
  `${digits(value, 5)} (${value < reference ? '−' : '+'}${percent(Math.abs(value / reference - 1))})`;

export function within(label, value, reference, share) {
  const passes = Math.abs(value / reference - 1) <= share;
  return checked(label, offBy(value, reference), `${digits(reference, 5)} ± ${100 * share}%`, passes);
}

export const atLeast = (label, value, least, format = digits) =>
  checked(label, format(value), `≥ ${format(least)}`, value >= least);

export const atMost = (label, value, most, format = digits) =>
  checked(label, format(value), `≤ ${format(most)}`, value <= most);

/** Columns that line up, so that the one table serves a terminal and a Markdown page. */
export function tableOf(figures) {
  const rows = [
    ['Figure', 'Kerf', 'Reference', 'Result'],
    ...figures.map(({ label, value, reference, verdict }) => [label, value, reference, verdict]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((text, column) => text.padEnd(widths[column])).join(' | ')} |`;
  return [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('\n');
}

export const listOf = (values, format) => values.map(format).join(', ');
export const normsText = (norms) => listOf(norms, (norm) => norm.toExponential(2));
export const twoPlaces = (value) => value.toFixed(2);

export const sizeFigure = (label, { summary }) =>
  reported(`${label}: cells at the end; repairs`, `${digits(summary.cells)}; ${digits(summary.repairs)}`);
