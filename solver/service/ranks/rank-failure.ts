import { InputError } from '../../base/input-error.ts';
import { PeerFailure } from '../../parallel/mpi.ts';
import { BreakdownError } from '../../stepping/repair.ts';
import { failureOf } from '../failure.ts';
import type { RankEvent } from './rank-protocol.ts';

/** A rank's error as plain data, for its host or, under MPI, for rank 0 to pass on as its own. */
export function failureEventOf(error: unknown): Extract<RankEvent, { type: 'breakdown' | 'failure' }> {
  if (error instanceof PeerFailure) return JSON.parse(error.message);
  if (error instanceof BreakdownError) return { type: 'breakdown', what: error.what, where: error.where };
  return { type: 'failure', ...failureOf(error), isInput: error instanceof InputError };
}
