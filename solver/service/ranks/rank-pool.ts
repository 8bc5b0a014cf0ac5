import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { InputError } from '../../base/input-error.ts';
import { createTeam } from '../../parallel/threads.ts';
import type { Frame } from '../../results/frame.ts';
import { BreakdownError } from '../../stepping/repair.ts';
import { failureOf } from '../failure.ts';
import { type Job, type RankData, type RankEnd, type RankEvent, Signal } from './rank-protocol.ts';
import { releaseThread, takeThread } from './spare-threads.ts';

const MAX_THREADS = 256;

/** What the host hears of: the leader's events, and frames once they are whole. */
export type PoolEvent =
  Exclude<RankEvent, { type: 'breakdown' | 'failure' | 'frame' }> | { type: 'frame'; frame: Frame };

export function requireThreads(count = 1): void {
  if (Number.isInteger(count) && count >= 1 && count <= MAX_THREADS) return;
  throw new InputError(`The number of threads is ${count}. Give a whole number from 1 to ${MAX_THREADS}.`);
}

/** The worker threads of one job, one for each rank. */
export class RankPool {
  /** Settles once every rank has ended. If one fails, the others are ended, so none waits for it for ever. */
  readonly done: Promise<void>;
  readonly size: number;
  private readonly signals = new Int32Array(new SharedArrayBuffer(4 * Object.keys(Signal).length));
  private readonly workers: Worker[];
  private readonly parts: Frame[][];
  private failure: Error | undefined;

  constructor(job: Job, threads: number | 'mpi' | undefined, listen: (event: PoolEvent) => void) {
    const size = threads === 'mpi' ? 1 : (threads ?? availableParallelism());
    requireThreads(size);
    this.size = size;
    const team = threads === 'mpi' ? threads : createTeam(size);
    this.parts = Array.from({ length: size }, () => []);
    this.workers = this.parts.map(takeThread);
    const ends = this.workers.map((worker, rank) =>
      this.start(worker, { job, team, rank, signals: this.signals }, listen),
    );
    this.done = Promise.all(ends).then(async (bytesHeld) => {
      const isReusable = !this.failure && team !== 'mpi';
      await Promise.all(
        this.workers.map((worker, rank) => (isReusable ? releaseThread(worker, bytesHeld[rank]) : worker.terminate())),
      );
      if (this.failure) throw this.failure;
    });
  }

  raise(signal: keyof typeof Signal): void {
    Atomics.add(this.signals, Signal[signal], 1);
    Atomics.notify(this.signals, Signal[signal]);
  }

  /** Resolves once the rank has ended, with the bytes that its thread still holds. */
  private start(worker: Worker, data: RankData, listen: (event: PoolEvent) => void): Promise<number> {
    return new Promise((resolve) => {
      const onError = (error: Error): void => this.fail(new Error(failureOf(error).message, { cause: error }));
      const onExit = (): void => {
        this.fail(new Error('A solver thread ended unexpectedly. Resume the run.'));
        resolve(0);
      };
      const onMessage = (event: RankEvent | RankEnd): void => {
        if (event.type === 'end') {
          worker.off('message', onMessage).off('error', onError).off('exit', onExit);
          resolve(event.bytesHeld);
        } else {
          this.receive(data.rank, event, listen);
        }
      };
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(data);
    });
  }

  private receive(rank: number, event: RankEvent, listen: (event: PoolEvent) => void): void {
    try {
      if (event.type === 'breakdown') throw new BreakdownError(event.what, event.where);
      if (event.type === 'failure')
        throw event.isInput ? new InputError(event.message, event.key) : new Error(event.message);
      if (event.type !== 'frame') {
        listen(event);
        return;
      }
      this.parts[rank].push(event.part);
      if (this.parts.some((queue) => queue.length === 0)) return;
      const blocks = this.parts.flatMap((queue) => queue.shift()?.blocks ?? []);
      listen({ type: 'frame', frame: { ...event.part, blocks } });
    } catch (error) {
      this.fail(error instanceof Error ? error : new Error(String(error)));
    }
  }

  /** Ends every rank at once. */
  fail(error: Error): void {
    this.failure ??= error;
    for (const worker of this.workers) void worker.terminate();
  }
}
