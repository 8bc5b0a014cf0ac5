import { InputError } from '../case/input-error.ts';
import type { Failure } from './protocol.ts';

/** An error as it crosses to another thread or to the window: the command line's message, and no stack. */
export const failureOf = (error: unknown): Failure => ({
  message: error instanceof Error ? error.message : String(error),
  key: error instanceof InputError ? error.key : undefined,
});
