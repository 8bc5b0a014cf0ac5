import { expect, test } from 'vitest';
import { readCaseFile } from '../../solver/service/cases/prepare.ts';
import { simulate } from '../support/simulate.ts';
import { newtonianLiftOverDrag } from '../validation/cases/capsule.ts';

test('the capsule at 7 km/s settles with no warning, near the lift over drag of Newtonian theory', () => {
  const source = readCaseFile('assets/examples/8-re-entry.kerf.json');
  const { summary } = simulate(source);
  expect(summary).toMatchObject({ settled: true, warnings: [] });
  const { lift, drag } = summary.coefficients;
  expect(Math.abs(Math.abs(lift / drag) / newtonianLiftOverDrag(source) - 1)).toBeLessThan(0.1);
}, 300_000);
