import { randomFillSync } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readContainer, readContainerHeader, writeContainer } from '../../../solver/results/storage/container.ts';
import { DamagedFileError, writeAtomically } from '../../../solver/results/storage/files.ts';
import { scratchFolder } from './support.ts';

test('chunks of any size and kind come back whole and aligned', () => {
  const path = join(scratchFolder(), 'file');
  const shared = new Float64Array(new SharedArrayBuffer(64), 8, 3).fill(Math.PI);
  const chunks = [Uint8Array.of(1, 2, 3), shared, new Uint8Array(0), randomFillSync(new Uint8Array(2_500_001)), shared];
  writeContainer(path, 'sample', 3, { name: 'größe' }, chunks);
  const read = readContainer(path, 'sample', 3);
  expect(read.header).toEqual({ name: 'größe' });
  expect(readContainerHeader(path, 'sample', 3)).toEqual(read.header);
  expect(read.chunks).toHaveLength(chunks.length);
  read.chunks.forEach((chunk, index) => {
    const { buffer, byteOffset, byteLength } = chunks[index];
    expect(chunk.byteOffset % 8).toBe(0);
    expect(Buffer.from(buffer, byteOffset, byteLength).equals(chunk)).toBe(true);
  });
});

test('a flipped bit or a cut at any byte is found', () => {
  const path = join(scratchFolder(), 'file');
  writeContainer(path, 'sample', 1, { step: 7 }, [Uint8Array.of(1, 2, 3), Float64Array.of(1, 2)]);
  const good = readFileSync(path);
  for (let byte = 0; byte < good.length; byte++) {
    for (const damaged of [good.subarray(0, byte), good.map((value, at) => (at === byte ? value ^ 4 : value))]) {
      writeFileSync(path, damaged);
      expect(() => readContainer(path, 'sample', 1)).toThrow(DamagedFileError);
    }
  }
});

test('a newer version or another kind is refused by name', () => {
  const path = join(scratchFolder(), 'file');
  writeContainer(path, 'sample', 2, {}, []);
  expect(() => readContainer(path, 'sample', 1)).toThrow(/sample of version 2.*Update Kerf/);
  expect(() => readContainer(path, 'frame', 2)).toThrow(/holds a sample, not a frame/);
});

test('a write that fills the disk says so, and leaves the old file', () => {
  const folder = scratchFolder();
  const path = join(folder, 'file');
  writeAtomically(path, 'old');
  const fillDisk = (file) => {
    writeFileSync(file, 'half of the new');
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  };
  expect(() => writeAtomically(path, fillDisk)).toThrow(/the disk is full/);
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(folder)).toEqual(['file']);
});
