import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kerf, saveCase } from '../unit/cli/support.ts';
import { scratchFolder } from '../unit/storage/support.ts';
import { diamondCase, exactDiamond } from '../validation/cases/sharp-bodies.ts';

const read = (...path) => readFileSync(join(...path), 'utf8');
const TINY = { ...diamondCase(8), refinement: { levels: 1 }, stop: undefined, output: { checkpointSteps: 15 } };

test('a sweep of 12 points, killed half-way and resumed elsewhere on more threads, gives the same table', async () => {
  const folder = scratchFolder();
  const sweep = ['sweep', saveCase(folder, TINY), '--mach', '2,2.5,3', '--alpha', '-2:4:2', '--threads', '1'];
  const [whole, killed] = await Promise.all([
    kerf(folder, [...sweep, '--out', 'whole', '--json']),
    kerf(
      folder,
      [...sweep, '--out', 'cut'],
      (text, child) => text.includes('mach2.5_alpha0:') && child.kill('SIGKILL'),
    ),
  ]);
  expect([whole.code, killed.code]).toEqual([0, null]);
  expect(read(folder, 'cut', 'table.csv')).toContain('waiting');

  renameSync(join(folder, 'cut'), join(folder, 'moved'));
  expect((await kerf(folder, ['resume', 'moved', '--threads', '2'])).code).toBe(0);
  expect(read(folder, 'moved', 'table.csv')).toBe(read(folder, 'whole', 'table.csv'));
  const { points } = JSON.parse(whole.stdout);
  expect(points.map(({ settled }) => settled)).toEqual(new Array(12).fill(true));
  expect(points[3]).toMatchObject({ mach: 2, alpha: 4, lift: expect.closeTo(exactDiamond(4).lift, 1) });
});
