import { expect, test } from 'vitest';
import { boundFaults, falseLift, momentumFaults } from '../../solver/driver/physics-checks.ts';
import { isBalancedAlong } from '../../solver/geometry/balance.ts';
import { loadModel } from '../../solver/geometry/model.ts';
import { simulate } from '../support/simulate.ts';

const { simulation, summary } = simulate({
  bodies: [{ type: 'sphere', center: [0, 0.01], radius: 0.5 }],
  domain: { min: [-2, -3], max: [0, 3], cells: [32, 96] },
  flow: { type: 'freestream', mach: 3 },
  stop: { accelerate: false },
});
const withSample = (change) => ({ ...simulation, sample: { ...simulation.sample, ...change } });

test('a sound flow passes them all', () => {
  expect([summary.settled, summary.failedChecks]).toEqual([true, undefined]);
});

test('a drag that the stream has not lost as momentum fails', () => {
  expect(momentumFaults(withSample({ force: summary.force.map((part) => 1.5 * part) }))).toHaveLength(1);
});

test('lift on a symmetric body fails', () => {
  const coefficients = { ...summary.coefficients, lift: 0.3 };
  expect(falseLift(withSample({ coefficients }))).toEqual([expect.stringMatching(/symmetric.*lift/)]);
});

test('a flow that a slower stream could not have made fails both bounds', () => {
  const { field } = simulation;
  const ambient = { ...field.setup.ambient, pressure: field.setup.ambient.pressure / 4, velocity: [200, 0, 0] };
  const faults = boundFaults(Object.create(field, { setup: { value: { ...field.setup, ambient } } }), true);
  expect(faults).toEqual([expect.stringContaining('total pressure'), expect.stringContaining('can pass')]);
});

test('three fins are balanced at any roll, but not camber or incidence', () => {
  const fin = (roll) => ({ type: 'naca', digits: '0012', translate: [0, 0, 0], rotate: [roll, 0, 0] });
  const balanced = (bodies, dimension, direction) =>
    isBalancedAlong(loadModel(bodies, dimension, '.'), direction, [1, 0, 0]);
  expect(balanced([17, 137, 257].map(fin), 3, [0, 0, 1])).toBe(true);
  expect(balanced([{ type: 'naca', digits: '2412' }], 2, [0, 1, 0])).toBe(false);
  expect(balanced([{ type: 'naca', digits: '0012', rotate: [0, 0, 0.5] }], 2, [0, 1, 0])).toBe(false);
});
