import { expect, test } from 'vitest';
import { stagnationPressure } from '../support/theory.ts';
import { aerofoilCase, MACH, nosePressureOf } from '../validation/cases/naca0012.ts';
import { driftOf } from '../validation/measures/drift.ts';
import { Snapshot } from '../validation/measures/snapshot.ts';
import { runHere } from '../validation/runs.ts';

test('the false drag of a NACA 0012 falls at first order or better, and so does the error at its nose', () => {
  const runs = [4, 5].map((levels) => runHere(aerofoilCase({ levels })));
  // The start has died away, or the figures would be those of a passing wave.
  for (const run of runs) expect(driftOf(run)).toBeLessThan(0.1);

  const [coarse, fine] = runs.map((run) => ({
    drag: Math.abs(run.summary.coefficients.drag),
    noseError: Math.abs(nosePressureOf(new Snapshot(run)) / stagnationPressure(MACH) - 1),
  }));
  expect(fine.drag).toBeLessThan(coarse.drag / 2);
  expect(fine.noseError).toBeLessThan(coarse.noseError / 2);
});
