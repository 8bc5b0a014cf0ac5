import { describe, expect, test } from 'vitest';
import { equilibriumAt, moleFractionIn } from '../../solver/gas/equilibrium.ts';
import { EQUILIBRIUM_AIR as air, compositionOf } from '../../solver/gas/equilibrium-air.ts';
import { SPECIES } from '../../solver/gas/species.ts';
import { convectiveEstimate } from '../../solver/plan/hypersonic-warnings.ts';
import { captureFrame } from '../../solver/results/capture.ts';
import { prepareCase } from '../../solver/service/cases/prepare.ts';
import { describeSameBits } from '../support/same-bits.ts';
import { allSides, simulate } from '../support/simulate.ts';
import { compressionOf, entrySphere, HUBER, normalShock, REAL_AIR, standOffOf } from '../validation/cases/heating.ts';

const share = (value, reference) => Math.abs(value / reference - 1);
const STATES = [1.2e-7, 3e-4, 1.1, 120].flatMap((density) =>
  [250, 1700, 3300, 5200, 8800, 14_900].map((temperature) => [density, temperature]),
);

describe('air in equilibrium', () => {
  test('keeps its atoms and has no charge', () => {
    const sumsOf = ({ moles }) =>
      [0, 1, 2].map((n) => moles.reduce((sum, amount, k) => sum + amount * SPECIES[k].content[n], 0));
    const [nitrogen, oxygen] = sumsOf(equilibriumAt(1, 300));
    for (const state of STATES) {
      const sums = sumsOf(equilibriumAt(...state));
      expect(Math.max(share(sums[0], nitrogen), share(sums[1], oxygen), Math.abs(sums[2]))).toBeLessThan(1e-7);
    }
  });

  test('has the equilibrium constant of O₂ ⇌ 2O in the JANAF tables, at 3,000 K', () => {
    const state = equilibriumAt(0.1, 3000);
    const bars = (name) => (moleFractionIn(state, name) * state.pressure) / 1e5;
    expect(Math.log10(bars('O') / Math.sqrt(bars('O2')))).toBeCloseTo(-0.946, 2);
  });

  test('obeys T·ds = de + p·dv', () => {
    for (const [density, temperature] of STATES) {
      const [a, b] = [-1e-5, 1e-5].map((step) => ({
        ...equilibriumAt(density * (1 + 5 * step), temperature * (1 + step)),
        volume: 1 / (density * (1 + 5 * step)),
      }));
      const work = ((a.pressure + b.pressure) / 2) * (b.volume - a.volume);
      expect(Math.abs(temperature * (b.entropy - a.entropy) - (b.energy - a.energy) - work)).toBeLessThan(-1e-3 * work);
    }
  });

  test('has tables that give back its temperature and enthalpy, and whose speed of sound keeps the entropy', () => {
    for (const [density, temperature] of STATES) {
      const { pressure, energy, entropy } = equilibriumAt(density, temperature);
      const gas = { density, pressure };
      expect(share(air.temperature(gas), temperature)).toBeLessThan(0.003);
      expect(share(air.enthalpy(gas), energy + pressure / density)).toBeLessThan(0.005);
      const expanded = { density: air.densityOnIsentrope(gas, pressure / 2), pressure: pressure / 2 };
      expect(share(compositionOf(expanded).entropy, entropy)).toBeLessThan(0.003);
    }
  });
});

test.each(HUBER)(
  'the solver’s normal shock at %d ft/s has Huber’s temperature and density',
  (speed, temperature, compression) => {
    const behind = normalShock(speed);
    expect(Math.max(share(behind.temperature, temperature), share(behind.compression, compression))).toBeLessThan(0.02);
  },
);

