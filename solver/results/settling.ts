import type { Stop } from '../case/setup.ts';

/** A force below this share of the dynamic pressure on the reference area counts as zero, when it is to settle. */
export const LEAST_FORCE_COEFFICIENT = 0.05;

/** The time, then the values that must settle. */
export type Reading = number[];

/** Tells when some values have stopped changing. */
export class Settling {
  /** Back to the last one before the window. A checkpoint keeps them. */
  readonly readings: Reading[];
  private readonly rule: NonNullable<Stop['steady']>;
  private readonly leastSize: number;

  /** Values smaller than `leastSize` are judged against that, since one that tends to zero never settles by itself. */
  constructor(rule: NonNullable<Stop['steady']>, leastSize: number, readings: Reading[]) {
    this.rule = rule;
    this.leastSize = leastSize;
    this.readings = readings;
  }

  add(time: number, values: readonly number[]): void {
    this.readings.push([time, ...values]);
    while (this.readings.length > 2 && this.readings[1][0] <= time - this.rule.window) this.readings.shift();
  }

  get isSettled(): boolean {
    return this.timeCovered() >= this.rule.window && this.variation() <= this.rule.tolerance;
  }

  /** The widest swing of any value in the window, as a share of their size. */
  variation(): number {
    const [, ...latest] = this.readings[this.readings.length - 1];
    const swings = latest.map((value, n) => {
      const least = this.readings.reduce((bound, reading) => Math.min(bound, reading[n + 1]), value);
      const greatest = this.readings.reduce((bound, reading) => Math.max(bound, reading[n + 1]), value);
      return greatest - least;
    });
    return Math.max(...swings) / Math.max(Math.hypot(...latest), this.leastSize);
  }

  /** A guess at the flow time still needed, taking the swing to fall tenfold in a window. */
  timeLeft(): number {
    const { window, tolerance } = this.rule;
    const tenfoldFalls = Math.log10(Math.max(1, this.variation() / tolerance));
    return Math.max(0, window - this.timeCovered()) + window * Math.min(2, tenfoldFalls);
  }

  private timeCovered(): number {
    return this.readings[this.readings.length - 1][0] - this.readings[0][0];
  }
}
