import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../case/input-error.ts';
import { ThreadCommunicator } from '../parallel/threads.ts';
import { failureOf } from './failure.ts';
import type { RankData, RankEvent } from './rank-protocol.ts';
import { runRank } from './rank-run.ts';

const { job, team, rank, signals }: RankData = workerData;
const post = (event: RankEvent): void => parentPort?.postMessage(event);

try {
  runRank(job, new ThreadCommunicator(team, rank), signals, post);
} catch (error) {
  post({ type: 'failure', ...failureOf(error), isInput: error instanceof InputError });
}
