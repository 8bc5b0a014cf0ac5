import { CommanderError } from 'commander';
import { InputError } from '../base/input-error.ts';
import { printable } from './terminal.ts';

const EXIT = { success: 0, failure: 1, badInput: 2 };

/** Says why in one message, with no stack trace, and returns the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has already printed its own.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  console.error(`kerf: ${printable(error instanceof Error ? error.message : String(error))}`);
  if (process.env.KERF_DEBUG) console.error(error);
  return error instanceof InputError ? EXIT.badInput : EXIT.failure;
}
