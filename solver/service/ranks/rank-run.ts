import { GridSequence } from '../../driver/grid-sequence.ts';
import { RECUT_WARNING } from '../../driver/resume.ts';
import { describeRetry, schemeAfter } from '../../driver/retry.ts';
import type { Communicator } from '../../parallel/communicator.ts';
import { captureFrame } from '../../results/capture.ts';
import { findCheckpoint } from '../../results/checkpoint.ts';
import { RankLoop } from './rank-loop.ts';
import { type Job, type RankEvent, Signal } from './rank-protocol.ts';

/** A rank's whole life: build the mesh, then step until the run ends. Every rank runs this, in step with the others. */
export function runRank(
  job: Job,
  communicator: Communicator,
  signals: Int32Array,
  post: (event: RankEvent) => void,
): void {
  const started = performance.now();
  const { problem, runFolder } = job;
  const warnings = [...job.warnings];
  const checkpoint =
    job.isResumed && runFolder ? findCheckpoint(runFolder, (warning) => warnings.push(warning)) : undefined;

  if (checkpoint?.hasBevelledWall) warnings.push(RECUT_WARNING);

  const retries = job.retries ?? checkpoint?.retries ?? [];
  warnings.push(...retries.map((retry) => describeRetry(retry, problem.setup)));
  const setup = { ...problem.setup, scheme: schemeAfter(problem.setup, retries) };

  const sequence = new GridSequence({ ...problem, setup }, communicator, checkpoint);
  const report = sequence.final.meshReport(warnings);
  if (communicator.rank === 0) post({ type: 'mesh', report });
  const meshSeconds = (performance.now() - started) / 1000;

  if (runFolder === undefined) {
    post({ type: 'frame', part: captureFrame(sequence.final.field, 0, 0) });
    return;
  }
  // Under MPI only rank 0 shares memory with the host that readies the folder, so the others wait for it.
  if (communicator.rank === 0) Atomics.wait(signals, Signal.proceed, 0);
  communicator.max(0);
  new RankLoop(sequence, { folder: runFolder, signals, post, meshSeconds, warnings, retries }).run();
}
