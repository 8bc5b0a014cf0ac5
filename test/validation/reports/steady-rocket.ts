import { norm } from '../../../solver/base/vector.ts';
import { CALIBRE, SU2_ROCKET, sportRocketAt } from '../cases/steady-bodies.ts';
import { placings } from '../cases/true-shape.ts';
import { allAtMost, atLeast, percent, reported, skipped, twoPlaces } from '../figures.ts';
import { chart } from '../plots/chart.ts';

const TITLE = 'A rocket’s steady state';
const ALPHA = (2 * Math.PI) / 180;
const MACHS = [0.3, 0.8, 0.95, 2];
const PLACINGS = placings(2);

const shortSteps = (source) => ({ ...source, scheme: { cfl: 0.8 / 3 } });

function sources({ shared, gate }) {
  if (!shared) return {};
  if (gate) return { 'Mach 0.3': sportRocketAt(shared, 0.3) };
  return Object.fromEntries([
    ...MACHS.flatMap((mach) => [
      [`Mach ${mach}`, sportRocketAt(shared, mach)],
      [`Mach ${mach}, short steps`, shortSteps(sportRocketAt(shared, mach))],
    ]),
    ...Object.keys(SU2_ROCKET).flatMap((mach) =>
      PLACINGS.map((placing, n) => [`Mach ${mach}, placing ${n}`, sportRocketAt(shared, Number(mach), placing)]),
    ),
  ]);
}

/** From the coefficients, which do not need the body's axis to have been found. */
function loadsOf({ summary: { coefficients, totalDrag }, setup }) {
  const normal = coefficients.lift * Math.cos(ALPHA) + coefficients.drag * Math.sin(ALPHA);
  const centre = setup.reference.momentCenter[0] / CALIBRE - coefficients.moment[1] / normal;
  return {
    slope: normal / ALPHA,
    centre,
    drag: coefficients.drag,
    total: totalDrag.value,
    moment: norm(coefficients.moment),
  };
}

function tubeSlopeOf({ summary }, names) {
  const parts = summary.parts.filter(({ name }) => names.includes(name));
  return (
    parts.reduce((sum, { coefficients: { lift, drag } }) => sum + lift * Math.cos(ALPHA) + drag * Math.sin(ALPHA), 0) /
    ALPHA
  );
}

function againstSu2(label, mach, runs) {
  const { slope, centre } = SU2_ROCKET[mach];
  const loads = runs.map(loadsOf);
  const holds = ([low, high], value) => Number(low <= value && value <= high);
  const held = runs.flatMap(({ summary: { bands } }) => [
    holds(bands.normalSlope, slope),
    holds(bands.centerOfPressure, centre * CALIBRE),
  ]);
  return [
    allAtMost(
      `${label}: error of the normal force slope, against SU2’s ${slope}`,
      loads.map((own) => Math.abs(own.slope / slope - 1)),
      0.07,
      percent,
    ),
    allAtMost(
      `${label}: error of the centre of pressure, against SU2’s ${centre} calibres`,
      loads.map((own) => Math.abs(own.centre - centre)),
      0.25,
      twoPlaces,
    ),
    atLeast(`${label}: bands that hold SU2’s values`, held.reduce((a, b) => a + b) / held.length, 1, percent),
    allAtMost(
      `${label}: slope of the tube, from 4 to 9 calibres`,
      runs.map((run) => Math.abs(tubeSlopeOf(run, ['Tube']))),
      0.5,
      twoPlaces,
    ),
  ];
}

function stepFigure(mach, runs) {
  const [usual, short] = [runs[`Mach ${mach}`], runs[`Mach ${mach}, short steps`]].map(loadsOf);
  const changes = Object.keys(usual).map((key) => Math.abs(short[key] / usual[key] - 1));
  return allAtMost(
    `Mach ${mach}, with a third of the Courant number: change of the slope, centre, drag, total drag and moment`,
    changes,
    0.01,
    percent,
  );
}

export const steadyRocket = {
  name: 'steady-rocket',
  title: TITLE,
  isInGate: true,
  sources,
  report(runs, { shared, gate }) {
    if (!shared) return { figures: [skipped(TITLE)] };
    const upright = againstSu2('Mach 0.3, as the file has it', 0.3, [runs['Mach 0.3']]);
    if (gate) return { figures: upright };
    const placed = (mach) => [runs[`Mach ${mach}`], ...PLACINGS.map((_, n) => runs[`Mach ${mach}, placing ${n}`])];
    const series = MACHS.map((mach) => ({
      label: `Mach ${mach}`,
      points: runs[`Mach ${mach}`].history.map(({ step, fluxResidual }) => [step, Math.log10(fluxResidual)]),
    }));
    return {
      figures: [
        ...upright,
        ...Object.keys(SU2_ROCKET).flatMap((mach) => [
          ...againstSu2(`Mach ${mach}, in three placings`, mach, placed(mach)),
          allAtMost(
            `Mach ${mach}, in three placings: slope of the tube right up to the fins`,
            placed(mach).map((run) => tubeSlopeOf(run, ['Tube', 'Ahead of the fins'])),
            0.5,
            twoPlaces,
          ),
        ]),
        ...MACHS.map((mach) => stepFigure(mach, runs)),
        ...MACHS.map((mach) => {
          const { slope, centre } = loadsOf(runs[`Mach ${mach}`]);
          return reported(
            `Mach ${mach}: normal force slope; centre of pressure`,
            `${twoPlaces(slope)}; ${twoPlaces(centre)}`,
          );
        }),
      ],
      plot: [
        [
          chart({
            title: 'The residual, which rises as the finer mesh takes over',
            series,
            width: 760,
            x: { label: 'Step' },
            y: { label: 'Logarithm of the residual' },
          }),
        ],
      ],
    };
  },
};
