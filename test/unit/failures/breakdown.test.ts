import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readHistory } from '../../../solver/results/storage/history.ts';
import { prepareCase } from '../../../solver/service/cases/prepare.ts';
import { resumeRun, startRun } from '../../../solver/service/runs/run.ts';
import { NEAR_VACUUM, OVERFLOWING } from '../../support/cases.ts';
import { openWindow } from '../service/window.ts';
import { scratchFolder } from '../storage/support.ts';

test('a flow that breaks down goes on from its checkpoint with a safer scheme, and a resume keeps to it', async () => {
  const folder = scratchFolder();
  const warnings = [];
  const prepared = prepareCase({ ...NEAR_VACUUM, output: { checkpointSteps: 10 } }, '.');
  const summary = await startRun(prepared, folder, { threads: 2, onWarning: (each) => warnings.push(each) }).done;
  const { retries, stateHash } = summary;
  expect(summary).toMatchObject({ status: 'finished', steps: 150 });
  expect(retries[0].scheme).toMatchObject({ cfl: 0.4, riemann: 'exact', order: 2 });
  expect(retries[0].fromStep).toBeGreaterThan(0);
  expect(retries.at(-1).scheme).toMatchObject({ cfl: 0.4, riemann: 'hll', order: 2 });
  const told = expect.stringMatching(/broke down near \(.*\) m, so the run went back to step \d+0 .* 0.4 and the HLL/);
  for (const list of [warnings, summary.warnings]) expect(list).toContainEqual(told);
  const history = readHistory(folder);
  expect(history.map(({ step }) => step)).toEqual(Array.from({ length: 150 }, (_, index) => index + 1));

  const checkpoints = join(folder, 'checkpoints');
  for (const name of readdirSync(checkpoints)) if (name.startsWith('00000150')) rmSync(join(checkpoints, name));
  expect(await resumeRun(folder, { threads: 1 }).done).toMatchObject({ stateHash, retries });
  expect(readHistory(folder)).toEqual(history);
});

test('if no scheme helps, the window hears where, also when the run is opened again', async () => {
  const { home, call, status } = openWindow();
  await call('start', { source: { ...OVERFLOWING, output: { checkpointSteps: 1 } }, threads: 1 });
  await expect.poll(() => status().phase, { timeout: 60_000 }).toBe('failed');
  const { failure } = status();
  expect(failure.message).toMatch(/^The flow broke down near \(.*\) m, even with the safest scheme: .* finer mesh\.$/);
  expect(Math.hypot(failure.at[0] - 0.7, failure.at[1] - 0.3)).toBeLessThan(0.25);

  await call('openRun', { path: 'Untitled-1.kerf-run' });
  expect(status()).toMatchObject({ phase: 'failed', failure });
  expect(status().summary.retries.map(({ scheme }) => [scheme.cfl, scheme.riemann, scheme.order])).toEqual([
    [0.4, 'auto', 2],
    [0.4, 'hll', 2],
    [0.4, 'hll', 1],
  ]);
  expect(readdirSync(join(home, 'Untitled-1.kerf-run', 'checkpoints'))).toEqual([]);
});
