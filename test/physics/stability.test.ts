import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROCKET } from '../../scripts/example-rocket/rocket.ts';
import { stepFileOf } from '../../scripts/example-rocket/step-writer.ts';
import { loadModel } from '../../solver/geometry/model.ts';
import { partsOf } from '../../solver/geometry/parts.ts';
import { compare, run, sweep } from '../../solver/service/library.ts';
import { simulate } from '../support/simulate.ts';
import { scratchFolder } from '../unit/storage/support.ts';
import { diamondCase } from '../validation/cases/sharp-bodies.ts';

const sumOf = (vectors) => [0, 1, 2].map((axis) => vectors.reduce((sum, vector) => sum + vector[axis], 0));
const gapBetween = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis])) / Math.hypot(...b);

describe('a cone of 10° at Mach 2, away from the origin,', () => {
  const radius = Math.tan(Math.PI / 18);
  const { summary } = simulate({
    bodies: [{ type: 'cone', name: 'Cone', apex: [1, 0, 2], base: [2, 0, 2], radius }],
    domain: { min: [0.9, -0.6, 1.4], max: [2.1, 0.6, 2.6], cells: [24, 32, 32] },
    refinement: { levels: 1, shocks: false, contacts: false },
    flow: { type: 'freestream', mach: 2, alpha: 3 },
    reference: { basis: 'diameter', centerOfGravity: 0.5, momentCenter: [0, 0, 0] },
    parts: [
      { name: 'Base', faces: [[2, 0.01, 2]] },
      { name: 'Left', box: { min: [0, -1, 0], max: [3, 0, 3] } },
    ],
    stop: { tolerance: 0.03 },
  });

  test('has the slope of Stone’s theory, and its centre of pressure at ⅔ of its length over cos²', () => {
    const { normalSlope, centerOfPressure, staticMargin } = summary.stability;
    expect(Math.abs(normalSlope / 1.86 - 1)).toBeLessThan(0.1);
    expect(Math.abs(centerOfPressure / ((2 / 3) * (1 + radius ** 2)) - 1)).toBeLessThan(0.04);
    expect(staticMargin).toBeCloseTo((centerOfPressure - 0.5) / (2 * radius), 2);
  });

  test('has parts and slices that add up to the whole', () => {
    const { parts, loadAlongBody, force, moment } = summary;
    expect(parts.map(({ name }) => name)).toEqual(['Base', 'Left', 'Cone']);
    expect(gapBetween(sumOf(parts.map((part) => part.force)), force)).toBeLessThan(1e-9);
    expect(gapBetween(sumOf(parts.map((part) => part.moment)), moment)).toBeLessThan(1e-9);
    expect(gapBetween(sumOf(loadAlongBody.forces), force)).toBeLessThan(1e-9);
    expect([Math.abs(parts[0].force[2] / force[2]) < 0.01, parts[1].force[1] > 0]).toEqual([true, true]);
  });
});

test('the example rocket is the generator’s, and its parts keep their names', () => {
  const file = 'assets/examples/rocket.step';
  expect(readFileSync(file, 'utf8')).toBe(stepFileOf(ROCKET));
  const { names, partAt } = partsOf(loadModel([{ type: 'stl', file }], 3, '.'));
  const points = [
    [0, 0, 0.78],
    [0.027, 0, 0.3],
    [0, -0.08, 0.03],
  ];
  expect(points.map((point) => names[partAt(point)])).toEqual(['Nose', 'Tube', 'Fin 4']);
});

test('the groups of an OBJ file are its parts, though they share a shell', () => {
  const file = join(scratchFolder(), 'two.obj');
  writeFileSync(
    file,
    'v 0 0 0\r\nv 1 0 0\r\nv 0 1 0\r\nv 0 0 1\r\no All\r\ng Fußboden\r\nf 1 3 2\r\ng The rest\r\nf 1 2 4\r\nf 2 3 4\r\nf 3 1 4\r\n',
  );
  const { names, partAt } = partsOf(loadModel([{ type: 'stl', file }], 3, '.'));
  expect(
    [
      [0.2, 0.2, 0],
      [0.2, 0, 0.2],
    ].map((point) => names[partAt(point)]),
  ).toEqual(['fußboden', 'the rest']);
});

test('a run is compared with the point of a sweep that has its stream', async () => {
  const [source, swept, single] = [{ version: 1, ...diamondCase(16, 4) }, scratchFolder(), scratchFolder()];
  const { points } = await sweep(source, swept, { alpha: [0, 4] }, { threads: 2 });
  const { coefficients } = await run({ ...source, reference: { area: 2 } }, single, { threads: 1 });
  const { pairs, warnings } = await compare(swept, single);
  expect(pairs.map(({ indices }) => indices)).toEqual([[1, 0]]);
  expect(pairs[0].differences).toContainEqual(
    expect.objectContaining({ quantity: 'Lift', first: points[1].lift, second: coefficients.lift }),
  );
  expect(warnings.join()).toMatch(/reference area is 2 times/);
});
