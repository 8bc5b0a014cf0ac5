import { expect, test } from 'vitest';
import { standardAtmosphere } from '../../../solver/gas/atmosphere.ts';
import { machOf } from '../../../solver/gas/thermodynamics.ts';
import { circle, resolve, sphere } from './support.ts';

const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));

test.each([
  [0, 101325, 288.15],
  [10_000, 26499.9, 223.252],
  [30_000, 1197.03, 226.509],
  [50_000, 79.779, 270.65],
  [80_000, 1.0524, 198.639],
])('the standard atmosphere at %d m is that of the 1976 tables', (altitude, pressure, temperature) => {
  expect(standardAtmosphere(altitude).pressure / pressure).toBeCloseTo(1, 3);
  expect(standardAtmosphere(altitude).temperature).toBeCloseTo(temperature, 2);
});

test('the default gas is air at sea level', () => {
  const { ambient, gas } = resolve({ bodies: [sphere] });
  expect(ambient.density).toBeCloseTo(1.225, 4);
  expect(ambient.velocity[0]).toBeCloseTo(3 * 340.294, 2);
  expect(machOf(ambient, gas)).toBeCloseTo(3, 12);
});

test('alpha turns the stream towards +y in 2D and +z in 3D', () => {
  const flow = { type: 'freestream', speed: 2, alpha: 30 };
  const flat = resolve({ bodies: [circle], flow });
  expect(flat.ambient.velocity).toEqual(closeTo([Math.sqrt(3), 1, 0]));
  expect(flat.windAxes.lift).toEqual(closeTo([-0.5, Math.sqrt(3) / 2, 0]));
  expect(resolve({ bodies: [sphere], flow }).ambient.velocity).toEqual(closeTo([Math.sqrt(3), 0, 1]));
});

test('the gas behind a Mach 2 shock obeys the jump conditions', () => {
  const setup = resolve({ bodies: [sphere], flow: { type: 'shock', mach: 2, density: 1.4, pressure: 1 } });
  const { density, velocity, pressure } = setup.inflow;
  expect([density, ...velocity, pressure]).toEqual(closeTo([(1.4 * 8) / 3, 1.25, 0, 0, 4.5]));
  expect(setup.start.position).toBeLessThan(-1);
  expect(setup.boundaries).toEqual(['inflow', ...Array(5).fill('transmissive')]);
});

test('a region takes what it leaves out from the gas round it', () => {
  const regions = [{ pressure: 10 }, { temperature: 4 }, { density: 3, temperature: 4, velocity: [0, 0] }];
  const { start } = resolve({
    gas: { gasConstant: 1 },
    domain: { min: [-2, -2], max: [2, 2] },
    flow: {
      type: 'regions',
      density: 2,
      pressure: 1,
      velocity: [5, 0],
      regions: regions.map((state) => ({ shape: circle, ...state })),
    },
  });
  expect(start.regions.map(({ state }) => state)).toEqual([
    { density: 2, velocity: [5, 0, 0], pressure: 10 },
    { density: 0.25, velocity: [5, 0, 0], pressure: 1 },
    { density: 3, velocity: [0, 0, 0], pressure: 12 },
  ]);
});
