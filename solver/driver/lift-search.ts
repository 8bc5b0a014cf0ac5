// Chooses the angles of attack that are tried in the search for a lift. It works outwards from 0°, by secants that fall
// short on a lift curve that bends over, so it finds the angle before the stall and not the one after it.
import { formatCoefficient, formatNumber } from '../present/format.ts';
import type { Trial } from '../results/series/search-folder.ts';

export interface LiftGoal {
  lift: number;
  /** A guess at the lift that one degree adds. It sizes the first step. */
  slope: number;
  /** A fraction of the force. */
  tolerance: number;
}

/** An angle to try, the trial that has the lift, or why no angle has it. */
export type SearchStep = { next: number } | { found: Trial } | { miss: string };

/** In degrees. */
const ANGLES = {
  /** Over any less, a slope is mostly the runs' own scatter. */
  leastProbe: 0.5,
  /** Or half of the angle so far, if that is more. */
  mostStep: 5,
  /** A body that has gained no lift by here is taken to have none to give. */
  flat: 10,
  most: 60,
  /** How closely the greatest lift is located before a greater one is given up. */
  peak: 1,
  /** A lift that passes its target within this has jumped. */
  jump: 0.004,
};
const MOST_TRIALS = 12;

/** A trial as seen from 0°, so that both the angle and the lift rise towards the target. */
interface Rung {
  angle: number;
  gain: number;
  trial: Trial;
}

/** A number is a distance from 0°, and a string says why there is none to try. */
type Move = number | string;

const describe = ({ lift, alpha }: Trial): string => `${formatCoefficient(lift)} at ${formatNumber(alpha, 4)}°`;

const slopeBetween = (one: Rung, other: Rung): number => (other.gain - one.gain) / (other.angle - one.angle);

const secantOf = (one: Rung, other: Rung, need: number): number =>
  other.angle + (need - other.gain) / slopeBetween(one, other);

/** A run converges to a fraction of its whole force. The lift of one degree keeps a target of zero within reach. */
const allowanceOf = ({ lift, slope, tolerance }: LiftGoal, { drag }: Trial): number =>
  tolerance * Math.max(Math.hypot(lift, drag), slope);

/** The target lies between the last two rungs. */
function narrow(rungs: Rung[], need: number): Move {
  const [below, above] = rungs.slice(-2);
  const width = above.angle - below.angle;
  if (width <= ANGLES.jump)
    return `The lift jumps past it, from ${describe(below.trial)} to ${describe(above.trial)}. Try a finer mesh.`;
  // Where one end is much nearer than the other, a secant between them creeps, and the slope on the near side is truer.
  const before = rungs.at(-3);
  const isCreeping = before && below.angle - before.angle < width / 4;
  const angle = isCreeping ? secantOf(before, below, need) : secantOf(below, above, need);
  return angle > below.angle && angle < above.angle ? angle : below.angle + width / 2;
}

/** The lift fell at the last rung. Its peak is beside the best one, and might still be high enough. */
function lookForPeak(rungs: Rung[], best: number, need: number): Move {
  const peak = rungs[best];
  const [before, after] = [rungs[Math.max(0, best - 1)], rungs[best + 1]];
  const farther = after.angle - peak.angle >= peak.angle - before.angle ? after : before;
  const gap = Math.abs(farther.angle - peak.angle);
  const steepest = Math.max(0, ...rungs.slice(1).map((rung, n) => slopeBetween(rungs[n], rung)));
  if (gap > ANGLES.peak && peak.gain + steepest * gap >= need) return (peak.angle + farther.angle) / 2;
  const fallen = rungs[rungs.length - 1].trial;
  return `The lift gets no further than ${describe(peak.trial)}, and is back to ${describe(fallen)}, as it is past a stall. Ask for less lift.`;
}

/** Every rung is short of the target. */
function climb(rungs: Rung[], need: number, slope: number): Move {
  const last = rungs[rungs.length - 1];
  if (last.angle >= ANGLES.most)
    return `The lift is only ${describe(last.trial)}, and no greater angle is tried. Ask for less lift.`;
  const earlier = rungs.findLast(({ angle }) => angle <= last.angle - ANGLES.leastProbe);
  const rate = earlier ? slopeBetween(earlier, last) : slope;
  const step = rate > 0 ? (need - last.gain) / rate : Number.POSITIVE_INFINITY;
  const most = Math.max(ANGLES.mostStep, last.angle / 2);
  return Math.min(ANGLES.most, Math.max(ANGLES.leastProbe, last.angle + Math.min(step, most)));
}

function stepFrom(goal: LiftGoal, trials: Trial[], level: Trial): SearchStep {
  const isOnTarget = (trial: Trial): boolean => Math.abs(trial.lift - goal.lift) <= allowanceOf(goal, trial);
  if (isOnTarget(level)) return { found: level };
  const changeOf = ({ lift }: Trial): number => lift - level.lift;
  const noiseOf = (trial: Trial): number => 2 * allowanceOf({ ...goal, lift: trial.lift }, trial);
  const outwards = trials.toSorted((a, b) => Math.abs(a.alpha) - Math.abs(b.alpha));
  const telling = outwards.find((trial) => Math.abs(changeOf(trial)) > noiseOf(trial));
  const farthest = outwards[outwards.length - 1];
  if (!telling && Math.abs(farthest.alpha) >= ANGLES.flat) {
    const cause = `The angle hardly changes this body’s lift, which is ${describe(level)} and ${describe(farthest)}.`;
    return { miss: `${cause} Sweep over angles instead.` };
  }

  const [sense, need] = [Math.sign(goal.lift - level.lift), Math.abs(goal.lift - level.lift)];
  // A capsule's lift falls as its angle rises.
  const side = sense * (telling ? Math.sign(changeOf(telling) * telling.alpha) : 1);
  const rungs = outwards
    .map((trial) => ({ angle: side * trial.alpha, gain: sense * changeOf(trial), trial }))
    .filter(({ angle }) => angle >= 0);
  const taken = (move: Move): SearchStep =>
    typeof move === 'string' ? { miss: move } : { next: Number((side * move).toFixed(3)) + 0 };

  let best = 0;
  for (const [n, { gain, trial }] of rungs.entries()) {
    if (isOnTarget(trial)) return { found: trial };
    if (gain > need) return taken(narrow(rungs.slice(0, n + 1), need));
    if (gain < rungs[best].gain - noiseOf(trial)) return taken(lookForPeak(rungs.slice(0, n + 1), best, need));
    if (gain > rungs[best].gain) best = n;
  }
  return taken(climb(rungs, need, goal.slope));
}

/** `own` are this search's trials, and `known` those of other searches in the same stream, whose flows are not kept. */
export function nextStepOf(goal: LiftGoal, own: Trial[], known: Trial[] = []): SearchStep {
  const trials = [...new Map([...known, ...own].map((trial) => [trial.alpha, trial])).values()];
  const level = trials.find(({ alpha }) => alpha === 0);
  const step = level ? stepFrom(goal, trials, level) : { next: 0 };
  if ('found' in step) return own.includes(step.found) ? step : { next: step.found.alpha };
  if ('miss' in step || (own.length < MOST_TRIALS && own.every(({ alpha }) => alpha !== step.next))) return step;
  const [nearest] = own.toSorted((a, b) => Math.abs(a.lift - goal.lift) - Math.abs(b.lift - goal.lift));
  const cause = `The nearest of ${own.length} runs has ${describe(nearest)}, and the lift is too uneven there to close in.`;
  return { miss: `${cause} Sweep over angles to see why.` };
}
