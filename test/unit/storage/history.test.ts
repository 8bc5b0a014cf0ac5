import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { appendHistory, HISTORY_FILE, readHistory, truncateHistory } from '../../../solver/results/storage/history.ts';
import { scratchFolder } from './support.ts';

const names = ['nose', '=1+1', 'a,"b"\nc:density', 'größe'];

const sampleAt = (step) => ({
  step,
  time: step / 3,
  cells: 100,
  force: [Math.PI * step, -1e-300, 0],
  moment: [1, 2, 3],
  coefficients: { drag: 0.9, lift: 0.1, side: 0, moment: [4, 5, 6], referenceArea: 2, referenceLength: 3 },
  residual: 1e-7,
  repairs: 2,
  probes: Object.fromEntries(names.map((name, n) => [name, { density: n, velocity: [n, 1, 2], pressure: Number.NaN }])),
});

test('samples read back exactly, whatever the probes are called', () => {
  const folder = scratchFolder();
  expect(readHistory(folder)).toEqual([]);
  appendHistory(folder, [sampleAt(1), sampleAt(2)]);
  appendHistory(folder, [sampleAt(3)]);
  expect(readHistory(folder)).toEqual([1, 2, 3].map(sampleAt));
  expect(readFileSync(join(folder, HISTORY_FILE), 'utf8')).not.toMatch(/(^|,)"?=/m);
});

test('after a crash in mid-row, a resumed run goes on from its checkpoint', () => {
  const folder = scratchFolder();
  appendHistory(folder, [1, 2, 3].map(sampleAt));
  appendFileSync(join(folder, HISTORY_FILE), '4,1.33');
  expect(readHistory(folder)).toHaveLength(3);
  truncateHistory(folder, 2);
  appendHistory(folder, [3, 4].map(sampleAt));
  expect(readHistory(folder)).toEqual([1, 2, 3, 4].map(sampleAt));
});

test('a row with a changed digit is left out, and a resume leaves its text alone', () => {
  const folder = scratchFolder();
  const path = join(folder, HISTORY_FILE);
  appendHistory(folder, [1, 2, 3, 4].map(sampleAt));
  writeFileSync(path, readFileSync(path, 'utf8').replace('6.283', '7.283'));
  expect(readHistory(folder)).toEqual([1, 3, 4].map(sampleAt));
  expect(truncateHistory(folder, 2)).toBe(1);
  appendHistory(folder, [sampleAt(3)]);
  expect(readHistory(folder)).toEqual([1, 3].map(sampleAt));
  expect(readFileSync(path, 'utf8')).toContain('7.283');

  writeFileSync(path, readFileSync(path, 'utf8').replace('forceX,forceY', 'forceY,forceX'));
  expect(readHistory(folder)).toEqual([]);
});
