import { fromFile, rowsOf } from '../cases/measured-drag.ts';
import { atMost, percent, reported, skipped, twoPlaces } from '../figures.ts';
import { greatestSize } from '../measures/statistics.ts';
import { COLORS, chart } from '../plots/chart.ts';

const TITLE = 'Normal force and centre of pressure';
/** That of the drag and stability curves. */
const ALPHA = 2;

/** The long tube whose centre of pressure is furthest off, and a finned body. */
const GATE = ['Cone of 3 on a tube of 10 at Mach 3', 'Basic Finner at Mach 1.832'];

function coneCylinder(nose, tube, mach) {
  const points = [[0, 0], [nose, 0.5], ...(tube > 0 ? [[nose + tube, 0.5]] : [])];
  return {
    version: 1,
    bodies: [{ type: 'revolution', points, units: 'in' }],
    flow: { type: 'freestream', mach, alpha: ALPHA },
    reference: { basis: 'diameter' },
  };
}

const pointsIn = (shared) => [
  ...rowsOf(shared, 'cone_cylinder_tn3527.csv').flatMap((row) =>
    [0, 4, 10].map((tube) => ({
      body: 'Cone-cylinders of NACA TN 3527',
      label: `Cone of ${row.nose_cal} on a tube of ${tube} at Mach ${row.mach}`,
      source: coneCylinder(row.nose_cal, tube, row.mach),
      slope: row[`CNa_${tube}`],
      centre: row[`xcp_${tube}`],
    })),
  ),
  ...rowsOf(shared, 'basic_finner_drev_fits.csv')
    .filter(({ mach }) => mach > 1.25)
    .map(({ mach, CNa, xcp_cal }) => ({
      body: 'Basic Finner from Mach 1.3 up',
      label: `Basic Finner at Mach ${mach}`,
      source: fromFile(shared, 'basic-finner', 0.03, { mach, alpha: ALPHA }, false),
      slope: CNa,
      centre: xcp_cal,
    })),
];

const chosenPoints = ({ shared, gate }) => pointsIn(shared).filter(({ label }) => !gate || GATE.includes(label));

function errorFigures(name, points) {
  const worst = points.length > 1 ? 'worst ' : '';
  const slopes = points.map(({ own, slope }) => own.slope / slope - 1);
  const centres = points.map(({ own, centre }) => own.centre - centre);
  return [
    atMost(`${name}: ${worst}error of the normal force slope`, greatestSize(slopes), 0.1, percent),
    atMost(`${name}: ${worst}error of the centre of pressure, in calibres`, greatestSize(centres), 0.3, twoPlaces),
  ];
}

export const stability = {
  name: 'stability',
  isViscous: true,
  title: TITLE,
  isInGate: true,
  sources: (options) =>
    Object.fromEntries((options.shared ? chosenPoints(options) : []).map(({ label, source }) => [label, source])),
  report(runs, { shared, gate }) {
    if (!shared) return { figures: [skipped(TITLE)] };
    const points = chosenPoints({ shared, gate }).map((point) => {
      const { summary, setup } = runs[point.label];
      return {
        ...point,
        own: {
          slope: summary.stability.normalSlope,
          centre: summary.stability.centerOfPressure / setup.reference.length,
        },
      };
    });
    const singles = points
      .filter(({ label }) => GATE.includes(label))
      .flatMap((point) => errorFigures(point.label, [point]));
    if (gate) return { figures: singles };
    const bodies = [...new Set(points.map(({ body }) => body))].map((name) => [
      name,
      points.filter(({ body }) => body === name),
    ]);
    const plotOf = (key, title) =>
      chart({
        title,
        series: [
          { points: [[0, 0], Array(2).fill(Math.max(...points.map((point) => point[key])))], style: 'dashes' },
          ...bodies.map(([label, own], n) => ({
            label,
            points: own.map((point) => [point[key], point.own[key]]),
            style: 'rings',
            color: COLORS[n],
          })),
        ],
        x: { label: 'Measured' },
        y: { label: 'Kerf at Draft' },
      });
    return {
      figures: [
        ...bodies.flatMap(([name, some]) => errorFigures(`${name}, ${some.length} points`, some)),
        ...singles,
        ...points.map(({ label, own, slope, centre }) =>
          reported(label, `${twoPlaces(own.slope)}; ${twoPlaces(own.centre)}`, `${slope}; ${centre}`),
        ),
      ],
      plot: [[plotOf('slope', 'Normal force slope, per radian'), plotOf('centre', 'Centre of pressure, in calibres')]],
    };
  },
};
