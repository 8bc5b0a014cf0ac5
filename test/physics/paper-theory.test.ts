import { expect, test } from 'vitest';
import { radians } from '../../solver/base/vector.ts';
import { obliqueShock, pitotPressure, stagnationPressure, taylorMaccoll } from '../support/theory.ts';
import { degrees } from '../validation/figures.ts';
import { expectPinned } from '../validation/pins.ts';

// The references of the validation cases, against published values.

test('stagnation and pitot pressures', () => {
  expectPinned([stagnationPressure(0.6), pitotPressure(3)], [1.2755, 12.061], 1e-5);
});

test('the shock of a 15° wedge at Mach 2.5', () => {
  const { deflection, pressure, density, mach } = obliqueShock(2.5, radians(36.9449));
  expect(degrees(deflection)).toBeCloseTo(15, 4);
  expectPinned([pressure, density, mach], [2.4675, 1.86655, 1.87353], 1e-5);
});

test('the flow round a 10° cone at Mach 2.35', () => {
  const { shockAngle, pressure, mach } = taylorMaccoll(2.35, radians(10));
  expectPinned([degrees(shockAngle), pressure, mach], [26.7367, 1.37394, 2.14683], 1e-5);
});
