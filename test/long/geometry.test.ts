import { expect, test } from 'vitest';
import { simulate } from '../support/simulate.ts';
import {
  blastBehindWall,
  capsuleCoefficients,
  cubeDrag,
  plateLift,
  shockExpansionLift,
  soundLeftInGap,
  symmetricLift,
  unionFaults,
} from '../validation/geometry-flows.ts';

test.each(['plate', 'sheet'])('a blast does not pass a tilted %s thinner than a cell', (kind) => {
  const { near, far } = blastBehindWall(kind, 16, 30);
  expect(near).toBeGreaterThan(1);
  expect(far).toBe(0);
});

test.each(['plate', 'stream'])('a thin plate has the lift of theory, with the %s at 5° to the grid', (turned) => {
  expect(Math.abs(plateLift(turned, 96) / shockExpansionLift(2, 5) - 1)).toBeLessThan(0.05);
});

test.each([
  { where: 'between grid lines', shift: [0.3, 0.38] },
  { where: 'just short of a vertex', shift: [0.7, 0.38] },
])('a symmetric aerofoil whose trailing edge lies $where has little lift', ({ shift }) => {
  expect(Math.abs(symmetricLift(shift))).toBeLessThan(0.02);
});

test.each([
  { width: 0.15, offset: 0, cfl: 0.8 },
  { width: 0.6, offset: 0.13, cfl: 0.8 },
  { width: 1.1, offset: 0.5, cfl: 0.4 },
  { width: 2.2, offset: 0, cfl: 0.4 },
])('sound dies away in a gap of $width cells, at a Courant number of $cfl', (gap) => {
  expect(soundLeftInGap(gap, 1200)).toBeLessThan(1e-5);
});

test('round-off in the position of a cube on grid planes does not change its drag', () => {
  const [exact, halfCell, ...shifted] = [0, 0.5, 1e-12, -1e-12, 1e-6, -1e-6].map((shift) => cubeDrag(shift, 16, 0.3));
  expect(halfCell).toBeGreaterThan(1);
  for (const drag of shifted) expect(Math.abs(drag / exact - 1)).toBeLessThan(0.005);
});

test('a body has the same coefficients in metres, millimetres and inches', () => {
  const [metres, ...others] = ['m', 'mm', 'in'].map((units) => capsuleCoefficients(units, 16, 25));
  expect(metres.drag).toBeGreaterThan(1);
  for (const { drag, lift } of others) {
    expect(drag).toBeCloseTo(metres.drag, 5);
    expect(lift).toBeCloseTo(metres.lift, 5);
  }
});

test.each(Array.from({ length: 2 }, (_, seed) => seed))(
  'random union %i closes, conserves and stays positive',
  (seed) => {
    expect(unionFaults(seed, 20)).toEqual([]);
  },
);

test('a half model has the coefficients of the whole, about any point', () => {
  const coefficients = (bottom, cells, yMin) =>
    simulate({
      bodies: [{ type: 'sphere', center: [0, 0], radius: 0.4 }],
      domain: { min: [-1, bottom], max: [1, 1], cells: [24, cells] },
      boundaries: { yMin },
      flow: { type: 'freestream', mach: 2 },
      reference: { momentCenter: [0.3, 0.2] },
      stop: { steps: 20 },
    }).summary.coefficients;
  const [half, whole] = [coefficients(0, 12, 'reflective'), coefficients(-1, 24, 'farfield')];
  expect(half.drag).toBeCloseTo(whole.drag, 6);
  expect(half.lift).toBe(0);
  expect(whole.moment[2]).toBeGreaterThan(0.1);
  expect(half.moment[2]).toBeCloseTo(whole.moment[2], 6);
});
