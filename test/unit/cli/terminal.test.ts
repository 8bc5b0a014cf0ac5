import { expect, test } from 'vitest';
import { describeSeconds, ProgressBar } from '../../../solver/cli/terminal.ts';

function barOn(output) {
  const written = [];
  return { written, bar: new ProgressBar({ ...output, write: (text) => written.push(text) }) };
}

test('on a terminal the bar redraws one line that never wraps, and a message clears it first', () => {
  const { bar, written } = barOn({ isTTY: true, columns: 40 });
  bar.update(0.5, ['9 s left', 'and a great deal more']);
  bar.say('name \x1b[2J');
  expect(written).toEqual([`\r${'█'.repeat(10)}${'░'.repeat(10)}  50%  9 s left  an\x1b[K`, '\r\x1b[K', 'name ?[2J\n']);
});

test('a log gets one plain line for each tenth', () => {
  const { bar, written } = barOn({});
  for (let step = 0; step <= 1000; step++) bar.update(step / 1000, [`step ${step}`]);
  expect(written).toHaveLength(11);
  expect(written.at(-1)).toBe('100%  step 1000\n');
});

test('times read as people say them', () => {
  expect([0.44, 42.4, 59.7, 200, 7300].map(describeSeconds)).toEqual([
    '0.4 s',
    '42 s',
    '1 min 0 s',
    '3 min 20 s',
    '2 h 1 min',
  ]);
});
