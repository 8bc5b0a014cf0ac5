import { expect, test } from 'vitest';
import { radians } from '../../../solver/base/vector.ts';
import { axialForceOf } from '../../../solver/present/stability.ts';

test('the axial force holds all of the friction head on, none of it side on, and has no step between', () => {
  const at = (degrees) => axialForceOf(0.1, 0.3, radians(degrees));
  expect([at(0), at(90), at(180)].map((force) => Number(force.toFixed(9)))).toEqual([0.4, 0.1, -0.2]);
  for (let degrees = 0; degrees < 180; degrees += 0.1)
    expect(Math.abs(at(degrees + 0.1) - at(degrees))).toBeLessThan(0.002);
});
