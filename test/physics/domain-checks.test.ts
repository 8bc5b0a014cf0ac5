import { expect, test } from 'vitest';
import { prepareCase } from '../../solver/service/cases/prepare.ts';
import { simulate } from '../support/simulate.ts';
import { boxSurface, saveStl } from '../support/surfaces.ts';

const flow = { type: 'freestream', mach: 1.5 };
const plate = { type: 'box', min: [0, -0.5], max: [0.1, 0.5] };
const checksOf = (min, max, time) =>
  simulate({
    bodies: [plate],
    domain: { min: [min, -4], max: [max, 4], cells: [Math.round(8 * (max - min)), 64] },
    flow,
    stop: { time },
  }).summary.failedChecks ?? [];

test('a bow shock at the inlet fails a check that names the side', () => {
  expect(checksOf(-0.75, 6, 0.03)).toEqual([expect.stringMatching(/bow shock.*xMin/)]);
  expect(checksOf(-4, 6, 0.03)).toEqual([]);
});

test('so does gas that comes in through an outlet', () => {
  const domain = { min: [-2, -2], max: [2, 2], cells: [32, 32] };
  const source = { bodies: [plate], domain, boundaries: { xMin: 'outflow' }, flow, stop: { steps: 5 } };
  expect(simulate(source).summary.failedChecks).toEqual([expect.stringMatching(/comes in through the outlet, xMin/)]);
});

test('an outlet in the wake does not feed a jet', () => {
  const domain = { min: [-4, -4], max: [2, 4], cells: [48, 64] };
  const { range } = simulate({ bodies: [plate], domain, flow: { ...flow, mach: 1.7 }, stop: { time: 0.05 } }).summary;
  // The stream's own speed is 578 m/s.
  expect(range.speed[1]).toBeLessThan(700);
});

test('an open side that cuts the body is named, a sting gets a note, and a mirror nothing', () => {
  const warningsOf = (min, max, boundaries) =>
    prepareCase({ version: 1, bodies: [plate], domain: { min, max, cells: [64, 64] }, flow, boundaries }, '.').warnings;
  expect(warningsOf([0.05, -2], [2, 0.4])).toEqual(
    ['xMin', 'yMax'].map((side) => expect.stringContaining(`${side} cuts`)),
  );
  expect(warningsOf([-2, 0], [0.05, 2], { yMin: 'reflective' })).toEqual([expect.stringMatching(/^Note.*xMax.*sting/)]);
});

test('a file of half a body, against a mirror, has the coefficients of the whole', () => {
  const coefficientsFrom = (y) =>
    simulate({
      bodies: [{ type: 'stl', file: saveStl(boxSurface([-0.3, y, -0.2], [0.3, 0.3, 0.2])) }],
      domain: { min: [-1, 0, -1], max: [1, 1, 1], cells: [16, 8, 16] },
      boundaries: { yMin: 'reflective' },
      flow: { ...flow, alpha: 5 },
      stop: { steps: 20 },
    }).summary.coefficients;
  const [half, whole] = [coefficientsFrom(0), coefficientsFrom(-0.3)];
  expect(half.side).toBe(0);
  for (const key of ['drag', 'lift']) expect(half[key]).toBeCloseTo(whole[key], 6);
  for (const axis of [0, 1, 2]) expect(half.moment[axis]).toBeCloseTo(whole.moment[axis], 6);
});

const diamond = {
  type: 'polygon',
  points: [
    [0, 0],
    [0.5, 0.12],
    [1, 0],
    [0.5, -0.12],
  ],
};
const between = (half, rest) => ({
  version: 1,
  bodies: [diamond],
  domain: { min: [-0.5, -half], max: [1.5, half], cells: [64, Math.round(64 * half)] },
  flow,
  ...rest,
});

test('a wall that will send the bow shock back onto the body is named before the run', () => {
  const warningsOf = (half) => prepareCase(between(half, { boundaries: { yMax: 'reflective' } }), '.').warnings;
  expect(warningsOf(0.4)).toEqual([expect.stringMatching(/yMax will reflect/)]);
  expect(warningsOf(1)).toEqual([]);
});

test('an open side that has done so is named at the end', () => {
  const named = (half) => simulate(between(half, { stop: { time: 0.01 } })).summary.failedChecks?.join() ?? '';
  expect(named(0.25)).toMatch(/reflected at yMin.*reflected at yMax/);
  expect(named(1)).toBe('');
});

test('a subsonic far field that is too near is named', () => {
  const domain = { min: [-1, -4], max: [5, 4], cells: [48, 64] };
  const { warnings } = prepareCase({ version: 1, bodies: [diamond], domain, flow: { ...flow, mach: 0.5 } }, '.');
  expect(warnings).toEqual([expect.stringMatching(/^xMin is 1 m from the body, too near/)]);
});

test('slow flow that the scheme cannot serve is told, with the remedy', () => {
  const warningsOf = (stop) =>
    prepareCase({ version: 1, bodies: [diamond], flow: { type: 'freestream', speed: 30 }, stop }, '.').warnings;
  expect(warningsOf({ time: 1 })).toEqual([expect.stringMatching(/Mach 0.088 is too slow.*limits in "stop"/)]);
  expect(warningsOf({})).toEqual([]);
});
