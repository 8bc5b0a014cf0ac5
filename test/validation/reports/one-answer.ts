import { BODIES_OF_REVOLUTION, bodyOfRevolution, sportRocketAt, wingAt } from '../cases/steady-bodies.ts';
import { allAtMost, percent, twoPlaces } from '../figures.ts';

/** Each body has its own, so that twelve runs in 3D cover the range. */
const MACHS = [
  [0.3, 0.8, 2],
  [0.5, 1.2, 4],
  [0.3, 1.5],
  [0.7, 3],
  [0.6, 2],
];
const SOLIDS = Object.entries(BODIES_OF_REVOLUTION).flatMap(([name, points], n) =>
  MACHS[n].map((mach) => ({ name, points, mach })),
);

/** The Mach numbers at which the set-up changes: the sides' kinds and the reach at 1, and the wall's level at 5. */
const THRESHOLDS = [1, 5];
const NUDGE = 0.001;
const SIDES = [-NUDGE, NUDGE];

/** A cone on a tube is stout, and has no edge level, if it is less than three times as long as it is wide. */
function stubAt(length) {
  const source = bodyOfRevolution(
    [
      [0, 0],
      [1.5, 0.5],
      [length, 0.5],
    ],
    2,
    false,
  );
  return { ...source, flow: { ...source.flow, alpha: 2 } };
}

function pairs({ shared }) {
  const bodies = { ...(shared && { Rocket: (mach) => sportRocketAt(shared, mach) }), Wing: wingAt };
  return [
    ...Object.entries(bodies).flatMap(([name, at]) =>
      THRESHOLDS.map((mach) => [`${name} across Mach ${mach}`, SIDES.map((side) => at(mach + side))]),
    ),
    ['Cone and tube across a length of 3 calibres', SIDES.map((side) => stubAt(3 + side))],
    ['Cone and tube across a length of 2 calibres', SIDES.map((side) => stubAt(2 + side))],
  ];
}

const loadsOf = ({ summary: { totalDrag, coefficients, bands } }) => [
  totalDrag.value,
  totalDrag.low,
  totalDrag.high,
  coefficients.lift,
  ...bands.lift,
];

export const oneAnswer = {
  name: 'one-answer',
  isViscous: true,
  title: 'One answer, however it is set up',
  sources: (options) =>
    Object.fromEntries([
      ...SOLIDS.flatMap(({ name, points, mach }) =>
        [false, true].map((isRevolved) => [
          `${name} at ${mach}, ${isRevolved ? 'revolved' : '3D'}`,
          bodyOfRevolution(points, mach, isRevolved),
        ]),
      ),
      ...pairs(options).flatMap(([label, sides]) => sides.map((source, side) => [`${label}, side ${side}`, source])),
    ]),
  report(runs, options) {
    const bodies = Object.keys(BODIES_OF_REVOLUTION).flatMap((name, n) => {
      const both = MACHS[n].map((mach) =>
        ['3D', 'revolved'].map((kind) => runs[`${name} at ${mach}, ${kind}`].summary),
      );
      const label = `${name} at Mach ${MACHS[n].join(', ')}`;
      return [
        allAtMost(
          `${label}: total drag in 3D, against axisymmetric`,
          both.map(([solid, revolved]) => Math.abs(solid.totalDrag.value / revolved.totalDrag.value - 1)),
          0.03,
          percent,
        ),
        allAtMost(
          `${label}: cell updates of the axisymmetric run, over those in 3D`,
          both.map(([solid, revolved]) => revolved.cellUpdates / solid.cellUpdates),
          1,
          twoPlaces,
        ),
      ];
    });
    const steps = pairs(options).map(([label]) => {
      const [below, above] = [0, 1].map((side) => loadsOf(runs[`${label}, side ${side}`]));
      return allAtMost(
        `${label}: step in the total drag, the lift, and the ends of their bands`,
        below.map((value, n) => Math.abs(above[n] / value - 1)),
        0.03,
        percent,
      );
    });
    return { figures: [...bodies, ...steps] };
  },
};
