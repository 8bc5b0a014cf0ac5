import { expect, test } from 'vitest';
import { UNIT_AIR } from '../support/cases.ts';
import { allSides, cellsOf, errorNorms, simulate } from '../support/simulate.ts';

const LINE = { min: [0], max: [1], cells: [100] };

/** A bump of pressure in a stream, and the greatest disturbance that is left when it should have gone. */
function leftBehind(mach, boundaries, time) {
  const bump = { shape: { type: 'box', min: [0.4], max: [0.6] }, density: 1.6, velocity: [mach], pressure: 1.1 };
  const flow = { type: 'regions', ...UNIT_AIR, velocity: [mach], regions: [bump] };
  const { simulation } = simulate({ domain: LINE, flow, boundaries, stop: { time } });
  const errorOf = ({ density, velocity, pressure }) => Math.hypot(density - 1.4, velocity[0] - mach, pressure - 1);
  return errorNorms(simulation, errorOf)[2];
}

test.each([0.5, -0.5, 2])('waves leave through far-field sides at Mach %f', (mach) => {
  expect(leftBehind(mach, allSides('farfield', 1), 2)).toBeLessThan(1e-4);
});

test.each([0.5, 2])('inflow and outflow restore the stream at Mach %f', (mach) => {
  expect(leftBehind(mach, { xMin: 'inflow', xMax: 'outflow' }, 5)).toBeLessThan(1e-4);
});

test('periodic sides keep the waves in', () => {
  expect(leftBehind(0.5, allSides('periodic', 1), 2)).toBeGreaterThan(0.05);
});

test('a subsonic outflow holds the ambient pressure, and a supersonic one holds nothing', () => {
  const exitPressure = (speed) => {
    const everywhere = { shape: { type: 'box', min: [-1], max: [2] }, density: 1.4, velocity: [speed], pressure: 1.2 };
    const { summary } = simulate({
      domain: LINE,
      flow: { type: 'regions', ...UNIT_AIR, regions: [everywhere] },
      boundaries: { xMin: 'transmissive', xMax: 'outflow' },
      stop: { time: 0.5 },
      probes: [{ name: 'exit', at: [0.95] }],
    });
    return summary.probes.exit.pressure;
  };
  expect(exitPressure(0.3)).toBeCloseTo(1, 3);
  expect(exitPressure(2)).toBeCloseTo(1.2, 12);
});

test('a reflective side through a body gives one half of the whole flow', () => {
  const run = (bottom, yMin) =>
    simulate({
      bodies: [{ type: 'sphere', center: [0.013, 0], radius: 0.3 }],
      domain: { min: [-1, bottom], max: [1, 1], cells: [64, 32 * (1 - bottom)] },
      flow: { type: 'freestream', mach: 2, ...UNIT_AIR },
      boundaries: { xMin: 'inflow', xMax: 'outflow', yMin, yMax: 'farfield' },
      stop: { time: 0.3 },
    });
  const [half, whole] = [run(0, 'reflective'), run(-1, 'farfield')];
  const keyOf = ({ at }) => at.map((x) => Math.floor(32 * x + 1e-9)).join();
  const pressures = new Map([...cellsOf(whole.simulation)].map((cell) => [keyOf(cell), cell.pressure]));
  expect(errorNorms(half.simulation, (cell) => cell.pressure - pressures.get(keyOf(cell)))[2]).toBeLessThan(1e-9);
  expect(2 * half.summary.force[0]).toBeCloseTo(whole.summary.force[0], 9);
});
