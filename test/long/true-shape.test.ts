import { expect, test } from 'vitest';
import { extractPicture } from '../../solver/results/pictures/extract.ts';
import { UNIT_AIR } from '../support/cases.ts';
import { allSides, simulate } from '../support/simulate.ts';
import { describeWallAcrossLevels } from '../support/wall-levels.ts';
import { facetsOf } from '../unit/pictures/support.ts';
import {
  cubeOnCells,
  exactThinSection,
  placings,
  SEARS_HAACK_DRAG,
  searsHaack,
  thinSection,
} from '../validation/cases/true-shape.ts';
import { runHere } from '../validation/runs.ts';

const errorOf = (value, exact) => Math.abs(value / exact - 1);

test.each([
  { thickness: 0.02, incidence: 0 },
  { thickness: 0.02, incidence: 2 },
  { thickness: 0, incidence: 5 },
])(
  'a section $thickness thick at $incidence° has the forces of theory, however it lies',
  ({ thickness, incidence }) => {
    const exact = exactThinSection(thickness, incidence);
    for (const placing of placings(3, 5 + incidence)) {
      const { drag, lift } = simulate(thinSection(thickness, incidence, placing)).summary.coefficients;
      expect(errorOf(drag, exact.drag)).toBeLessThan(0.12);
      if (incidence > 0) expect(errorOf(lift, exact.lift)).toBeLessThan(0.04);
    }
  },
);

test('a cube of 6 cells has much the same drag wherever it lies', () => {
  const dragAt = (shift) => simulate({ ...cubeOnCells(6, { shift }), stop: { steps: 100 } }).summary.coefficients.drag;
  expect(errorOf(dragAt([0.5, 0.4, 0.6]), dragAt([0, 0, 0]))).toBeLessThan(0.05);
});

test('a Sears–Haack body has the drag of slender-body theory at Draft', () => {
  const { drag } = simulate({ ...searsHaack(placings(1)[0]), boundaryLayer: { coupled: false } }).summary.coefficients;
  expect(errorOf(drag, SEARS_HAACK_DRAG)).toBeLessThan(0.12);
});

describeWallAcrossLevels({ dimension: 2, cells: 64, levels: 2, wallOrder: 2 });

test('each side of a fin within one cell has its own pressure, at a probe and in the picture', () => {
  const run = runHere({
    bodies: [{ type: 'box', min: [-0.5, -2, 0.03], max: [0.5, 2, 0.035] }],
    domain: { min: [-0.8, -0.2, -0.8], max: [0.8, 0.2, 0.8], cells: [24, 4, 24] },
    boundaries: { yMin: 'reflective', yMax: 'reflective' },
    flow: { type: 'freestream', mach: 2, alpha: 5, ...UNIT_AIR },
    probes: [0.02, 0.045].map((z, n) => ({ name: ['below', 'above'][n], at: [0.2, 0, z] })),
    stop: { steps: 70 },
  });
  // Behind an oblique shock, and behind a Prandtl–Meyer fan.
  const exact = { below: 1.3154, above: 0.7475 };
  const { surface } = extractPicture(run.frames.at(-1).read(), run.setup, { type: 'wall', field: 'pressure' });
  for (const [side, pressure] of Object.entries(exact)) {
    expect(errorOf(run.summary.probes[side].pressure, pressure)).toBeLessThan(0.03);
    const drawn = facetsOf(surface).flatMap(({ center, normal }, n) =>
      Math.abs(center[0] - 0.2) < 0.1 && normal[2] > 0 === (side === 'above')
        ? surface.scalars[surface.triangles[3 * n]]
        : [],
    );
    expect(drawn.length).toBeGreaterThan(4);
    for (const value of drawn) expect(errorOf(value, pressure)).toBeLessThan(0.03);
  }
});

test('a stream that enters finer cells askew does not grow a chequered pattern', () => {
  const speck = {
    shape: { type: 'box', min: [0, 0], max: [1 / 64, 1 / 64] },
    density: 1.4,
    pressure: 1.001,
    velocity: [3, 3],
  };
  const { summary } = simulate({
    domain: { min: [-1, -1], max: [1, 1], cells: [64, 64] },
    boundaries: allSides('periodic', 2),
    flow: { type: 'regions', density: 1.4, pressure: 1, velocity: [3, 3], regions: [speck] },
    refinement: { levels: 1, shocks: false, contacts: false, boxes: [{ min: [0, -1], max: [1, 1] }] },
    scheme: { splitting: 'godunov' },
    stop: { steps: 60 },
  });
  expect(summary.range.pressure[1] - summary.range.pressure[0]).toBeLessThan(1e-3);
});
