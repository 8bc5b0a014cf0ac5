import { expect, test } from 'vitest';
import { aerofoilCase } from '../validation/cases/naca0012.ts';
import { runHere } from '../validation/runs.ts';

test('the false drag of a NACA 0012 falls at first order or better', () => {
  const [coarse, fine] = [4, 5].map((levels) => runHere(aerofoilCase({ levels })).summary.coefficients.drag);
  expect(fine).toBeGreaterThan(0);
  expect(fine).toBeLessThan(coarse / 2);
});
