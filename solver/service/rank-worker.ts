import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../case/input-error.ts';
import { MpiCommunicator } from '../parallel/mpi.ts';
import { loadMpi } from '../parallel/mpi-library.ts';
import { ThreadCommunicator } from '../parallel/threads.ts';
import { BreakdownError } from '../stepping/repair.ts';
import { failureOf } from './failure.ts';
import type { RankData, RankEvent } from './rank-protocol.ts';
import { runRank } from './rank-run.ts';

const { job, team, rank, signals }: RankData = workerData;
const post = (event: RankEvent): void => parentPort?.postMessage(event);

try {
  const communicator = team === 'mpi' ? new MpiCommunicator(loadMpi()) : new ThreadCommunicator(team, rank);
  runRank(job, communicator, signals, post);
} catch (error) {
  if (error instanceof BreakdownError) post({ type: 'breakdown', what: error.what, where: error.where });
  else post({ type: 'failure', ...failureOf(error), isInput: error instanceof InputError });
}
