import { expect, test } from 'vitest';
import { prepareCase } from '../../../solver/service/cases/prepare.ts';

const cone = { type: 'cone', apex: [0, 0], base: [1, 0], radius: 0.2 };
const warningsOf = (body, mach = 2) =>
  prepareCase({ version: 1, axisymmetric: true, bodies: [body], flow: { type: 'freestream', mach } }, '.').warnings;

test('a shape that is tilted across the axis is pointed out, and a straight one or a ring is not', () => {
  for (const tilt of [{ rotate: [0, 0, 5] }, { base: [1, 0.1] }]) {
    expect(warningsOf({ ...cone, ...tilt })).toEqual([expect.stringContaining('is tilted')]);
  }
  expect(warningsOf({ ...cone, rotate: [0, 0, 180] })).toEqual([]);
  expect(warningsOf({ type: 'naca', digits: '0012', rotate: [0, 0, 5], translate: [0, 1] })).toEqual([]);
});

test('a speed that is given as a Mach number is pointed out', () => {
  expect(warningsOf(cone, 680.6)).toEqual([expect.stringMatching(/speed in m\/s, give Mach 2\.$/)]);
  expect(warningsOf(cone, 25)).toEqual([]);
});
