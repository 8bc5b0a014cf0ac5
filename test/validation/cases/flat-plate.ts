import { radians } from '../../../solver/base/vector.ts';
import { viscosityOf } from '../../../solver/gas/atmosphere.ts';
import { simulate } from '../../support/simulate.ts';

const TEMPERATURE = 288;

/** The Mach number, and the turbulent friction over that of slow flow: Chapman and Kester, NACA TN 3097, table III. */
export const CHAPMAN_KESTER = [
  [0.81, 0.929],
  [1.99, 0.745],
  [2.95, 0.623],
  [3.6, 0.551],
];

/** The mean on one side of a sheet of 64 cells that lies along the stream, which it therefore does not disturb. */
export function plateFriction(mach, reynolds, boundaryLayer, angle) {
  const density = (reynolds * viscosityOf(TEMPERATURE)) / (mach * Math.sqrt(1.4 * 287.053 * TEMPERATURE));
  const along = [Math.cos(radians(angle)), Math.sin(radians(angle))];
  return simulate({
    bodies: [
      {
        type: 'box',
        min: [0, 0],
        max: [1, 0],
        rotate: [0, 0, angle],
        translate: along.map((part) => 0.003 - part / 2),
      },
    ],
    domain: { min: [-0.75, -0.5], max: [0.75, 0.5], cells: [96, 64] },
    flow: { type: 'freestream', mach, alpha: angle, density, temperature: TEMPERATURE },
    reference: { area: 2 },
    boundaryLayer,
    stop: { steps: 1 },
  }).summary.totalDrag.friction;
}

/** Blasius's, at the reference temperature of an adiabatic wall as White gives it. */
export function laminarFriction(mach, reynolds) {
  const ratio = 0.5 + 0.039 * mach ** 2 + 0.5 * (1 + 0.17 * mach ** 2);
  return 1.328 * Math.sqrt(viscosityOf(ratio * TEMPERATURE) / (viscosityOf(TEMPERATURE) * ratio * reynolds));
}

export function schoenherrFriction(reynolds) {
  let friction = 0.003;
  for (let turn = 0; turn < 50; turn++) friction = (0.242 / Math.log10(reynolds * friction)) ** 2;
  return friction;
}
