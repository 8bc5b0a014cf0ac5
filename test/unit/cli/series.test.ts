import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../storage/support.ts';
import { kerf, saveCase } from './support.ts';

const read = (...path) => readFileSync(join(...path), 'utf8');

test('neither a failed point nor a damaged neighbour ends a sweep, and a resume tries the point again', async () => {
  const folder = scratchFolder();
  cpSync(new URL('../../release/0.1.0/sweep-between-points', import.meta.url), folder, { recursive: true });
  const obstacle = join(folder, 'points', 'mach2_alpha2');
  const frame = join(folder, 'points', 'mach2_alpha0', 'frames', '00000035.1-of-1.frame');
  writeFileSync(frame, readFileSync(frame).fill(7, 2000, 2008));
  writeFileSync(obstacle, '');
  const { code, stdout, stderr } = await kerf(folder, ['resume', '.', '--threads', '1', '--json']);
  expect([code, stderr]).toEqual([1, expect.stringContaining('1 of 3 points failed. The first is mach2_alpha2')]);
  expect(JSON.parse(stdout).points.map(({ status }) => status)).toEqual(['finished', 'failed', 'finished']);
  expect(read(folder, 'table.csv')).toContain('mach2_alpha2,2,2,0,failed,,,');
  rmSync(obstacle);
  expect((await kerf(folder, ['resume', '.', '--threads', '1'])).code).toBe(0);
});

test('an empty range is refused before anything is written', async () => {
  const folder = scratchFolder();
  const { code, stderr } = await kerf(folder, ['sweep', saveCase(folder), '--alpha', '5:0:1', '--out', 'out']);
  expect([code, stderr]).toEqual([
    2,
    expect.stringMatching(/^kerf: The angle of attack has the range 5:0:1, which is empty/),
  ]);
  expect(existsSync(join(folder, 'out'))).toBe(false);
});
