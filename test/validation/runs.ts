import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planSeries } from '../../solver/driver/series-plan.ts';
import { captureFrame } from '../../solver/results/capture.ts';
import { createSeriesFolder } from '../../solver/results/series/folder.ts';
import { listFrames, readFrame } from '../../solver/results/storage/frames.ts';
import { readHistory } from '../../solver/results/storage/history.ts';
import { measuresOf, prepareCase } from '../../solver/service/cases/prepare.ts';
import { runAtLift } from '../../solver/service/library.ts';
import { startRun } from '../../solver/service/runs/run.ts';
import { runSeries } from '../../solver/service/runs/series.ts';
import { begin, finish } from '../support/simulate.ts';

// A finished run is `{ source, setup, summary, history, frames }`. Each of `frames` is `{ time, read() }`.

/** Runs a case as the product does, into a run folder. With `reuse`, a finished run of the same case is read instead. */
export async function runInFolder(source, folder, { threads, reuse }) {
  const prepared = prepareCase(source, '.');
  const record = join(folder, 'validated.json');
  const key = JSON.stringify(source);
  if (!(reuse && existsSync(record) && JSON.parse(readFileSync(record, 'utf8')).key === key)) {
    rmSync(folder, { recursive: true, force: true });
    const summary = await startRun(prepared, folder, { threads }).done;
    writeFileSync(record, JSON.stringify({ key, summary }));
  }
  const { summary } = JSON.parse(readFileSync(record, 'utf8'));
  const frames = listFrames(folder).map(({ step, time }) => ({ time, read: () => readFrame(folder, step) }));
  return { source, setup: prepared.setup, summary, history: readHistory(folder), frames };
}

/** At the angle that gives the case its `lift`. Gives that `alpha`, the `summary`, and the run's `folder`. */
export const runAtLiftInFolder = ({ lift, ...source }, folder, { threads }) =>
  runAtLift(source, folder, lift, { threads, overwrite: true });

/** Gives the report of a sweep or a study. It is always run anew. */
export function runSeriesInFolder(source, folder, { threads, request }) {
  const prepared = prepareCase(source, '.');
  rmSync(folder, { recursive: true, force: true });
  createSeriesFolder(folder, planSeries(prepared, measuresOf(prepared.model), request), '.');
  return runSeries(folder, { threads }).done;
}

/** A run in this thread, writing nothing, for small cases. */
export function runHere(source) {
  const simulation = begin(source);
  const { setup } = simulation.field;
  const interval = source.output?.frameInterval ?? Number.POSITIVE_INFINITY;
  const [history, frames] = [[], []];
  while (!simulation.isFinished) {
    const before = simulation.sample.time;
    simulation.step();
    const { time, step } = simulation.sample;
    history.push(simulation.sample);
    if (simulation.isFinished || Math.floor(time / interval) > Math.floor(before / interval)) {
      const frame = captureFrame(simulation.field, time, step);
      frames.push({ time, read: () => frame });
    }
  }
  return { source, setup, summary: finish(simulation).summary, history, frames };
}

export function cpuSecondsSince(before) {
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}
