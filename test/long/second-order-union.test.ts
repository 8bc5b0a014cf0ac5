import { expect, test } from 'vitest';
import { unionFaults } from '../validation/geometry-flows.ts';

test('a cell that empties between the sweeps of a step does not keep its slopes', () => {
  expect(unionFaults(3, 20, 2)).toEqual([]);
});
