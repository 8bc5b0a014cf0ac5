export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median of some repeats, and their range. */
export const spread = (values, digits) =>
  `${median(values).toFixed(digits)} (${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)})`;

export function print(what, figure, target, isMet) {
  const verdict = target ? `${isMet ? 'meets' : 'MISSES'} ${target}` : '';
  console.log(`  ${what.padEnd(52)}${figure.padEnd(28)}${verdict}`.trimEnd());
}
