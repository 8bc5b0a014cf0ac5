import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gridOf } from '../../../solver/mesh/tree/grid.ts';
import { footprintOf, threadsWarning } from '../../../solver/plan/memory.ts';
import { prepareCase } from '../../../solver/service/cases/prepare.ts';
import { circle, finestSpacings, resolve, sphere } from './support.ts';

const domain = { min: [-2, -2, -2], max: [4, 2, 2], cells: [30, 20, 20] };
const stream = (keys) => ({ type: 'freestream', mach: 3, ...keys });

test('a grid that the case gives is kept exactly, and is uniform', () => {
  const setup = resolve({ bodies: [sphere], domain, stop: { steps: 5 } });
  expect(setup.domain).toEqual({ ...domain, edgeFraction: 1 });
  expect(setup.refinement.levels).toBe(0);
  expect(setup.stop).toEqual({ steps: 5 });
  expect(setup.boundaries).toEqual(['inflow', 'outflow', ...Array(4).fill('farfield')]);
});

test('a fitted domain holds the bow shock, in cubic cells, at any size, speed and angle', () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const inputs = [fc.constantFrom(sphere, circle), number(-3, 2), number(0.1, 25), number(-180, 180)];
  const property = fc.property(...inputs, (shape, exponent, mach, alpha) => {
    const radius = 10 ** exponent;
    const setup = resolve({ bodies: [{ ...shape, radius }], flow: stream({ mach, alpha }) });
    const { blockShape } = gridOf(setup);
    // Billig's fits of the stand-off from a sphere and a cylinder.
    const billig = shape === sphere ? 0.143 * Math.exp(3.24 / mach ** 2) : 0.386 * Math.exp(4.67 / mach ** 2);
    const reach = radius * (1 + (mach > 1.1 ? 1.3 * billig : 6));
    finestSpacings(setup).forEach((spacing, axis, [first]) => {
      expect(spacing / first).toBeCloseTo(1, 9);
      expect(setup.domain.cells[axis] % blockShape[axis]).not.toBe(1);
      expect(setup.domain.min[axis]).toBeLessThan(-Math.max(radius, reach * setup.windAxes.drag[axis]));
      expect(setup.domain.max[axis]).toBeGreaterThan(Math.max(radius, -reach * setup.windAxes.drag[axis]));
      expect((2 * radius) / spacing).toBeGreaterThan(30);
    });
    expect(setup.stop.steady.giveUpTime).toBeGreaterThan(setup.stop.steady.window);
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test('each quality is finer than the last, and uses refinement', () => {
  const setups = ['draft', 'standard', 'fine'].map((quality) => resolve({ bodies: [sphere], quality }));
  const [draft, standard, fine] = setups.map((setup) => finestSpacings(setup)[0]);
  expect(standard).toBeLessThan(draft / 1.5);
  expect(fine).toBeLessThan(standard / 1.5);
  for (const { refinement } of setups) expect(refinement.levels).toBeGreaterThan(0);
});

test('a half model keeps its plane, and has half the reference area', () => {
  const setup = resolve({ bodies: [sphere], domain: { min: [-3, 0, -3] }, boundaries: { yMin: 'reflective' } });
  expect(setup.domain.min).toEqual([-3, 0, -3]);
  expect(setup.reference.area).toBeCloseTo(Math.PI / 2, 12);
});

test('the domain of a vessel fits closely round it', () => {
  const setup = resolve({ bodies: [{ ...circle, invert: true }], flow: { type: 'regions' } });
  expect(setup.domain.max[0]).toBeGreaterThan(1);
  expect(setup.domain.max[0]).toBeLessThan(1.3);
  expect([setup.domain.min[2], setup.domain.max[2], setup.domain.cells[2]]).toEqual([-0.5, 0.5, 1]);
});

test.each([
  [{ bodies: [{ ...sphere, center: [9, 0, 0] }] }, 'bodies.0', /outside the domain.*"units"/],
  [{ bodies: [], domain: undefined }, 'bodies', /no body/],
  [{ probes: [{ name: 'far', at: [0, 0, 3] }] }, 'probes.0.at', /"far" is outside/],
  [{ probes: Array(2).fill({ name: 'a', at: [2, 0, 0] }) }, 'probes.1.name', /Two probes/],
  [{ probes: [{ name: 'a', at: [2, 0] }] }, 'probes.0.at', /has 2.*3D/],
  [{ bodies: [circle] }, 'bodies.0.center', /has 2.*3D/],
  [{ domain: { ...domain, cells: [8, 8] } }, 'domain.min', /has 3.*2D/],
  [{ domain: { ...domain, max: [4, -2, 2] } }, 'domain.max', /along y/],
  [{ domain: { ...domain, edgeFraction: 0.5 } }, 'domain.edgeFraction', /only for advection/],
  [{ boundaries: { yMax: 'periodic' } }, 'boundaries.yMin', /both periodic/],
  [{ flow: stream({ density: 1, pressure: 1, temperature: 1 }) }, 'flow.temperature', /Remove one/],
  [{ flow: stream({ altitude: 0, pressure: 1 }) }, 'flow.altitude', /already sets/],
  [{ flow: stream({ altitude: 2e5 }) }, 'flow.altitude', /86000/],
  [{ flow: stream({ speed: 1 }) }, 'flow.mach', /exactly one/],
  [{ flow: { type: 'shock', mach: 2, position: 7 } }, 'flow.position', /between -2 and 4/],
  [{ refinement: { levels: 1, flowLevels: 2 } }, 'refinement.flowLevels', /only 1/],
  [{ refinement: { boxes: [{ min: [5, 0, 0], max: [6, 1, 1] }] } }, 'refinement.boxes.0', /outside/],
  [{ refinement: { levels: 8 } }, 'refinement.levels', /GB of memory.*to \d or less/],
  [{ refinement: { budget: 1e10 } }, 'refinement.budget', /[\d.]+ TB of memory/],
])('%j is refused', (keys, key, message) => {
  const refusal = expect.objectContaining({ name: 'InputError', key, message: expect.stringMatching(message) });
  expect(() => resolve({ bodies: [sphere], domain, ...keys })).toThrow(refusal);
});

test('threads that would not fit are warned of, with a number that would', () => {
  const [mesh, setup] = [{ cells: 1e8, cutCells: 1e5 }, resolve({ bodies: [sphere], domain })];
  const [warning] = threadsWarning(mesh, footprintOf(setup, 64), 16e9);
  const fewer = Number(/machine has 16 GB.* with (\d+) or fewer/.exec(warning)[1]);
  expect(threadsWarning(mesh, footprintOf(setup, fewer), 16e9)).toEqual([]);
  expect(threadsWarning(mesh, footprintOf(setup, fewer + 1), 16e9)).toHaveLength(1);
});

test('a grid that is too large is refused with a size that does fit', () => {
  const withCells = (cells) => resolve({ bodies: [sphere], domain: { ...domain, cells } });
  let message = '';
  try {
    withCells([20_000, 10_000, 10_000]);
  } catch (error) {
    message = error.message;
  }
  expect(message).toMatch(/needs about \d+ TB of memory, and this machine has 16 GB/);
  expect(withCells(JSON.parse(/\[.*\]/.exec(message)[0])).domain.cells[0]).toBeGreaterThan(300);
});

test.each([2, 5, 12])('a subsonic section at %i° has a grid line along its chord', (alpha) => {
  const { domain } = resolve({ bodies: [circle], flow: stream({ mach: 0.6, alpha }) });
  expect(domain.min[1] + domain.max[1]).toBeCloseTo(0, 10);
  expect(domain.cells[1] % 2).toBe(0);
});

test('a blast in a vessel runs until even sound has reached the wall', () => {
  const regions = [{ shape: { ...sphere, radius: 0.1 }, pressure: 100 }];
  const flow = { type: 'regions', density: 1.4, pressure: 1, regions };
  expect(resolve({ bodies: [{ ...sphere, invert: true }], flow }).stop.time).toBeGreaterThan(1);
});

test('a half model is warned of a stream that crosses its plane of symmetry', () => {
  const half = { bodies: [sphere], domain: { ...domain, min: [-2, 0, -2] }, boundaries: { yMin: 'reflective' } };
  const warningsAt = (angles) => prepareCase({ version: 1, ...half, flow: stream(angles) }, '.').warnings;
  expect(warningsAt({ alpha: 5 })).toEqual([]);
  expect(warningsAt({ beta: 5 })).toEqual([expect.stringContaining('crosses the plane of symmetry')]);
});
