import { loadModel } from '../geometry/model.ts';
import type { Frame } from '../results/frame.ts';
import type { MeshReport, Summary } from '../results/report.ts';
import { lockRunFolder } from '../results/storage/lock.ts';
import { createRunFolder, openRunFolder, writeSummary } from '../results/storage/run-folder.ts';
import type { Prepared } from './prepare.ts';
import { Crew, type CrewEvent } from './rank-crew.ts';
import type { Job } from './rank-protocol.ts';
import type { MeshPreview, Run, RunOptions } from './run-types.ts';

const problemOf = ({ setup, model, folder }: Prepared): Job['problem'] => ({ setup, model, folder });

/** Runs a case into a new folder, which is made only once the mesh is, so that bad input leaves nothing behind. */
export function startRun(prepared: Prepared, folder: string, options: RunOptions & { overwrite?: boolean } = {}): Run {
  const job = { problem: problemOf(prepared), warnings: prepared.warnings, runFolder: folder, isResumed: false };
  return launch(job, options, () => {
    createRunFolder(folder, prepared.source, prepared.folder, prepared.setup, options);
    return lockRunFolder(folder);
  });
}

/** Goes on from the last checkpoint that is whole, on any number of threads. */
export function resumeRun(folder: string, options: RunOptions = {}): Run {
  const { setup } = openRunFolder(folder);
  const model = loadModel(setup.bodies, setup.dimension, folder);
  const job = { problem: { setup, model, folder }, warnings: model.warnings, runFolder: folder, isResumed: true };
  return launch(job, options, () => lockRunFolder(folder));
}

export async function previewMesh(prepared: Prepared, { threads }: { threads?: number } = {}): Promise<MeshPreview> {
  const preview: Partial<MeshPreview> = {};
  const job = { problem: problemOf(prepared), warnings: prepared.warnings, isResumed: false };
  await new Crew(job, threads, (event) => {
    if (event.type === 'mesh') preview.report = event.report;
    if (event.type === 'frame') preview.frame = event.frame;
  }).done;
  return preview as MeshPreview;
}

/** `claimFolder` readies the folder for writing, and gives the function that lets go of it. */
function launch(job: Job & { runFolder: string }, options: RunOptions, claimFolder: () => () => void): Run {
  const awaitingFrame: ((frame: Frame | undefined) => void)[] = [];
  let unlock: (() => void) | undefined;
  let summary: Summary | undefined;
  let hasEnded = false;

  const begin = (report: MeshReport): void => {
    unlock = claimFolder();
    crew.raise('proceed');
    options.onMesh?.(report);
  };
  const crew = new Crew(job, options.threads, (event: CrewEvent) => {
    if (event.type === 'mesh') begin(event.report);
    if (event.type === 'progress') options.onProgress?.(event.progress);
    if (event.type === 'warning') options.onWarning?.(event.warning);
    if (event.type === 'summary') summary = event.summary;
    if (event.type === 'frame') for (const resolve of awaitingFrame.splice(0)) resolve(event.frame);
  });

  async function finish(): Promise<Summary> {
    try {
      await crew.done;
      return summary as Summary;
    } catch (error) {
      if (summary && error instanceof Error) recordFailure(job.runFolder, summary, error);
      throw error;
    } finally {
      hasEnded = true;
      unlock?.();
      for (const resolve of awaitingFrame.splice(0)) resolve(undefined);
    }
  }

  return {
    done: finish(),
    stop: () => crew.raise('stop'),
    frame: () =>
      new Promise((resolve) => {
        if (hasEnded) resolve(undefined);
        else if (awaitingFrame.push(resolve) === 1) crew.raise('frames');
      }),
  };
}

/** The figures stay those of the last good state. */
function recordFailure(folder: string, summary: Summary, error: Error): void {
  try {
    writeSummary(folder, { ...summary, status: 'failed', error: error.message });
  } catch {
    // The disk may be the very thing that failed, and the caller hears of that.
  }
}
