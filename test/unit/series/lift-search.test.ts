import { expect, test } from 'vitest';
import { nextStepOf } from '../../../solver/driver/lift-search.ts';

function search(liftAt, lift, { slope = 0.11, known = [] } = {}) {
  const trials = [];
  for (;;) {
    const step = nextStepOf({ lift, slope, tolerance: 0.003 }, trials, known);
    if (step.next === undefined) return { ...step, trials };
    trials.push({ alpha: step.next, lift: liftAt(step.next), drag: 0.01 });
  }
}

/** Its lift is greatest at 14°, where it is 1.412, and then falls steeply. */
const cambered = (alpha) => 0.2 + 0.13 * alpha - (0.13 * alpha ** 3) / (3 * 14 ** 2);

test.each([
  ['a wing', cambered, 0.8, 4.8, 4],
  ['a wing, downwards', cambered, -0.5, -5.7, 5],
  ['a cambered wing, at no lift', cambered, 0, -1.5, 3],
  ['a symmetric wing, at no lift', (alpha) => 0.1 * alpha, 0, 0, 1],
  ['a wing just before its stall', cambered, 1.39, 12.3, 8],
  ['a capsule, whose lift falls as its angle rises', (alpha) => -0.02 * alpha, 0.3, -15, 6],
  ['a tube, whose lift grows ever faster', (alpha) => 0.002 * alpha + 0.001 * alpha * Math.abs(alpha), 0.44, 20, 8],
  ['a sharp stall that a step jumps over', (alpha) => (alpha < 13 ? 0.1 * alpha : 0.7), 1.25, 12.5, 5],
])('the angle is found for %s', (_, liftAt, lift, alpha, mostRuns) => {
  const { found, trials } = search(liftAt, lift);
  expect(Math.abs(found.alpha - alpha)).toBeLessThan(0.25);
  expect(Math.abs(found.lift - lift)).toBeLessThanOrEqual(0.003 * Math.max(Math.abs(lift) + 0.01, 0.11));
  expect(trials.length).toBeLessThanOrEqual(mostRuns);
});

test.each([
  ['past the stall', cambered, 1.6, /no further than 1\.[34].* past a stall/],
  ['of a sphere', (alpha) => 1e-4 * Math.sin(alpha), 0.5, /hardly changes/],
  ['too great at any angle', (alpha) => 0.01 * alpha, 2, /only 0\.6000 at 60°/],
  ['within a jump', (alpha) => 0.1 * alpha + (alpha > 3 ? 0.2 : 0), 0.4, /jumps past it|too uneven/],
])('a lift %s is given up, with the reason', (_, liftAt, lift, reason) => {
  expect(search(liftAt, lift).miss).toMatch(reason);
});

test('a search learns from another, but never takes its flow from past the stall', () => {
  const known = search(cambered, 1.6).trials;
  expect(search(cambered, 1.8, { known })).toEqual({ miss: expect.stringContaining('past a stall'), trials: [] });
  const stalled = known.find(({ alpha }) => alpha > 17);
  const { found } = search(cambered, stalled.lift, { known });
  expect(found.alpha).toBeLessThan(14);
});
