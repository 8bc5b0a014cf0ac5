import { expect, test } from 'vitest';
import { cube, UNIT_AIR, vessel } from '../support/cases.ts';
import { allSides, simulate } from '../support/simulate.ts';

const shockOver = (dimension, cells, mach) => ({
  bodies: [{ type: 'sphere', center: [0.5, 0.1, 0].slice(0, dimension), radius: 0.15 }],
  domain: cube(dimension, -1, 1, cells),
  flow: { type: 'shock', mach, position: 0.2, ...UNIT_AIR },
  stop: { steps: 30 },
});

const CASES = {
  'a tube with walls at its ends': {
    domain: cube(1, -1, 1, 300),
    flow: { type: 'shock', mach: 2, position: 0.5, ...UNIT_AIR },
    boundaries: { xMin: 'inflow', xMax: 'reflective' },
    stop: { steps: 150 },
  },
  'blocks that overhang the domain, in 3D': shockOver(3, 35, 2),
  'Mach 20 on three levels, with repairs': { ...shockOver(2, 64, 20), refinement: { levels: 2 } },
  'a shock that runs through a refined box, unlimited': {
    ...shockOver(2, 96, 1.1),
    scheme: { limiter: 'none' },
    refinement: { levels: 1, shocks: false, contacts: false, boxes: [{ min: [-1, -1], max: [0.25, -0.5], level: 1 }] },
  },
  'a blast in a vessel, in single precision': {
    ...vessel(2, 128, 100),
    scheme: { precision: 'single' },
    stop: { steps: 40 },
  },
  'a blast across a periodic side': {
    ...vessel(2, 80, 10),
    bodies: [],
    domain: { min: [-0.65, -1], max: [1.35, 1], cells: [80, 80] },
    boundaries: allSides('periodic', 2),
    stop: { steps: 40 },
  },
};

test.each(Object.keys(CASES))('skipping undisturbed gas changes no bit: %s', (name) => {
  const [whole, skipping] = [false, true].map(
    (skipUndisturbed) => simulate({ ...CASES[name], scheme: { ...CASES[name].scheme, skipUndisturbed } }).summary,
  );
  expect(skipping.stateHash).toBe(whole.stateHash);
  expect(whole.cellsSkipped).toBe(0);
  expect(skipping.cellsSkipped).toBeGreaterThan(0.05 * whole.cellUpdates);
  expect(skipping.cellUpdates + skipping.cellsSkipped).toBe(whole.cellUpdates);
});
