export const withMinusSign = (text: string): string => text.replaceAll('-', '−');

/** To `digits` significant figures, never dropping digits before the point. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '—';
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-3 || size >= 1e7) return withMinusSign(value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e'));
  const options = size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return withMinusSign(value.toLocaleString('en-US', options));
}

/** Ticks are round numbers, which stay short without an exponent over a wider range. */
export const formatTick = (value: number): string =>
  Math.abs(value) >= 1e-5 && Math.abs(value) < 1e-3
    ? withMinusSign(`${Number(value.toPrecision(6))}`)
    : formatNumber(value, 6);

/** Four decimals, so that a coefficient that is zero but for round-off reads as zero. */
export const formatCoefficient = (value: number): string =>
  Math.abs(value) < 100 ? withMinusSign((Math.round(value * 1e4) / 1e4 + 0).toFixed(4)) : formatNumber(value);

export const withUnit = (value: number, unit: string, digits?: number): string =>
  `${formatNumber(value, digits)} ${unit}`.trim();

export const labelWithUnit = ({ label, unit }: { label: string; unit: string }): string =>
  unit ? `${label} (${unit})` : label;

export const formatVector = (values: number[], digits = 3): string =>
  values.map((value) => formatNumber(value, digits)).join(', ');

/** A coordinate that is next to nothing beside the body's size reads as zero. */
export const formatPlace = (point: number[], size: number): string =>
  formatVector(point.map((metres) => (Math.abs(metres) < 5e-3 * size ? 0 : metres)));

export const formatCount = (count: number): string =>
  count >= 1e6 ? `${formatNumber(count / 1e6, 3)} million` : Math.round(count).toLocaleString('en-US');

/** A length in metres or a time in seconds, with the prefix that suits its size. */
export function withPrefix(value: number, unit: 'm' | 's', digits = 3): string {
  const size = Math.abs(value);
  if (size === 0 || size >= 1) return withUnit(value, unit, digits);
  return size >= 1e-3 ? withUnit(value * 1e3, `m${unit}`, digits) : withUnit(value * 1e6, `µ${unit}`, digits);
}

/** Time on the clock. */
export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : withUnit(seconds / 3600, 'h', 2);
}

export const fileNameOf = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

export const stemOf = (path: string): string => fileNameOf(path).replace(/(\.kerf)?\.[\w-]+?(\.gz)?$/i, '');

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export const formatSize = (sides: number[]): string => `${sides.map((side) => formatNumber(side, 3)).join(' × ')} m`;

export const formatSigned = (value: number, format: (value: number) => string): string =>
  /^[0.]+$/.test(format(Math.abs(value))) ? format(0) : `${value > 0 ? '+' : '−'}${format(Math.abs(value))}`;
