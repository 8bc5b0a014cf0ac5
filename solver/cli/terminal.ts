const BAR_WIDTH = 20;
/** A log gets a line for each tenth of the work, and one a minute in between. */
const LOG_STEPS = 10;
const LOG_INTERVAL_MS = 60_000;

export interface Output {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

/** Names come from files, and must not reach the terminal as its control codes. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

export function describeSeconds(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${seconds < 10 ? Number(seconds.toFixed(1)) : whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** One line that redraws itself on a terminal, and a few plain lines anywhere else. */
export class ProgressBar {
  private readonly output: Output;
  private isDrawn = false;
  private logged = { part: -1, at: 0 };

  constructor(output: Output) {
    this.output = output;
  }

  update(fraction: number, details: string[]): void {
    const share = Math.max(0, Math.min(1, fraction));
    const text = [`${Math.floor(100 * share)}%`.padStart(4), ...details].join('  ');
    if (this.output.isTTY) {
      const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      // A line that wraps could not be drawn over.
      this.output.write(`\r${`${bar} ${text}`.slice(0, (this.output.columns || 80) - 1)}\x1b[K`);
      this.isDrawn = true;
      return;
    }
    const part = Math.floor(share * LOG_STEPS);
    if (part <= this.logged.part && Date.now() - this.logged.at < LOG_INTERVAL_MS) return;
    this.logged = { part, at: Date.now() };
    this.output.write(`${text}\n`);
  }

  /** A line that stays, above the bar. */
  say(line: string): void {
    this.clear();
    this.output.write(`${printable(line)}\n`);
  }

  clear(): void {
    if (this.isDrawn) this.output.write('\r\x1b[K');
    this.isDrawn = false;
  }
}
