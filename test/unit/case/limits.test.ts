import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openRunFolder } from '../../../solver/results/storage/run-folder.ts';
import { prepareCase, readCaseFile } from '../../../solver/service/cases/prepare.ts';
import { scratchFolder } from '../storage/support.ts';

const flow = { type: 'freestream', mach: 2 };

/** It takes no room on the disk. */
function sparseFile(name, start, size) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, start);
  truncateSync(path, size);
  return path;
}

test('a huge case file is refused by its size', () => {
  expect(() => readCaseFile(sparseFile('big.json', '{', 600e6))).toThrow(/larger than the limit of 16 MB/);
});

test('so is a binary STL file of too many triangles', () => {
  const header = Buffer.alloc(84);
  header.writeUInt32LE(50e6, 80);
  const bodies = [{ type: 'stl', file: sparseFile('big.stl', header, 84 + 50 * 50e6) }];
  expect(() => prepareCase({ version: 1, bodies, flow }, '.')).toThrow(/50,000,000 triangles, and the limit is/);
});

test('too many bodies are refused, with the remedy', () => {
  const bodies = new Array(2001).fill({ type: 'sphere', center: [0, 0], radius: 1 });
  expect(() => prepareCase({ version: 1, bodies, flow }, '.')).toThrow(/limit is 2000.*one STL file/);
});

test('a run.json that is cut off is called that', () => {
  const path = sparseFile('run.json', '{"format": "kerf-run", "version": 1', 30);
  expect(() => openRunFolder(join(path, '..'))).toThrow(/cut short.*Restore it/);
});
