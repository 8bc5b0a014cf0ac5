import { expect, test } from 'vitest';
import { BILLIG_STANDOFF, pitotPressure } from '../support/theory.ts';
import { bluntCase, peakPressureOf, standoffOf } from '../validation/cases/blunt-bodies.ts';
import { capsuleCase, GREATEST_ROUGHNESS, roughnessOf } from '../validation/cases/capsule.ts';
import { EXACT, rearPressuresOf, supersonicConeCase } from '../validation/cases/supersonic-cone.ts';
import { Snapshot } from '../validation/measures/snapshot.ts';
import { normsOf } from '../validation/measures/statistics.ts';
import { expectPinned } from '../validation/pins.ts';
import { runHere } from '../validation/runs.ts';

test('a cone at Mach 2.35 keeps its errors from Taylor and Maccoll’s pressure', () => {
  const pressures = rearPressuresOf(new Snapshot(runHere(supersonicConeCase(0))));
  expectPinned(normsOf(pressures.map((pressure) => pressure / EXACT.pressure - 1)), [0.0166, 0.0213, 0.0548], 0.05);
});

test.each([
  { shape: 'sphere', mach: 3, steps: 200, pinned: [0.951, 1.04] },
  { shape: 'sphere', mach: 6, steps: 200, pinned: [0.943, 0.982] },
  { shape: 'cylinder', mach: 3, steps: 600, pinned: [0.997, 1] },
  { shape: 'cylinder', mach: 6, steps: 600, pinned: [0.983, 0.999] },
])('a $shape at Mach $mach keeps its shares of the pitot pressure and of Billig’s stand-off', (row) => {
  const { shape, mach, steps, pinned } = row;
  const snapshot = new Snapshot(runHere(bluntCase(shape, mach, { refinement: { levels: 0 }, stop: { steps } })));
  const pitot = peakPressureOf(snapshot) / pitotPressure(mach);
  expectPinned([pitot, standoffOf(snapshot, mach) / BILLIG_STANDOFF[shape](mach)], pinned, 0.02);
});

test('a capsule at Mach 20 has a smooth bow shock on a refined mesh, unlike with plain HLLC', () => {
  const changes = {
    domain: { max: [1, 3.2, 3.2], min: [-1, 0, -3.2], cells: [10, 16, 32] },
    refinement: { levels: 1 },
    stop: { steps: 50 },
  };
  const snapshot = new Snapshot(runHere(capsuleCase(changes)));
  const withHllc = new Snapshot(runHere(capsuleCase({ ...changes, scheme: { riemann: 'hllc' } })));
  expect(roughnessOf(snapshot)).toBeLessThan(GREATEST_ROUGHNESS);
  expect(roughnessOf(withHllc)).toBeGreaterThan(GREATEST_ROUGHNESS);
  expectPinned([peakPressureOf(snapshot) / pitotPressure(20)], [0.994], 0.02);
});
