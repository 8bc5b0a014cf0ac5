import { InputError } from '../../base/input-error.ts';
import type { Summary } from '../../results/report.ts';
import { listFrames } from '../../results/storage/frames.ts';
import { historyWarning } from '../../results/storage/history.ts';
import { openRunFolder } from '../../results/storage/run-folder.ts';
import { readSummary } from '../../results/storage/summary-file.ts';
import { anchoredAt } from '../cases/case-files.ts';
import type { Prepared } from '../cases/prepare.ts';
import { failureOf } from '../failure.ts';
import type { PictureWorker } from '../pictures/picture-worker.ts';
import { resumeRun, startRun } from '../runs/run.ts';
import type { Run, RunOptions } from '../runs/run-types.ts';
import type { Moment, OpenRun, RunStatus, Sample, ServiceMessage } from './protocol.ts';

const FRESH: RunStatus = { phase: 'meshing', warnings: [], frames: [] };

/** The one run that a window has open, going or not, and all that a window that joins late must be told of it. */
export class RunSession {
  private opened: OpenRun | undefined;
  private status = FRESH;
  /** Those that the folder's history does not have yet. The rest are not held, so that a long run does not grow. */
  private unsaved: Sample[] = [];
  private going: { run: Run; ended: Promise<void> } | undefined;
  private capturing: Promise<Moment | undefined> | undefined;
  private readonly pictureWorker: PictureWorker;
  private readonly send: (message: ServiceMessage) => void;

  constructor(pictureWorker: PictureWorker, send: (message: ServiceMessage) => void) {
    this.pictureWorker = pictureWorker;
    this.send = send;
  }

  get run(): OpenRun {
    if (!this.opened) throw new InputError('No run is open. Start one, or open its folder.');
    return this.opened;
  }

  /** Tells a window that has just joined all that it has missed. */
  async catchUp(): Promise<void> {
    const { opened } = this;
    this.announce();
    const samples = opened && (await this.pictureWorker.do('readHistory', opened.folder));
    if (samples && opened === this.opened) this.send({ type: 'history', samples });
  }

  requireIdle(): void {
    if (this.going) throw new InputError('A run is going. Stop it first.');
  }

  start(prepared: Prepared, folder: string, threads?: number): void {
    this.requireIdle();
    const run = startRun(prepared, folder, this.listeners(threads));
    this.replace({ folder, source: prepared.source, setup: prepared.setup }, { ...FRESH, warnings: prepared.warnings });
    this.follow(run);
  }

  resume(threads?: number): void {
    this.requireIdle();
    this.follow(resumeRun(this.run.folder, this.listeners(threads)));
    this.update({ phase: 'meshing', summary: undefined, failure: undefined, warnings: [] });
  }

  /** Answers at once; the phase tells when the checkpoint is written. */
  stop(): void {
    if (!this.going) return;
    this.going.run.stop();
    this.update({ phase: 'stopping' });
  }

  async open(folder: string): Promise<OpenRun> {
    const { source, setup } = openRunFolder(folder);
    const samples = await this.pictureWorker.do('readHistory', folder);
    this.requireIdle();
    const damage: string[] = [];
    const summary = readSummary(folder, (warning) => damage.push(warning));
    const frames = listFrames(folder, (warning) => damage.push(warning));
    const lastStep = samples.at(-1)?.step ?? 0;
    damage.push(...historyWarning(samples.length, Math.max(lastStep, summary?.steps ?? 0)));
    const warnings = [...new Set([...(summary?.warnings ?? []), ...damage])];
    this.replace(
      { folder, source: anchoredAt(folder, source), setup },
      { ...FRESH, frames, ...endingOf(summary, lastStep), warnings },
    );
    this.send({ type: 'history', samples });
    return this.run;
  }

  async close(): Promise<void> {
    this.stop();
    await this.going?.ended;
    this.replace(undefined, FRESH);
  }

  /** One at a time, so that the solver never fills the frame that is being drawn. */
  captureFrame(): Promise<Moment | undefined> {
    this.capturing ??= this.capture().finally(() => {
      this.capturing = undefined;
    });
    return this.capturing;
  }

  private async capture(): Promise<Moment | undefined> {
    const { opened } = this;
    const frame = await this.going?.run.frame();
    if (!frame || !opened || opened !== this.opened) return undefined;
    await this.pictureWorker.do('hold', 'live', frame, opened.setup);
    this.update({ frames: listFrames(opened.folder) });
    return { step: frame.step, time: frame.time };
  }

  private announce(): void {
    this.send({ type: 'run', run: this.opened });
    if (!this.opened) return;
    this.send({ type: 'status', status: this.status });
    this.send({ type: 'samples', samples: this.unsaved });
  }

  private replace(run: OpenRun | undefined, status: RunStatus): void {
    [this.opened, this.status, this.unsaved] = [run, status, []];
    // A picture worker that fails here has died, and holds nothing.
    this.pictureWorker.do('release', ['live', 'saved']).catch(() => undefined);
    this.announce();
  }

  private update(change: Partial<RunStatus>): void {
    this.status = { ...this.status, ...change };
    this.send({ type: 'status', status: this.status });
  }

  private warningsWith(more: string[]): string[] {
    return [...new Set([...this.status.warnings, ...more])];
  }

  private listeners(threads?: number): RunOptions {
    const phase = (): RunStatus['phase'] => (this.status.phase === 'stopping' ? 'stopping' : 'running');
    return {
      threads,
      onMesh: (mesh) => this.update({ mesh, phase: phase(), warnings: this.warningsWith(mesh.warnings) }),
      onWarning: (warning) => this.update({ warnings: this.warningsWith([warning]) }),
      onProgress: ({ samples, unsavedSteps, ...progress }) => {
        const latest = this.unsaved.concat(samples);
        this.unsaved = latest.slice(latest.length - unsavedSteps);
        this.send({ type: 'samples', samples });
        this.update({ progress, phase: phase() });
      },
    };
  }

  private follow(run: Run): void {
    const ending = run.done.then(
      endingOf,
      (error): Partial<RunStatus> => ({ phase: 'failed', failure: failureOf(error) }),
    );
    const ended = ending
      .then((change) => {
        this.going = undefined;
        const warnings = this.warningsWith(change.summary?.warnings ?? []);
        this.update({ ...change, warnings, frames: listFrames(this.run.folder) });
      })
      .catch((error) => this.update({ phase: 'failed', failure: failureOf(error) }));
    this.going = { run, ended };
  }
}

/** A run that was cut off has no summary, or one from before its last steps. It counts as stopped. */
function endingOf(summary: Summary | undefined, lastStep = 0): Partial<RunStatus> {
  if (!summary || (summary.steps < lastStep && summary.status !== 'failed')) return { phase: 'stopped' };
  const failure = summary.error === undefined ? undefined : { message: summary.error, at: summary.failedAt };
  return { phase: summary.status, summary, mesh: summary, failure };
}
