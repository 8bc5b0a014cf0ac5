import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../solver/base/input-error.ts';
import { diskFor } from '../../../solver/plan/disk.ts';
import { readHistory } from '../../../solver/results/storage/history.ts';
import { prepareCase } from '../../../solver/service/cases/prepare.ts';
import { resumeRun, startRun } from '../../../solver/service/runs/run.ts';
import { simulate } from '../../support/simulate.ts';
import { smallCase } from '../cli/support.ts';
import { scratchFolder } from '../storage/support.ts';
import { canMount, smallDisk } from './small-disk.ts';

const source = { ...smallCase, stop: { steps: 40 }, output: { checkpointSteps: 5, frameInterval: 1e-9 } };
const prepared = prepareCase(source, '.');
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));

test('the estimate of disk use is above what a run writes, and within twice of it', async () => {
  const folder = scratchFolder();
  const { expected, frames } = diskFor(await startRun(prepared, folder, { threads: 1 }).done, prepared.setup);
  const written = filesIn(folder).reduce((sum, path) => sum + statSync(path).size, 0);
  expect(readdirSync(join(folder, 'frames'))).toHaveLength(frames);
  expect(expected / written).toBeGreaterThan(1);
  expect(expected / written).toBeLessThan(2);
});

describe.runIf(canMount)('on a disk of its own', () => {
  test('a run that could save nothing is refused, and leaves nothing behind', async () => {
    const { path } = await smallDisk('size=64k');
    const error = await startRun(prepared, join(path, 'run'), { threads: 1 }).done.catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/needs at least .* kB.* has 65.5 kB free. Free some space/);
    expect(readdirSync(path)).toEqual([]);
  });

  test('a run that is warned, then fills the disk, goes on to the same end once there is room', async () => {
    const { path, remount } = await smallDisk('size=800k');
    const warnings = [];
    const run = startRun(prepared, path, { threads: 2, onWarning: (warning) => warnings.push(warning) });
    await expect(run.done).rejects.toThrow(/the disk is full. Free some space.* checkpoint at step \d+ is kept\.$/);
    expect(warnings).toEqual([expect.stringMatching(/may write .* MB, but .* has 819 kB free/)]);

    await remount('size=8m');
    const { stateHash } = await resumeRun(path, { threads: 1 }).done;
    expect(stateHash).toBe(simulate(source).summary.stateHash);
    expect(readHistory(path)).toHaveLength(40);
  });

  test('a read-only folder takes no run, and one that turns read-only keeps its checkpoint', async () => {
    const { path, remount } = await smallDisk('ro');
    const endless = prepareCase({ ...smallCase, stop: { steps: 1e9 }, output: { checkpointSteps: 200 } }, '.');
    const readOnly = /^Cannot write .*: the disk is read-only. Choose a folder that you can write to/;
    await expect(startRun(endless, path, { threads: 1 }).done).rejects.toThrow(readOnly);

    await expect(startRun(endless, join(path, 'new', 'run'), { threads: 1 }).done).rejects.toThrow(readOnly);

    await remount('rw');
    const run = startRun(endless, path, { threads: 1 });
    const ending = run.done.catch((error) => error.message);
    while ((await run.frame()).step <= 200);
    // The kernel refuses while a file is open for writing.
    await expect.poll(() => remount('ro').then(() => true), { timeout: 60_000 }).toBe(true);
    expect(await ending).toMatch(readOnly);
    expect(await ending).toMatch(/The checkpoint at step \d+00 is kept/);
  });
});
