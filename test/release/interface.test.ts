import { expect, test } from 'vitest';
import { scratchFolder } from '../unit/storage/support.ts';
import first from './0.1.0/interface.json' with { type: 'json' };
import second from './0.1.0-9e3868e/interface.json' with { type: 'json' };
import { describeInterface } from './interface.ts';

const MAXIMUM = /maximum (\d+)$/;

/** A key whose maximum has been raised still takes every value that it took. */
const allows = (now, released) =>
  now === released ||
  (now.replace(MAXIMUM, '') === released.replace(MAXIMUM, '') &&
    Number(MAXIMUM.exec(now)?.[1]) > Number(MAXIMUM.exec(released)?.[1]));

test('every command, flag, case key, report key, library export and service request of each release is still there', async () => {
  const present = await describeInterface(scratchFolder());
  const lost = [first, second]
    .flatMap(Object.entries)
    .flatMap(([part, lines]) => lines.filter((line) => !present[part].some((now) => allows(now, line))));
  expect(lost).toEqual([]);
});
