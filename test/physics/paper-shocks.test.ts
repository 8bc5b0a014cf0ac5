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
  expectPinned([degrees(pathAngle - SLOPE)], [7.52], 0.05);
  expect(wall.rms).toBeLessThan(0.0083);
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

test('the triple point on a cone follows much the same straight path at each azimuth', () => {
  const run = runHere(example('shock-on-cone', { domain: { cells: [50, 40, 40] }, refinement: { levels: 0 } }));
  const paths = triplePointPaths(run);
  const { spacing } = new Snapshot(run);
  for (const { wander } of paths) expect(wander).toBeLessThan(0.5 * spacing);

  // The stem is only a few cells high, so its height is known to a cell or so, and the path's slope hardly at all.
  const heightOf = ([x, radius]) => (radius * Math.cos(HALF_ANGLE) - x * Math.sin(HALF_ANGLE)) / spacing;
  const [starts, ends] = [0, -1].map((frame) => paths.map(({ points }) => heightOf(points.at(frame))));
  for (const [n, end] of ends.entries()) expect(end - starts[n]).toBeGreaterThan(0.5);
  expect(Math.max(...ends) - Math.min(...ends)).toBeLessThan(1.5);
});
