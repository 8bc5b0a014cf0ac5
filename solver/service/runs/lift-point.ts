import { nextStepOf } from '../../driver/lift-search.ts';
import { atAngle, isNearAngle } from '../../driver/series-plan.ts';
import { liftSlopeOf } from '../../plan/lift-slope.ts';
import type { Measures } from '../../plan/measures.ts';
import { setupWarnings } from '../../plan/warnings.ts';
import { formatNumber } from '../../present/format.ts';
import type { Summary } from '../../results/report.ts';
import { pointFolderOf } from '../../results/series/folder.ts';
import type { PlannedPoint } from '../../results/series/plan.ts';
import { type PointReport, pointReportOf, unsolvedReportOf, withDoubts } from '../../results/series/report.ts';
import {
  keepTrial,
  readSearch,
  removeTrials,
  searchFolderOf,
  type Trial,
  trialFolderOf,
  writeSearch,
} from '../../results/series/search-folder.ts';
import { isRunFolder } from '../../results/storage/run-folder.ts';
import { failureOf } from '../failure.ts';

/** Fractions of the force. A lift is found to the tolerance of its runs, but each angle has its own mesh, which sets a floor. */
const TOLERANCE = { usual: 0.005, least: 0.001 };

export interface LiftSearch {
  /** The sweep's. */
  folder: string;
  measures: Measures;
  /** The points of other lifts in the same stream that it may learn from. They have ended. */
  earlier: PointReport[];
  /** Whether a run may start from another's flow. */
  isWarm: boolean;
  /** Takes a run to its end or to a stop, from the first of `seeds` that can be read. Gives nothing after a stop. */
  solve(trial: PlannedPoint, path: string, seeds: string[], runsBefore: number): Promise<Summary | undefined>;
  onTrial(trial: Trial): void;
}

/** Runs a point at one angle after another until it has its lift. All that it goes by is on the disk, so it can be resumed. */
export async function solveAtLift(point: PlannedPoint, lift: number, search: LiftSearch): Promise<PointReport> {
  const { folder, measures, earlier, isWarm } = search;
  const own = searchFolderOf(folder, point.name);
  const tolerance = Math.max(TOLERANCE.least, point.setup.stop.steady?.tolerance ?? TOLERANCE.usual);
  const goal = { lift, slope: liftSlopeOf(point.setup, measures), tolerance };
  const known = earlier.flatMap(({ name }) => readSearch(searchFolderOf(folder, name)).trials);
  const trials = readSearch(own).trials;

  /** Nearest first. */
  const seedsFor = (angle: number): string[] =>
    [
      ...trials.map(({ alpha, settled }) => ({ alpha, settled, path: trialFolderOf(own, alpha) })),
      ...earlier.map(({ alpha = 0, settled, name }) => ({ alpha, settled, path: pointFolderOf(folder, name) })),
    ]
      .filter(({ alpha, settled }) => isWarm && settled && isNearAngle(alpha - angle))
      .sort((a, b) => Math.abs(a.alpha - angle) - Math.abs(b.alpha - angle))
      .map(({ path }) => path);

  async function solveAt(alpha: number): Promise<PointReport> {
    try {
      const trial = atAngle(point, alpha, measures);
      return pointReportOf(trial, await search.solve(trial, trialFolderOf(own, alpha), seedsFor(alpha), trials.length));
    } catch (error) {
      return unsolvedReportOf(point, `The run at ${formatNumber(alpha)}° failed. ${failureOf(error).message}`);
    }
  }

  for (;;) {
    const step = nextStepOf(goal, trials, known);
    if ('miss' in step) {
      writeSearch(own, { trials, miss: step.miss });
      removeTrials(own);
      return unsolvedReportOf(point, undefined, step.miss);
    }
    const alpha = 'found' in step ? step.found.alpha : step.next;
    // The run that was found has been deleted since, so it is made again.
    if ('found' in step && !isRunFolder(trialFolderOf(own, alpha))) {
      trials.splice(trials.indexOf(step.found), 1);
      continue;
    }
    const report = await solveAt(alpha);
    const { status, error, lift: reached, drag, settled } = report;
    if (reached === undefined || drag === undefined)
      return { ...unsolvedReportOf(point, error), status: status === 'failed' ? status : 'stopped' };
    if ('found' in step) {
      const { source, setup } = atAngle(point, alpha, measures);
      const planned = setupWarnings(point.source, point.setup, measures);
      const warnings = setupWarnings(source, setup, measures).filter((warning) => !planned.includes(warning));
      writeSearch(own, { trials, warnings });
      keepTrial(own, alpha, pointFolderOf(folder, point.name));
      return withDoubts(report, warnings);
    }
    const trial = { alpha, lift: reached, drag, settled };
    trials.push(trial);
    writeSearch(own, { trials });
    search.onTrial(trial);
  }
}
