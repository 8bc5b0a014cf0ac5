import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { createTeam, ThreadCommunicator } from '../../solver/parallel/threads.ts';

/** Runs in each thread. Messages are of every length from empty to several mailboxes, and say where they are from. */
async function rank() {
  const { workerData, parentPort } = process.getBuiltinModule('node:worker_threads');
  const { ThreadCommunicator } = await import(workerData.module);
  const communicator = new ThreadCommunicator(workerData.team, workerData.rank);
  const lengths = [0, 1, 300_001, 262_144, 5];
  const message = (from, to, round) =>
    new Float64Array(lengths[(from + 2 * to + round) % lengths.length]).map((_, n) => n + from / 8 + to / 64);
  const isSame = (a, b) => a.length === b.length && a.every((value, n) => value === b[n]);

  const checks = lengths.flatMap((_, round) => {
    const exchanged = communicator
      .exchange([0, 1, 2].map((to) => message(communicator.rank, to, round)))
      .map((got, from) => isSame(got, message(from, communicator.rank, round)));
    const gathered = communicator.gather(message(communicator.rank, 0, round));
    return [...exchanged, ...gathered.map((got, from) => isSame(got, message(from, 0, round)))];
  });
  parentPort.postMessage({ checks, greatest: communicator.max([-3, -1, -2][communicator.rank]) });
}

test('threads exchange, gather and reduce messages of any length', async () => {
  const team = createTeam(3);
  const module = new URL('../../solver/parallel/threads.ts', import.meta.url).href;
  const replies = [0, 1, 2].map((n) =>
    once(new Worker(`(${rank})()`, { eval: true, workerData: { team, rank: n, module } }), 'message'),
  );
  for (const [reply] of await Promise.all(replies)) {
    expect(reply).toEqual({ checks: Array(30).fill(true), greatest: -1 });
  }
});

test('starting an exchange waits for no other rank', () => {
  const team = createTeam(2);
  const ranks = [0, 1].map((n) => new ThreadCommunicator(team, n));
  ranks[0].startExchange([Float64Array.of(), Float64Array.of(1, 2)], [0, 1]);
  ranks[1].startExchange([Float64Array.of(3), Float64Array.of()], [2, 0]);
  expect(ranks[0].finishExchange()).toEqual([Float64Array.of(), Float64Array.of(3)]);
  expect(ranks[1].finishExchange()).toEqual([Float64Array.of(1, 2), Float64Array.of()]);
});
