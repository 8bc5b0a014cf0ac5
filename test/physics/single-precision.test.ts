import { expect, test } from 'vitest';
import { cube, leakOf, spreadOf, UNIT_AIR, vessel } from '../support/cases.ts';
import { cellsOf, simulate } from '../support/simulate.ts';
import { example } from '../validation/examples.ts';

const inBoth = (source) =>
  ['double', 'single'].map((precision) => simulate({ ...source, scheme: { ...source.scheme, precision } }));

test.each(['auto', 'exact', 'hllc', 'hll'])('a shock tube with %s has the profile of double precision', (riemann) => {
  const source = {
    // A cell over a whole number of blocks makes them longer, by a vector of each precision.
    domain: cube(1, 0, 1, 97),
    flow: { type: 'shock', mach: 3, position: 0.3, density: 1.225, pressure: 101325 },
    scheme: { riemann },
    stop: { time: 4e-4 },
  };
  const [double, single] = inBoth(source).map(({ simulation }) => [...cellsOf(simulation)].map((cell) => cell.density));
  const difference = Math.max(...double.map((density, n) => Math.abs(single[n] / density - 1)));
  expect(difference).toBeLessThan(1e-4);
  expect(difference).toBeGreaterThan(1e-9);
});

test.each([
  { dimension: 2, cells: 41, mach: 3 },
  { dimension: 3, cells: 17, mach: 20 },
])('the force at Mach $mach in $dimension dimensions moves by under 0.1%', ({ dimension, cells, mach }) => {
  const [double, single] = inBoth({
    bodies: [{ type: 'sphere', center: [0.1, 0.03, 0].slice(0, dimension), radius: 0.3 }],
    domain: cube(dimension, -1, 1, cells),
    flow: { type: 'freestream', mach, ...UNIT_AIR },
    refinement: { levels: 1 },
    stop: { steps: 40 },
  }).map(({ summary }) => summary.force[0]);
  expect(Math.abs(single / double - 1)).toBeLessThan(1e-3);
});

test('a blast in a vessel keeps its mass and energy to the last stored digit, through regridding', () => {
  const { summary } = simulate({ ...vessel(2, 48, 100), refinement: { levels: 2 }, scheme: { precision: 'single' } });
  expect(leakOf(summary)).toBeLessThan(2e-7);
});

test('gas at rest stays so in the smallest cut cells', () => {
  const { summary } = simulate({
    bodies: [{ type: 'box', min: [-0.5 + 1e-6, -0.25, -0.3], max: [0.5, 0.3, 0.25 - 1e-5] }],
    domain: cube(3, -1, 1, 16),
    flow: { type: 'regions', density: 1.1, pressure: 0.7 },
    scheme: { precision: 'single' },
    stop: { steps: 50 },
  });
  expect(spreadOf(summary)).toBeLessThan(2e-6);
});

test('advection refuses it by name', () => {
  const source = example('advection-1d', { scheme: { precision: 'single' } });
  expect(() => simulate(source)).toThrow(/double precision only/);
});