test('a sphere at 7 km/s has the stand-off of its density ratio, and Sutton and Graves’s heating', () => {
  const domain = { min: [-1.2, 0], max: [0, 1.6], cells: [48, 64] };
  const { simulation, summary } = simulate(
    entrySphere({ domain, refinement: { levels: 1 }, stop: { tolerance: 0.02 } }),
  );
  const { setup } = simulation.field;
  expect(share(standOffOf(captureFrame(simulation.field, 0, 0), setup), 0.78 / compressionOf(setup))).toBeLessThan(0.1);
  expect(share(summary.heating.peak, convectiveEstimate(setup.ambient.density, 7000, 1))).toBeLessThan(0.15);
});

const CONE = {
  axisymmetric: true,
  bodies: [{ type: 'cone', apex: [0, 0], base: [1, 0], radius: 0.3 }],
  domain: { min: [-0.1, 0], max: [0.9, 0.75], cells: [64, 48] },
  flow: { type: 'freestream', mach: 2.5, altitude: 12_000 },
};

test('cold air gives the ideal gas’s force', () => {
  const [real, ideal] = [REAL_AIR, {}].map((gas) => simulate({ ...CONE, gas }).summary.force[0]);
  expect(share(real, ideal)).toBeLessThan(0.005);
});

test('a wall that radiates gives off what it receives, and one at the recovery temperature receives nothing', () => {
  const heatingWith = (boundaryLayer) =>
    simulate({ ...CONE, boundaryLayer: { transition: 'tripped', ...boundaryLayer } }).summary.heating;
  const { peak, wallTemperature } = heatingWith({ emissivity: 0.8 });
  expect(share(peak, 0.8 * 5.67e-8 * (wallTemperature ** 4 - 216.65 ** 4))).toBeLessThan(0.01);
  // The cone's edge is at Mach 2.05, and a turbulent layer recovers 0.89 of its motion.
  const recovery = (216.65 * 2.25 * (1 + 0.89 * 0.2 * 2.05 ** 2)) / (1 + 0.2 * 2.05 ** 2);
  expect(Math.abs(heatingWith({ wallTemperature: recovery }).total)).toBeLessThan(0.03 * heatingWith({}).total);
});

const blast = (temperature) => ({
  gas: REAL_AIR,
  bodies: [{ type: 'sphere', center: [0.5, 0.5], radius: 0.47, invert: true }],
  domain: { min: [0, 0], max: [1, 1], cells: [32, 32] },
  boundaries: allSides('reflective', 2),
  flow: {
    type: 'regions',
    pressure: 1000,
    regions: [{ shape: { type: 'sphere', center: [0.6, 0.45], radius: 0.15 }, pressure: 1e6, temperature }],
  },
  refinement: { levels: 1 },
  stop: { steps: 40 },
});

test('a blast in a vessel keeps its mass and energy, and says so if it is too hot for the tables', () => {
  const { totals, statesBeyondTables } = simulate(blast(7000)).summary;
  expect(
    Math.max(share(totals.final.mass, totals.initial.mass), share(totals.final.energy, totals.initial.energy)),
  ).toBeLessThan(1e-12);
  expect(statesBeyondTables).toBe(0);
  expect(simulate({ ...blast(25_000), stop: { steps: 2 } }).summary.warnings.join()).toMatch(/outside the tables/);
});

describeSameBits('a blast in real air', blast(7000));

test('real air refuses what it cannot serve, and warns where it stops', () => {
  const prepare = (changes) => prepareCase({ version: 1, ...entrySphere(changes) }, '.');
  const warningsAt = (speed, altitude) => prepare({ flow: { type: 'freestream', speed, altitude } }).warnings.join();
  expect(() => prepare({ scheme: { riemann: 'exact' } })).toThrow(/ideal gas/);
  expect(() => prepare({ gas: { ...REAL_AIR, gamma: 1.3 } })).toThrow(/own properties/);
  expect(warningsAt(5000, 45_000)).toBe('');
  expect(warningsAt(7000, 70_000)).toMatch(/too thin to react/);
  expect(warningsAt(11_000, 50_000)).toMatch(/Radiation/);
  expect(
    prepare({ flow: { type: 'freestream', speed: 7000, density: 1e-6, temperature: 190 } }).warnings.join(),
  ).toMatch(/continuum/);
});
