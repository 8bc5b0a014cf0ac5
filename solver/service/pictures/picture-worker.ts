import { Worker } from 'node:worker_threads';
import { InputError } from '../../base/input-error.ts';
import type { Failure } from '../window/protocol.ts';
import { workerPath } from '../worker-path.ts';
import type { Jobs } from './picture-jobs.ts';

interface Outcome {
  value?: unknown;
  failure?: Failure;
}

/** Runs the jobs of `picture-jobs.ts`, in order. A thread that dies fails its jobs, and the next job starts another. */
export class PictureWorker {
  private worker: Worker | undefined;
  private readonly waiting: ((outcome: Outcome) => void)[] = [];
  private readonly onProgress: ((fraction: number) => void) | undefined;

  constructor(onProgress?: (fraction: number) => void) {
    this.onProgress = onProgress;
    this.start();
  }

  async do<Job extends keyof Jobs>(job: Job, ...inputs: Parameters<Jobs[Job]>): Promise<ReturnType<Jobs[Job]>> {
    (this.worker ?? this.start()).postMessage({ job, inputs });
    const { value, failure } = await new Promise<Outcome>((resolve) => this.waiting.push(resolve));
    if (failure) throw new InputError(failure.message, failure.key);
    return value as ReturnType<Jobs[Job]>;
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private start(): Worker {
    let cause = 'it was closed';
    this.worker = new Worker(workerPath('picture-jobs'))
      .on('message', (news: Outcome | number) =>
        typeof news === 'number' ? this.onProgress?.(news) : this.waiting.shift()?.(news),
      )
      .on('error', (error: Error) => {
        cause = error.message;
      })
      .on('exit', () => {
        this.worker = undefined;
        const message = `The thread that reads geometry and draws pictures stopped: ${cause}. Try again.`;
        for (const settle of this.waiting.splice(0)) settle({ failure: { message } });
      });
    return this.worker;
  }
}
