import { InputError } from '../../base/input-error.ts';
import { describeLastBreakdown, describeRetryByResume, withNextRetry } from '../../driver/retry.ts';
import type { Model } from '../../geometry/model.ts';
import { solvedModel } from '../../geometry/solved-model.ts';
import { diskFor } from '../../plan/disk.ts';
import { footprintOf, heapWarning, threadsWarning } from '../../plan/memory.ts';
import { setupWarnings } from '../../plan/warnings.ts';
import type { Frame } from '../../results/frame.ts';
import type { MeshReport, Summary } from '../../results/report.ts';
import { lockRunFolder } from '../../results/storage/lock.ts';
import { createRunFolder, openRunFolder, requireGeometry } from '../../results/storage/run-folder.ts';
import { checkSpace } from '../../results/storage/space.ts';
import { readSummary, writeSummary } from '../../results/storage/summary-file.ts';
import { BreakdownError } from '../../stepping/repair.ts';
import { anchoredAt, filesOf } from '../cases/case-files.ts';
import { machineMemory, measuresOf, type Prepared } from '../cases/prepare.ts';
import { failureOf, RunError } from '../failure.ts';
import { type PoolEvent, RankPool } from '../ranks/rank-pool.ts';
import type { Job } from '../ranks/rank-protocol.ts';
import type { MeshPreview, Run, RunOptions } from './run-types.ts';

const problemOf = ({ setup, model, folder }: Prepared): Job['problem'] => ({ setup, model, folder });

/** Runs a case into a new folder, which is made only once the mesh is, so that bad input leaves nothing behind. */
export function startRun(prepared: Prepared, folder: string, options: RunOptions & { overwrite?: boolean } = {}): Run {
  const job = { problem: problemOf(prepared), warnings: prepared.warnings, runFolder: folder, isResumed: false };
  return launch(job, options, (mesh) => {
    const geometry = filesOf(anchoredAt(prepared.folder, prepared.source));
    for (const warning of checkSpace(folder, diskFor(mesh, prepared.setup), geometry)) options.onWarning?.(warning);
    createRunFolder(folder, prepared.source, prepared.folder, prepared.setup, options);
    return lockRunFolder(folder);
  });
}

/** Goes on from the last checkpoint that is whole, on any number of threads. */
export function resumeRun(folder: string, options: RunOptions & { model?: Model } = {}): Run {
  const { source, setup } = openRunFolder(folder);
  requireGeometry(folder);
  const model = options.model ?? solvedModel(setup, folder);
  const warnings = [...model.warnings, ...setupWarnings(source, setup, measuresOf(model))];
  const job = { problem: { setup, model, folder }, warnings, runFolder: folder, isResumed: true };
  const last = readSummary(folder, () => {});
  const retries = last?.status === 'failed' ? last.retries : undefined;
  return launch({ ...job, retries }, options, () => lockRunFolder(folder));
}

export async function previewMesh(
  prepared: Prepared,
  { threads, signal }: { threads?: number; signal?: AbortSignal } = {},
): Promise<MeshPreview> {
  signal?.throwIfAborted();
  const preview: Partial<MeshPreview> = {};
  const job = { problem: problemOf(prepared), warnings: prepared.warnings, isResumed: false };
  const pool = new RankPool(job, threads, (event) => {
    if (event.type === 'mesh') preview.report = event.report;
    if (event.type === 'frame') preview.frame = event.frame;
  });
  const abandon = (): void => pool.fail(signal?.reason);
  signal?.addEventListener('abort', abandon);
  await pool.done.finally(() => signal?.removeEventListener('abort', abandon));
  return preview as MeshPreview;
}

/** `claimFolder` readies the folder for writing, and gives the function that lets go of it. */
function launch(
  job: Job & { runFolder: string },
  options: RunOptions,
  claimFolder: (mesh: MeshReport) => () => void,
): Run {
  const { setup } = job.problem;
  const awaitingFrame: ((frame: Frame | undefined) => void)[] = [];
  let unlock: (() => void) | undefined;
  /** Of the last good state. */
  let summary: Summary | undefined;
  let isStopping = false;
  let hasEnded = false;

  function begin(report: MeshReport): void {
    if (unlock) {
      for (const warning of report.warnings) options.onWarning?.(warning);
    } else {
      unlock = claimFolder(report);
      options.onMesh?.(report);
      const footprint = footprintOf(setup, pool.size);
      const ofHeap = process.versions.electron ? heapWarning(report, footprint) : [];
      for (const warning of [...threadsWarning(report, footprint, machineMemory()), ...ofHeap])
        options.onWarning?.(warning);
    }
    pool.raise('proceed');
  }

  function listen(event: PoolEvent): void {
    if (event.type === 'mesh') begin(event.report);
    if (event.type === 'progress') options.onProgress?.(event.progress);
    if (event.type === 'warning') options.onWarning?.(event.warning);
    if (event.type === 'summary') summary = event.summary;
    if (event.type === 'frame') for (const resolve of awaitingFrame.splice(0)) resolve(event.frame);
  }

  let pool = new RankPool({ ...job, problem: { ...job.problem, seed: options.seed } }, options.threads, listen);

  /** A new pool takes over after a breakdown, since the old one's ranks may be anywhere in their step. */
  async function solve(): Promise<Summary> {
    try {
      await pool.done;
      return summary as Summary;
    } catch (error) {
      if (!summary) throw error;
      if (!(error instanceof BreakdownError)) {
        throw recordFailure(job.runFolder, summary, failureOf(error).message, error);
      }
      const retries = withNextRetry(setup, summary, error.where);
      if (!retries) throw recordFailure(job.runFolder, summary, describeLastBreakdown(error, setup), error);
      summary = { ...summary, retries };
      // Another process's rank cannot be called out of its step, so under MPI the retry is left to the next job.
      if (options.threads === 'mpi')
        throw recordFailure(job.runFolder, summary, describeRetryByResume(error, setup), error);
      pool = new RankPool({ ...job, isResumed: true, retries }, options.threads, listen);
      if (isStopping) pool.raise('stop');
      if (awaitingFrame.length > 0) pool.raise('frames');
      return solve();
    }
  }

  return {
    done: solve().finally(() => {
      hasEnded = true;
      unlock?.();
      for (const resolve of awaitingFrame.splice(0)) resolve(undefined);
    }),
    stop() {
      isStopping = true;
      pool.raise('stop');
    },
    frame: () =>
      new Promise((resolve) => {
        if (hasEnded) resolve(undefined);
        else if (awaitingFrame.push(resolve) === 1) pool.raise('frames');
      }),
  };
}

/** The figures stay those of the last good state. */
function recordFailure(folder: string, summary: Summary, fault: string, cause: unknown): Error {
  const at = cause instanceof BreakdownError ? cause.where : undefined;
  const message = summary.steps > 0 ? `${fault} The checkpoint at step ${summary.steps} is kept.` : fault;
  try {
    writeSummary(folder, { ...summary, status: 'failed', error: message, ...(at && { failedAt: at }) });
  } catch {
    // The disk may be the very thing that failed, and the caller hears of that.
  }
  return cause instanceof InputError ? cause : new RunError(message, cause, at);
}
