import { expect, test } from 'vitest';
import { convergenceIndexOf } from '../../../solver/results/convergence-index.ts';
import { errorBarOf } from '../../../solver/results/series/error-bar.ts';

const SIZES = [4, 2, 1];
const sequence = (order, sizes = SIZES) => sizes.map((size) => 3 + 0.01 * size ** order);

test.each([
  [0.6, SIZES],
  [1, SIZES],
  [2, [3.7, 2, 1]],
])('a sequence of order %d gives that order and its limit, within its bar', (order, sizes) => {
  const bar = errorBarOf(sequence(order, sizes), sizes, 1e-6);
  expect(bar).toMatchObject({ order: expect.closeTo(order, 8), extrapolated: expect.closeTo(3, 8) });
  expect(bar.gci).toBeGreaterThan(1.249 * 0.01);
});

test('at first order the bar is 1.25 times the error, and the settling', () => {
  expect(errorBarOf(sequence(1), SIZES, 0.001).uncertainty).toBeCloseTo(0.0125 + 0.001, 9);
});

test('two meshes that agree by chance do not narrow the bar', () => {
  expect(errorBarOf([1, 2, 2 + 1e-6], SIZES, 1e-9).uncertainty).toBeGreaterThan(0.25);
  expect(errorBarOf([1, 2, 2 - 1e-6], SIZES, 1e-3).uncertainty).toBeGreaterThan(0.25);
});

test.each([
  ['oscillating', [1, 1.2, 1.1]],
  ['diverging', [1, 1.1, 1.3]],
  ['diverging', [1, 1, 1.3]],
  ['diverging', sequence(0.3)],
])('a sequence that is %s has no bar: %j', (convergence, values) => {
  expect(errorBarOf(values, SIZES, 1e-4)).toEqual({ value: values[2], convergence, settling: 1e-4 });
});

test('changes that are lost in the settling give a bar, but no order', () => {
  const bar = errorBarOf([1, 1.0004, 1.0003], SIZES, 1e-3);
  expect([bar.convergence, bar.order, bar.uncertainty]).toEqual(['unchanged', undefined, expect.closeTo(0.0013, 6)]);
});

test('a run’s band is a study’s bar, and is wider where the meshes show no order', () => {
  const values = sequence(2);
  expect(convergenceIndexOf(values).index).toBeCloseTo(errorBarOf(values, SIZES, 0).gci, 12);
  expect(convergenceIndexOf([1.1, 1]).index).toBeCloseTo(0.3, 12);
  expect(convergenceIndexOf([0.9, 1.1, 1]).index).toBeCloseTo(0.3, 12);
});
