import type { Sample } from '../results/report.ts';
import type { Simulation } from '../results/simulation.ts';
import type { Progress } from './run-types.ts';

/** The speed is that of the last few seconds, since a refined mesh grows as the run goes on. */
const SPEED_WINDOW_SECONDS = 5;

interface Mark {
  seconds: number;
  time: number;
  step: number;
  cellUpdates: number;
}

/** Turns a run's steps into a share done and a time remaining. */
export class ProgressGauge {
  private readonly simulation: Simulation;
  private readonly marks: Mark[];
  private fraction = 0;

  constructor(simulation: Simulation, cellUpdates: number) {
    this.simulation = simulation;
    this.marks = [{ seconds: 0, time: simulation.sample.time, step: simulation.sample.step, cellUpdates }];
  }

  read(samples: Sample[], seconds: number, cellUpdates: number): Omit<Progress, 'unsavedSteps'> {
    const { sample, settling, endTime, field, stepper, isFinished } = this.simulation;
    const { time, step } = sample;
    while (this.marks.length > 1 && this.marks[1].seconds < seconds - SPEED_WINDOW_SECONDS) this.marks.shift();
    const [since] = this.marks;
    const elapsed = seconds - since.seconds;
    this.marks.push({ seconds, time, step, cellUpdates });

    const timeLeft = Math.min(endTime - time, settling?.timeLeft() ?? Number.POSITIVE_INFINITY);
    const stepsLeft = (field.setup.stop.steps ?? Number.POSITIVE_INFINITY) - step;
    const done = Math.max(time / (time + timeLeft), step / (step + stepsLeft));
    this.fraction = isFinished ? 1 : Math.max(this.fraction, done);
    const secondsLeft = elapsed * Math.min(timeLeft / (time - since.time), stepsLeft / (step - since.step));
    // The first steps are short, and would make the run look many times longer than it is.
    const isKnown = stepper.ramp === 1;
    return {
      samples,
      fraction: this.fraction,
      secondsLeft: isFinished ? 0 : isKnown ? secondsLeft : undefined,
      cellUpdatesPerSecond: (cellUpdates - since.cellUpdates) / elapsed,
    };
  }
}
