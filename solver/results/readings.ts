/** A force below this share of the dynamic pressure on the reference area counts as zero, when it is to settle. */
export const LEAST_FORCE_COEFFICIENT = 0.05;

/** The time, and then the values that must settle. */
export type Reading = number[];

export const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

export function standardDeviationOf(values: number[]): number {
  const mean = meanOf(values);
  return Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)));
}
