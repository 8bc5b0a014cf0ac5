import { InputError } from '../case/input-error.ts';
import type { Summary } from '../results/report.ts';
import { listFrames } from '../results/storage/frames.ts';
import { openRunFolder } from '../results/storage/run-folder.ts';
import { anchoredAt } from './case-files.ts';
import { failureOf } from './failure.ts';
import type { Prepared } from './prepare.ts';
import type { Moment, OpenRun, RunStatus, Sample, ServiceMessage } from './protocol.ts';
import { resumeRun, startRun } from './run.ts';
import type { Run, RunOptions } from './run-types.ts';
import type { Studio } from './studio.ts';

const FRESH: RunStatus = { phase: 'meshing', warnings: [], frames: [] };

/** The one run that a window has open, going or not, and all that a window that joins late must be told of it. */
export class Session {
  private opened: OpenRun | undefined;
  private status = FRESH;
  private samples: Sample[] = [];
  private going: { run: Run; ended: Promise<void> } | undefined;
  private readonly studio: Studio;
  private readonly send: (message: ServiceMessage) => void;

  constructor(studio: Studio, send: (message: ServiceMessage) => void) {
    this.studio = studio;
    this.send = send;
  }

  get run(): OpenRun {
    if (!this.opened) throw new InputError('No run is open. Start one, or open its folder.');
    return this.opened;
  }

  announce(): void {
    this.send({ type: 'run', run: this.opened });
    if (!this.opened) return;
    this.send({ type: 'status', status: this.status });
    this.send({ type: 'samples', samples: this.samples });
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
    this.update({ phase: 'meshing', summary: undefined, failure: undefined });
  }

  /** Answers at once; the phase tells when the checkpoint is written. */
  stop(): void {
    if (!this.going) return;
    this.going.run.stop();
    this.update({ phase: 'stopping' });
  }

  async open(folder: string): Promise<OpenRun> {
    const { source, setup, summary } = openRunFolder(folder);
    const samples = await this.studio.do('readHistory', folder);
    this.requireIdle();
    const status = { ...FRESH, frames: listFrames(folder), ...endingOf(summary, samples.at(-1)?.step) };
    this.replace({ folder, source: anchoredAt(folder, source), setup }, status, samples);
    return this.run;
  }

  async close(): Promise<void> {
    this.stop();
    await this.going?.ended;
    this.replace(undefined, FRESH);
  }

  async captureFrame(): Promise<Moment | undefined> {
    const { opened } = this;
    const frame = await this.going?.run.frame();
    if (!frame || !opened || opened !== this.opened) return undefined;
    await this.studio.do('hold', 'live', frame, opened.setup);
    this.update({ frames: listFrames(opened.folder) });
    return { step: frame.step, time: frame.time };
  }

  private replace(run: OpenRun | undefined, status: RunStatus, samples: Sample[] = []): void {
    [this.opened, this.status, this.samples] = [run, status, samples];
    // A studio that fails here has died, and holds nothing.
    this.studio.do('release', ['live', 'saved']).catch(() => undefined);
    this.announce();
  }

  private update(change: Partial<RunStatus>): void {
    this.status = { ...this.status, ...change };
    this.send({ type: 'status', status: this.status });
  }

  private listeners(threads?: number): RunOptions {
    const warn = (more: string[]): string[] => [...new Set([...this.status.warnings, ...more])];
    const phase = (): RunStatus['phase'] => (this.status.phase === 'stopping' ? 'stopping' : 'running');
    return {
      threads,
      onMesh: (mesh) => this.update({ mesh, phase: phase(), warnings: warn(mesh.warnings) }),
      onWarning: (warning) => this.update({ warnings: warn([warning]) }),
      onProgress: ({ samples, ...progress }) => {
        // After a crash a run goes back to its checkpoint.
        this.samples.length = this.samples.findLastIndex(({ step }) => step < samples[0].step) + 1;
        for (const sample of samples) this.samples.push(sample);
        this.send({ type: 'samples', samples });
        this.update({ progress, phase: phase() });
      },
    };
  }

  private follow(run: Run): void {
    const ending = run.done.then(endingOf, (error) => ({ phase: 'failed' as const, failure: failureOf(error) }));
    const ended = ending.then((change) => {
      this.going = undefined;
      this.update({ ...change, frames: listFrames(this.run.folder) });
    });
    this.going = { run, ended };
  }
}

/** A run that was cut off has no summary, or one from before it was continued. It counts as stopped. */
function endingOf(summary: Summary | undefined, lastStep = 0): Partial<RunStatus> {
  if (!summary || summary.steps < lastStep) return { phase: 'stopped' };
  const failure = summary.error === undefined ? undefined : { message: summary.error };
  return { phase: summary.status, summary, mesh: summary, warnings: summary.warnings, failure };
}
