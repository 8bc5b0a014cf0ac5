import { InputError } from '../base/input-error.ts';
import type { Vec3 } from '../base/vector.ts';
import { codeOf } from '../results/storage/files.ts';
import type { Failure } from './window/protocol.ts';

/** A run that began and could not go on. Its folder holds the last good state. */
export class RunError extends Error {
  /** Where the flow broke down, if it did. */
  readonly at: Vec3 | undefined;

  constructor(message: string, cause: unknown, at?: Vec3) {
    super(message, { cause });
    this.at = at;
  }
}

const OUT_OF_MEMORY =
  'Kerf ran out of memory. Close other programs, or use fewer cells or a smaller refinement budget.';

const isOutOfMemory = (error: Error): boolean =>
  codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ||
  (error instanceof RangeError && /allocation failed|out of memory/i.test(error.message));

/** An error as it crosses to another thread or to the window: the command line's message, and no stack. */
export function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: String(error) };
  if (error instanceof InputError) return { message: error.message, key: error.key };
  if (error instanceof RunError) return { message: error.message, at: error.at };
  return { message: isOutOfMemory(error) ? OUT_OF_MEMORY : error.message };
}
