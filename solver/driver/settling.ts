import type { Stop } from '../case/setup.ts';
import { meanOf, type Reading, standardDeviationOf } from '../results/readings.ts';

/** A flow that had settled on a coarser mesh need only be watched for this share of a window. */
const WARM_SHARE = 0.25;
/** A lasting oscillation is told by comparing two stretches of this many windows. */
const STRETCH = 2;
/** Between the stretches its standard deviation keeps this share, and its mean moves by less than the rest. */
const LIKENESS = 0.8;
/** The comparison reads every reading, so it is not made at every step. */
const LOOKS_PER_WINDOW = 4;

const JUDGED = [1, 2, 3];

const columnOf = (readings: Reading[], n: number): number[] => readings.map((reading) => reading[n] ?? 0);

const swingOf = (values: number[]): number =>
  values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));

/** Tells when some values have stopped changing, or never will. */
export class Settling {
  /** Of the last few windows. A checkpoint keeps them. */
  readonly readings: Reading[];
  private readonly rule: NonNullable<Stop['steady']>;
  private readonly leastSize: number;
  private readonly isWarm: boolean;

  /** Values smaller than `leastSize` are judged against that, since one that tends to zero never settles by itself. */
  constructor(rule: NonNullable<Stop['steady']>, leastSize: number, readings: Reading[], isWarm = false) {
    this.rule = rule;
    this.leastSize = leastSize;
    this.readings = readings;
    this.isWarm = isWarm;
  }

  add(time: number, values: readonly number[]): void {
    this.readings.push([time, ...values]);
    const oldest = time - 2 * STRETCH * this.rule.window;
    while (this.readings.length > 2 && this.readings[1][0] <= oldest) this.readings.shift();
  }

  get isSettled(): boolean {
    return this.timeCovered() >= this.leastTime() && this.variation() <= this.rule.tolerance;
  }

  /** The values swing as widely as they did, and round the same mean. */
  get isOscillating(): boolean {
    const { window } = this.rule;
    if (this.timeCovered() < 2 * STRETCH * window) return false;
    const [previous, now] = this.readings.slice(-2).map(([time]) => Math.floor((LOOKS_PER_WINDOW * time) / window));
    if (previous === now || this.isSettled) return false;
    const late = this.lastStretch();
    const stretches = [this.readings.slice(0, -late.length + 1), late];
    const [before, after] = stretches.map((part) =>
      Math.hypot(...JUDGED.map((n) => standardDeviationOf(columnOf(part, n)))),
    );
    const drift = Math.hypot(...JUDGED.map((n) => swingOf(stretches.map((part) => meanOf(columnOf(part, n))))));
    const allowedDrift = Math.max((1 - LIKENESS) * after, this.rule.tolerance * this.size());
    return Math.min(before, after) >= LIKENESS * Math.max(before, after) && drift <= allowedDrift;
  }

  /** What a mean is taken over. */
  lastStretch(): Reading[] {
    return this.last(STRETCH * this.rule.window);
  }

  /** The widest swing of any value in a window, as a share of their size. */
  variation(): number {
    const { window } = this.rule;
    const swings = (readings: Reading[]): number => Math.max(...JUDGED.map((n) => swingOf(columnOf(readings, n))));
    const whole = swings(this.last(window));
    if (!this.isWarm) return whole / this.size();

    // The means of a span's halves are half of it apart. Their drift is carried on over the whole window.
    const recent = this.last(this.leastTime());
    const halves = [recent.slice(0, (recent.length + 1) >> 1), recent.slice(recent.length >> 1)];
    const drifts = JUDGED.map((n) => swingOf(halves.map((half) => meanOf(columnOf(half, n)))));
    const foreseen = Math.max(swings(recent), (2 * Math.max(...drifts)) / WARM_SHARE);
    return (this.timeCovered() < window ? foreseen : Math.min(whole, foreseen)) / this.size();
  }

  /** A guess at the flow time still needed, taking the swing to fall tenfold in the least time. */
  timeLeft(): number {
    const tenfoldFalls = Math.log10(Math.max(1, this.variation() / this.rule.tolerance));
    return Math.max(0, this.leastTime() - this.timeCovered()) + this.leastTime() * Math.min(2, tenfoldFalls);
  }

  private leastTime(): number {
    return this.rule.window * (this.isWarm ? WARM_SHARE : 1);
  }

  private size(): number {
    return Math.max(Math.hypot(...this.readings[this.readings.length - 1].slice(1, 4)), this.leastSize);
  }

  /** Back to the last reading before the span. */
  private last(span: number): Reading[] {
    const [now] = this.readings[this.readings.length - 1];
    return this.readings.slice(
      Math.max(
        0,
        this.readings.findLastIndex(([time]) => time <= now - span),
      ),
    );
  }

  private timeCovered(): number {
    return this.readings[this.readings.length - 1][0] - this.readings[0][0];
  }
}
