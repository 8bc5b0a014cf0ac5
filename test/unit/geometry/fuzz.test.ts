import { expect, test } from 'vitest';
import { fuzz, READERS } from './fuzzing.ts';

test.each(Object.keys(READERS))('a mutated %s file gives a result or a clear error', (reader) => {
  const { read, refused, failures } = fuzz(reader, 300);
  expect(failures).toEqual([]);
  expect(read).toBeGreaterThan(0);
  expect(refused).toBeGreaterThan(0);
});
