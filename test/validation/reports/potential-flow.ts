import { potentialLift } from '../../support/panel-method.ts';
import { aerofoilAt, MUNK_SLOPE, spheroid } from '../cases/steady-bodies.ts';
import { placings } from '../cases/true-shape.ts';
import { allAtMost, atMost, fourPlaces, percent, twoPlaces } from '../figures.ts';
import { chart } from '../plots/chart.ts';

const ALPHA = (2 * Math.PI) / 180;
/** The Mach number and the angle, up to the highest at which the flow stays subsonic. */
const STREAMS = [
  [0.05, 4],
  [0.05, 12],
  [0.15, 0],
  [0.15, 10],
  [0.15, 12],
  [0.3, 2],
  [0.3, 8],
  [0.5, 1],
  [0.5, 4],
];
const IN_GATE = [0.15, 10];
const SHIFTS = placings(STREAMS.length, 2);
const PLACINGS = [undefined, ...placings(2)];

const labelOf = ([mach, alpha]) => `NACA 0012 at Mach ${mach} and ${alpha}°`;
const converged = (source) => ({ ...source, stop: { tolerance: 5e-4 } });

function sources({ gate }) {
  const gated = {
    [labelOf(IN_GATE)]: aerofoilAt(...IN_GATE),
    'Aerofoil, converged': converged(aerofoilAt(...IN_GATE)),
  };
  if (gate) return gated;
  return {
    'Spheroid at Standard': spheroid('standard'),
    ...gated,
    ...Object.fromEntries(
      STREAMS.map((stream, n) => [`${labelOf(stream)}, shifted`, aerofoilAt(...stream, SHIFTS[n])]),
    ),
    ...Object.fromEntries(PLACINGS.map((placing, n) => [`Spheroid ${n}`, spheroid('draft', placing)])),
    'Spheroid, converged': converged(spheroid('draft')),
  };
}

/** With no angle, the error is the lift itself. */
function liftErrorOf({ source: { flow }, summary }) {
  const exact = potentialLift(flow.mach, flow.alpha);
  return Math.abs(flow.alpha ? summary.coefficients.lift / exact - 1 : summary.coefficients.lift);
}

const aerofoilFigures = (label, runs) => [
  allAtMost(`${label}: error of the lift`, runs.map(liftErrorOf), 0.03, percent),
  allAtMost(
    `${label}: drag`,
    runs.map(({ summary }) => Math.abs(summary.coefficients.drag)),
    0.002,
    fourPlaces,
  ),
];

function spheroidFigures(label, runs, fraction) {
  const each = (read) => runs.map(({ summary }) => Math.abs(read(summary.coefficients)));
  return [
    allAtMost(
      `${label}: drag`,
      each(({ drag }) => drag),
      0.015 * fraction,
      fourPlaces,
    ),
    allAtMost(
      `${label}: normal force slope`,
      each(({ lift, drag }) => (lift * Math.cos(ALPHA) + drag * Math.sin(ALPHA)) / ALPHA),
      0.35 * fraction,
      twoPlaces,
    ),
    allAtMost(
      `${label}: error of the moment, against Munk`,
      each(({ moment }) => moment[1] / ALPHA / MUNK_SLOPE - 1),
      0.04 * fraction,
      percent,
    ),
  ];
}

/** From the step at which the last mesh's residual falls below a thousandth, or over its last four steps if that is longer. */
function convergenceFigures(label, { history }) {
  const since = Math.min(history.length - 4, history.findLastIndex(({ fluxResidual }) => fluxResidual > 1e-3) + 1);
  const drifts = ['lift', 'drag'].map((key) => {
    const values = history.slice(since).map(({ coefficients }) => coefficients[key]);
    return (Math.max(...values) - Math.min(...values)) / Math.max(0.05, Math.abs(history.at(-1).coefficients.lift));
  });
  return [
    atMost(`${label}, with a tolerance of 0.05%: last residual`, history.at(-1).fluxResidual, 1e-3),
    allAtMost(`${label}: change of the lift and drag after the residual has fallen by 1,000`, drifts, 0.01, percent),
  ];
}

export const potentialFlow = {
  name: 'potential-flow',
  title: 'Subsonic flow, against potential theory',
  isInGate: true,
  sources,
  report(runs, { gate }) {
    const gated = [
      ...aerofoilFigures(labelOf(IN_GATE), [runs[labelOf(IN_GATE)]]),
      ...convergenceFigures('NACA 0012', runs['Aerofoil, converged']),
    ];
    if (gate) return { figures: gated };
    const shifted = STREAMS.map((stream) => runs[`${labelOf(stream)}, shifted`]);
    const series = [
      {
        label: 'Potential flow',
        points: shifted.map(({ source: { flow } }) => [flow.alpha, potentialLift(flow.mach, flow.alpha)]),
        style: 'rings',
      },
      {
        label: 'Kerf at Draft',
        points: shifted.map(({ source, summary }) => [source.flow.alpha, summary.coefficients.lift]),
        style: 'dots',
      },
    ];
    return {
      figures: [
        ...gated,
        ...aerofoilFigures(`NACA 0012 in ${STREAMS.length} streams from Mach 0.05 to 0.5 and 0° to 12°`, shifted),
        ...spheroidFigures(
          'A 6:1 spheroid at Draft, in three placings',
          PLACINGS.map((_, n) => runs[`Spheroid ${n}`]),
          1,
        ),
        ...spheroidFigures('A 6:1 spheroid at Standard', [runs['Spheroid at Standard']], 1 / 3),
        ...convergenceFigures('The spheroid', runs['Spheroid, converged']),
      ],
      plot: [
        [
          chart({
            title: 'The lift of a NACA 0012, from Mach 0.05 to 0.5',
            series,
            width: 760,
            x: { label: 'Angle, in degrees' },
            y: { label: 'Lift coefficient' },
          }),
        ],
      ],
    };
  },
};
