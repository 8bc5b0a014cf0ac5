import { describe, expect, test } from 'vitest';
import { shockOverSphere, UNIT_AIR } from '../support/cases.ts';
import { allSides, begin, runCase, simulate, wallOf } from '../support/simulate.ts';
import { capsuleSurface, saveStl, sphereSurface } from '../support/surfaces.ts';

const relativeError = (value, exact) => Math.abs(value / exact - 1);

describe('a 15° wedge at Mach 2.5', () => {
  const PRESSURE_RATIO = 2.4675;
  const slope = Math.tan((15 * Math.PI) / 180);
  const wedge = {
    bodies: [
      {
        type: 'polygon',
        points: [
          [0, 0],
          [2, -1],
          [2, 2 * slope],
        ],
      },
    ],
    domain: { min: [-0.2, 0], max: [1, 0.9], cells: [120, 90] },
    flow: { type: 'freestream', mach: 2.5, ...UNIT_AIR },
    boundaries: { xMin: 'inflow', xMax: 'outflow', yMin: 'reflective', yMax: 'farfield' },
    reference: { area: 1, length: 1, momentCenter: [0, 0] },
    stop: { steady: true, tolerance: 1e-4 },
    probes: [{ name: 'behind', at: [0.8, 0.4] }],
  };

  test.each(['lpfs', 'kbn'])('has the pressure, force and moment of oblique-shock theory with %s', (cutFlux) => {
    const { simulation, summary } = simulate({ ...wedge, scheme: { cutFlux } });
    expect(summary.settled).toBe(true);
    expect(relativeError(summary.probes.behind.pressure, PRESSURE_RATIO)).toBeLessThan(0.005);
    expect(relativeError(summary.probes.behind.density, 1.4 * 1.86655)).toBeLessThan(0.005);
    const wall = wallOf(simulation).filter(({ at }) => at[0] > 0.3);
    const area = wall.reduce((sum, piece) => sum + piece.area, 0);
    const meanPressure = wall.reduce((sum, piece) => sum + piece.area * piece.pressure, 0) / area;
    expect(relativeError(meanPressure, PRESSURE_RATIO)).toBeLessThan(0.005);

    const excess = PRESSURE_RATIO - 1;
    const dynamicPressure = 0.5 * 1.4 * 2.5 ** 2;
    expect(relativeError(summary.force[0], excess * slope)).toBeLessThan(0.01);
    expect(relativeError(summary.coefficients.lift, -excess / dynamicPressure)).toBeLessThan(0.01);
    expect(relativeError(summary.moment[2], (-excess * (1 + slope ** 2)) / 2)).toBeLessThan(0.01);
  });
});

test('a shock over a sphere from an STL file agrees with AMReX, CAMR and OpenFOAM', async () => {
  const summary = await runCase(shockOverSphere(saveStl(sphereSurface([0.8, 0.5, 0.5], 0.2, 20_000))), { threads: 2 });
  for (const peer of [8.263, 8.267, 8.245])
    expect(relativeError(summary.probes.nose.pressure, peer)).toBeLessThan(0.01);
  for (const peer of [4.215, 4.212, 4.236]) {
    expect(relativeError(summary.probes.shoulder.pressure, peer)).toBeLessThan(0.01);
  }
  expect(relativeError(summary.force[0], 0.45)).toBeLessThan(0.08);
  expect(summary.cellUpdates + summary.cellsSkipped).toBe(summary.steps * summary.cells);
  expect(relativeError(2 - summary.fluidVolume, (4 / 3) * Math.PI * 0.2 ** 3)).toBeLessThan(0.01);
  expect(relativeError(summary.wallArea, 4 * Math.PI * 0.2 ** 2)).toBeLessThan(0.01);
});

test.each([3, 20])("a capsule started impulsively at Mach %i and 10° reaches Rayleigh's pitot pressure", (mach) => {
  const { simulation, summary } = simulate({
    bodies: [{ type: 'stl', file: saveStl(capsuleSurface(5)) }],
    domain: { min: [-2, -4, -4], max: [4, 4, 4], cells: [24, 32, 32] },
    flow: { type: 'freestream', mach, alpha: 10, ...UNIT_AIR },
    stop: { steady: true },
  });
  const pitot = (1.2 * mach ** 2) ** 3.5 * (6 / (7 * mach ** 2 - 1)) ** 2.5;
  expect(summary.settled).toBe(true);
  expect(Math.min(summary.range.density[0], summary.range.pressure[0])).toBeGreaterThan(0);
  expect(relativeError(Math.max(...wallOf(simulation).map(({ pressure }) => pressure)), pitot)).toBeLessThan(0.05);
});

test.each([1e-3, 1e-8])('a cell cut to %d of its size takes the full time step', (fraction) => {
  const simulation = begin({
    bodies: [{ type: 'box', min: [0.9 + fraction / 100], max: [2] }],
    domain: { min: [0], max: [1], cells: [100] },
    flow: { type: 'shock', mach: 2, position: 0.5, ...UNIT_AIR },
    boundaries: { ...allSides('transmissive', 1), xMin: 'inflow' },
    stop: { time: 0.5 },
  });
  while (!simulation.isFinished) simulation.step();
  // The fastest wave is u + a = 2.55 behind the shock, and the ramp adds 8 steps. The reflected shock leaves p = 15.
  expect(simulation.sample.step).toBeLessThan((1.05 * (0.5 * 2.55)) / (0.8 * 0.01) + 8);
  expect(relativeError(simulation.sample.force[0], 15 - 1)).toBeLessThan(0.002);
});
