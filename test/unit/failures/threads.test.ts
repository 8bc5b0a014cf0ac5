import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prepareCase } from '../../../solver/service/cases/prepare.ts';
import { resumeRun, startRun } from '../../../solver/service/runs/run.ts';
import { cube } from '../../support/cases.ts';
import { kerf, saveCase, smallCase } from '../cli/support.ts';
import { scratchFolder } from '../storage/support.ts';

const summaryIn = (folder) => JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));

test('when one thread dies the others end, and the run goes on from its checkpoint', async () => {
  const folder = scratchFolder();
  const prepared = prepareCase({ ...smallCase, stop: { steps: 1e9 }, output: { checkpointSteps: 10 } }, '.');
  const started = once(process, 'worker');
  const run = startRun(prepared, folder, { threads: 3 });
  const [worker] = await started;
  while ((await run.frame()).step <= 10);
  void worker.terminate();
  await expect(run.done).rejects.toThrow(
    /thread ended unexpectedly. Resume the run. The checkpoint at step \d+0 is kept/,
  );
  const { status, steps } = summaryIn(folder);
  expect(status).toBe('failed');

  const resumed = resumeRun(folder, { threads: 1 });
  resumed.stop();
  expect((await resumed.done).steps).toBeGreaterThanOrEqual(steps);
});

test('memory that runs out during refinement ends the run with one message, and its checkpoint kept', async () => {
  const folder = scratchFolder();
  const charge = { shape: { type: 'sphere', center: [0, 0, 0], radius: 0.05 }, density: 10, pressure: 1e9 };
  const blast = {
    bodies: undefined,
    domain: cube(3, -1, 1, 32),
    flow: { type: 'regions', regions: [charge] },
    refinement: { levels: 2 },
    stop: { steps: 60 },
    output: { checkpointSteps: 1 },
  };
  const words = ['run', saveCase(folder, blast), '--out', 'out', '--threads', '1'];
  const { code, stderr } = await kerf(folder, words, undefined, ['--wasm-max-mem-pages=400']);
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /\nkerf: .*ran out of memory.*smaller refinement budget. The checkpoint at step \d+ is kept.\n$/,
  );
  expect(summaryIn(join(folder, 'out'))).toMatchObject({ status: 'failed', error: expect.stringContaining('memory') });
});
