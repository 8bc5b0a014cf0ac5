import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readHistory } from '../../solver/results/storage/history.ts';
import { prepareCase } from '../../solver/service/prepare.ts';
import { resumeRun, startRun } from '../../solver/service/run.ts';
import { cube, UNIT_AIR } from '../support/cases.ts';
import { allSides } from '../support/simulate.ts';

const root = mkdtempSync(join(tmpdir(), 'kerf-determinism-'));
afterAll(() => rmSync(root, { recursive: true }));

const CASES = {
  // Merges, repairs and a probe all lie on the planes where the ranks meet.
  'two spheres at Mach 20': {
    bodies: [-0.27, 0.29].map((x) => ({ type: 'sphere', center: [x, 0.1 * x, 0.02], radius: 0.32 })),
    domain: cube(3, -1, 1, 32),
    flow: { type: 'regions', ...UNIT_AIR, velocity: [12, 16, 0] },
    boundaries: allSides('periodic'),
    probes: [{ name: 'above', at: [0, 0.5, 0] }],
    stop: { steps: 40 },
  },
  'a shock over a disc on four levels': {
    bodies: [{ type: 'sphere', center: [0.8, 0.45], radius: 0.1 }],
    domain: { min: [0, 0], max: [2, 1], cells: [70, 35] },
    flow: { type: 'shock', mach: 3, position: 0.5, angle: 10, ...UNIT_AIR },
    refinement: { levels: 3, budget: 60_000 },
    stop: { steps: 40 },
  },
  'a shock over a sphere on two levels': {
    bodies: [{ type: 'sphere', center: [0.5, 0.3, 0.3], radius: 0.1 }],
    domain: { min: [0, 0, 0], max: [2, 1, 1], cells: [36, 18, 18] },
    flow: { type: 'shock', mach: 3, position: 0.3, ...UNIT_AIR },
    refinement: { levels: 1 },
    stop: { steps: 40 },
  },
};
CASES['the disc in single precision'] = {
  ...CASES['a shock over a disc on four levels'],
  scheme: { precision: 'single' },
};

const checkpointsIn = (folder) =>
  readdirSync(join(folder, 'checkpoints')).map((name) => join(folder, 'checkpoints', name));
const answerOf = ({ seconds, threads, fallbacks, warnings, checksum, cellUpdates, cellsSkipped, ...answer }) => ({
  ...answer,
  cellSteps: cellUpdates + cellsSkipped,
});

describe.each(Object.keys(CASES))('%s', (name) => {
  // Step 27 lies between two regrids.
  const prepared = prepareCase({ version: 1, ...CASES[name], output: { checkpointSteps: 27 } }, '.');
  const folderOf = (label) => join(root, `${name} ${label}`);
  const expected = {};
  beforeAll(async () => {
    Object.assign(expected, answerOf(await startRun(prepared, folderOf(1), { threads: 1 }).done));
  });

  test('has the same bits on 1, 2 and 3 threads', async () => {
    for (const threads of [2, 3]) {
      expect(answerOf(await startRun(prepared, folderOf(threads), { threads }).done)).toEqual(expected);
      expect(readHistory(folderOf(threads))).toEqual(readHistory(folderOf(1)));
    }
  });

  test('and after a resume on other threads, from the checkpoint before a damaged one', async () => {
    const last = checkpointsIn(folderOf(3)).at(-1);
    const bytes = readFileSync(last);
    bytes[bytes.length >> 1] ^= 1;
    writeFileSync(last, bytes);
    const summary = await resumeRun(folderOf(3), { threads: 2 }).done;
    expect(summary.warnings.join()).toMatch(/step 40 is damaged, so the run went back to the one at step 27/);
    expect(answerOf(summary)).toEqual(expected);
    expect(readHistory(folderOf(3))).toEqual(readHistory(folderOf(1)));
  });
});

test('a steady run that is stopped and resumed ends on the same step, with the same bits', async () => {
  const source = {
    version: 1,
    bodies: [{ type: 'sphere', center: [0, 0], radius: 0.2 }],
    domain: cube(2, -1, 1, 96),
    flow: { type: 'freestream', mach: 3, ...UNIT_AIR },
  };
  const prepared = prepareCase(source, '.');
  const whole = await startRun(prepared, join(root, 'whole'), { threads: 1 }).done;
  expect(whole.settled).toBe(true);

  const run = startRun(prepared, join(root, 'stopped'), { threads: 2 });
  while ((await run.frame()).step < 20);
  run.stop();
  const stopped = await run.done;
  expect(stopped.status).toBe('stopped');
  expect(stopped.stateHash).not.toBe(whole.stateHash);
  expect(answerOf(await resumeRun(join(root, 'stopped'), { threads: 3 }).done)).toEqual(answerOf(whole));
});
