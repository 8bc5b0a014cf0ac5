import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { paced } from '../../renderer/host/paced.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function listener() {
  const heard = [];
  return { heard, tell: paced((message) => heard.push(message), Number.isInteger) };
}

test('routine messages wait a second at most, however long the run has gone on', () => {
  const { heard, tell } = listener();
  vi.advanceTimersByTime(60_000);
  tell(1);
  vi.advanceTimersByTime(999);
  tell(2);
  expect(heard).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(heard).toEqual([1, 2]);
});

test('an urgent message comes at once, after those that were held, and shortens the next wait', () => {
  const { heard, tell } = listener();
  vi.advanceTimersByTime(60_000);
  tell(1);
  tell('stop');
  expect(heard).toEqual([1, 'stop']);
  tell(2);
  vi.advanceTimersByTime(1);
  expect(heard).toEqual([1, 'stop', 2]);
});
