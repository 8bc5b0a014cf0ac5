import { radians } from '../../../solver/base/vector.ts';
import { diamondTheory, pressureCoefficient, taylorMaccoll, turned } from '../../support/theory.ts';

const THICKNESS = 0.1;
const TEN_DEGREES = Math.tan(radians(10));

export const exactDiamond = (alpha) => diamondTheory(2, Math.atan(THICKNESS), radians(alpha));

/** In each case, `cells` is how many lie along the body's metre. */
export const diamondCase = (cells, alpha = 0) => ({
  version: 1,
  name: 'Diamond',
  bodies: [
    {
      type: 'polygon',
      points: [
        [0, 0],
        [0.5, -THICKNESS / 2],
        [1, 0],
        [0.5, THICKNESS / 2],
      ],
    },
  ],
  domain: { min: [-0.125, -0.5], max: [1.125, 0.5], cells: [1.25 * cells, cells] },
  flow: { type: 'freestream', mach: 2, alpha },
  reference: { area: 1 },
});

/** Half of a 10° wedge. It runs on out of the domain, so it has no base, and its drag coefficient is its Cp. */
const wedgeCase = (cells) => ({
  version: 1,
  name: 'Wedge',
  bodies: [
    {
      type: 'polygon',
      points: [
        [0, 0],
        [2, -2 * TEN_DEGREES],
        [2, 2 * TEN_DEGREES],
      ],
    },
  ],
  domain: { min: [-0.25, 0], max: [1, 1], cells: [1.25 * cells, cells] },
  boundaries: { yMin: 'reflective' },
  flow: { type: 'freestream', mach: 2 },
  reference: { area: TEN_DEGREES },
});

/** The wedge, revolved. */
const coneCase = (cells) => ({
  ...wedgeCase(cells),
  name: 'Cone',
  axisymmetric: true,
  boundaries: undefined,
  flow: { type: 'freestream', mach: 2.35 },
  reference: { area: Math.PI * TEN_DEGREES ** 2 },
});

/** Each has its case, and the coefficients that theory gives exactly. */
export const SHARP_BODIES = {
  wedge: { caseOf: wedgeCase, exact: () => ({ drag: pressureCoefficient(2, turned(2, radians(10)).pressure) }) },
  cone: {
    caseOf: coneCase,
    exact: () => ({ drag: pressureCoefficient(2.35, taylorMaccoll(2.35, radians(10)).pressure) }),
  },
  diamond: {
    caseOf: (cells) => diamondCase(cells, 4),
    exact() {
      const { drag, lift, pitchingMoment } = exactDiamond(4);
      return { drag, lift, pitchingMoment };
    },
  },
};
