import { expect, test } from 'vitest';
import { scratchFolder } from '../unit/storage/support.ts';
import released from './0.1.0/interface.json' with { type: 'json' };
import { describeInterface } from './interface.ts';

test('every command, flag, case key, report key, library export and service request of 0.1.0 is still there', async () => {
  const present = await describeInterface(scratchFolder());
  const lost = Object.entries(released).flatMap(([part, lines]) =>
    lines.filter((line) => !present[part].includes(line)),
  );
  expect(lost).toEqual([]);
});
