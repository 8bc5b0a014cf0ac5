import { formatNumber, withMinusSign } from './format.ts';

/** A value and its band, with only the digits that the band supports: its half-width keeps one, or two if it starts low. */
export function describeBand({ value, low, high }: { value: number; low: number; high: number }): {
  value: string;
  band: string;
  format(other: number): string;
} {
  const half = Math.max((high - low) / 2, 1e-9);
  const places = Math.min(6, -Math.floor(Math.log10(half / 3)));
  const format = (other: number): string =>
    places < 0
      ? formatNumber(Math.round(other * 10 ** places) * 10 ** -places)
      : withMinusSign((Number(other.toFixed(places)) + 0).toFixed(places));
  return { value: format(value), band: `${format(low)} to ${format(high)}`, format };
}

export type Band = [low: number, high: number];

/** A figure in words. With a band, it has only the digits that the band supports. */
export interface Reading {
  value: string;
  band?: string;
}

export function readingOf(value: number, band: Band | undefined, format: (value: number) => string): Reading {
  // That of a load which symmetry makes zero has no width.
  if (!band || band[1] - band[0] < 1e-9) return { value: format(value) };
  const described = describeBand({ value, low: band[0], high: band[1] });
  return { value: described.value, band: described.band };
}

export const describeReading = ({ value, band }: Reading, unit = ''): string =>
  [value, unit, band && `(${band})`].filter(Boolean).join(' ');
