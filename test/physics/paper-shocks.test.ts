import { expect, test } from 'vitest';
import { threeShocks } from '../support/theory.ts';
import { EARLY_TIME, reflectedShocksOf } from '../validation/cases/double-wedge.ts';
import { HALF_ANGLE, triplePointPaths } from '../validation/cases/shock-on-cone.ts';
import { MACH, oscillationOf, reflectionOf, SLOPE, slipLineOf, wedgeCase } from '../validation/cases/wedge.ts';
import { example } from '../validation/examples.ts';
import { degrees } from '../validation/figures.ts';
import { Snapshot } from '../validation/measures/snapshot.ts';
import { expectPinned } from '../validation/pins.ts';
import { runHere } from '../validation/runs.ts';

test('a shock on a wedge has a Mach stem, a triple point and a slip line, on two levels', () => {
  const snapshot = new Snapshot(runHere(wedgeCase(50)));
  const { triplePoint, pathAngle, stemAngle } = reflectionOf(snapshot);
  const theory = threeShocks(MACH, pathAngle);
  const wall = oscillationOf(snapshot);
  expect(snapshot.at('level', triplePoint)).toBe(2);
  expectPinned([degrees(stemAngle), wall.pressure], [90, 4.86]);
  expectPinned([slipLineOf(snapshot, triplePoint).density - 1], [theory.slipDensity - 1], 0.2);
  expectPinned([degrees(pathAngle - SLOPE), wall.rms], [7.52, 0.00791], 0.05);
});

test('a shock passes the fully shielded corner of a double wedge, and has two triple points', () => {
  // The far part of the domain is left out.
  const domain = { min: [-1.6, -0.08], max: [0.96, 1.2], cells: [80, 40] };
  const run = runHere(
    example('double-wedge', { domain, scheme: { splitting: 'godunov' }, stop: { time: EARLY_TIME } }),
  );
  expect(run.summary.doublyShieldedFaces).toBe(1);
  expect(run.summary.repairs).toBe(0);
  const ratios = reflectedShocksOf(new Snapshot(run)).map(({ ratio }) => ratio);
  expectPinned(ratios, [1.15, 1.24]);
});

test('the triple point on a cone keeps its straight path at each azimuth', () => {
  const run = runHere(example('shock-on-cone', { domain: { cells: [50, 40, 40] }, refinement: { levels: 0 } }));
  const paths = triplePointPaths(run);
  const angles = paths.map(({ angle }) => degrees(angle - HALF_ANGLE));
  for (const { wander } of paths) expect(wander).toBeLessThan(0.5 * new Snapshot(run).spacing);
  expectPinned(angles, [4.2, 3.17, 2.13], 0.05);
});
