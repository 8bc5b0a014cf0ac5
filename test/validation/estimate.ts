import { solvesResidual } from '../../solver/case/setup.ts';
import { begin } from '../support/simulate.ts';
import { digits } from './figures.ts';
import { cpuSecondsSince } from './runs.ts';

const BURST_SECONDS = 3;

/** A run's cost on one core, from its first steps. It is a lower bound if refinement grows with the flow. */
export function estimateCost(source) {
  const simulation = begin(source);
  const { stepper, field } = simulation;
  // The first step also pays for compiling.
  simulation.step();

  const [before, updatesBefore] = [process.cpuUsage(), stepper.cellSteps];
  let steps = 0;
  for (; !simulation.isFinished && cpuSecondsSince(before) < BURST_SECONDS; steps++) simulation.step();
  const updates = stepper.cellSteps - updatesBefore;
  const speed = updates / cpuSecondsSince(before);

  const pace = [`${digits(simulation.sample.cells)} cells`, `${(speed / 1e6).toFixed(1)} million updates/s`];
  // How many steps a residual takes is known only when it has fallen.
  if (solvesResidual(field.setup))
    return [...pace, `${(updates / steps / speed).toFixed(2)} CPU seconds a step`].join(', ');

  // So soon after the start, the stepper's own steps are still shortened.
  const rate = Math.max(...stepper.hierarchy.levels.map((level, depth) => level.rate() / 2 ** depth));
  const stepsNeeded = field.setup.stop.steps ?? Math.ceil((simulation.endTime * rate) / field.setup.scheme.cfl);
  const minutes = (stepsNeeded * updates) / steps / speed / 60;
  return [...pace, `${digits(stepsNeeded)} base steps`, `about ${minutes.toFixed(1)} CPU minutes`].join(', ');
}
