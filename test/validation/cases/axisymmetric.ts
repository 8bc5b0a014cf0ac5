import { join } from 'node:path';
import { readCaseFile } from '../../../solver/service/cases/prepare.ts';
import { GAMMA } from '../../support/theory.ts';
import { example, ROOT } from '../examples.ts';

const THROAT_RADIUS = 0.02;

/** A quarter model's own plane, on the same cells. */
export function revolvedTwin(name, changes) {
  const { domain, boundaries, ...rest } = example(name, changes);
  const { xMax, yMax } = boundaries;
  const plane = Object.fromEntries(Object.entries(domain).map(([key, vector]) => [key, vector.slice(0, 2)]));
  return { ...rest, axisymmetric: true, domain: plane, boundaries: { ...(xMax && { xMax }), yMax } };
}

export const nozzleCase = () => readCaseFile(join(ROOT, 'assets', 'examples', '7-nozzle.kerf.json'));

/** Of a choked nozzle, in quasi-one-dimensional theory. */
export function chokedMassFlow({ inflow: { density, pressure } }, throatArea = Math.PI * THROAT_RADIUS ** 2) {
  return throatArea * Math.sqrt(GAMMA * density * pressure) * (2 / (GAMMA + 1)) ** ((GAMMA + 1) / (2 * GAMMA - 2));
}

/** A round vessel that holds a tilted ring and a cone, with a ball of gas at `pressure` times that of the rest. */
export const roundVessel = (pressure, levels) => ({
  version: 1,
  axisymmetric: true,
  bodies: [
    { type: 'sphere', center: [0, 0], radius: 0.93, invert: true },
    { type: 'box', min: [-0.2, -0.1], max: [0.2, 0.15], rotate: [0, 0, 25], translate: [0.3, 0.4] },
    { type: 'cone', apex: [0.2, 0], base: [0.6, 0], radius: 0.12 },
  ],
  domain: { min: [-1, 0], max: [1, 1], cells: [64, 32] },
  flow: {
    type: 'regions',
    density: 1,
    pressure: 1,
    regions: [{ shape: { type: 'sphere', center: [-0.4, 0], radius: 0.1 }, density: 1, pressure }],
  },
  refinement: { levels },
  stop: { time: 0.3 },
});
