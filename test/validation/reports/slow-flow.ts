import { atMost, fourPlaces, within } from '../figures.ts';
import { chart, reference } from '../plots/chart.ts';

/** Of a NACA 0012 at 4°: potential flow's 0.48, and Vassberg and Jameson's 0.180 at Mach 0.5 and 1.25°. */
const LIFTS = { 0.1: 0.48, 0.5: 0.576 };
const COARSE = { domain: { min: [-3.5, -4], max: [4.5, 4], cells: [32, 32] }, refinement: { levels: 4 } };
const aerofoil = (mach) => ({
  version: 1,
  bodies: [{ type: 'naca', digits: '0012' }],
  flow: { type: 'freestream', mach, alpha: 4 },
});

const SOURCES = {
  'Mach 0.1, Draft': aerofoil(0.1),
  'Mach 0.1, 64 cells a chord': { ...aerofoil(0.1), ...COARSE },
  'Mach 0.5, 64 cells a chord': { ...aerofoil(0.5), ...COARSE },
};

export const slowFlow = {
  name: 'slow-flow',
  title: 'An aerofoil in a slow stream',
  sources: () => SOURCES,
  report(runs) {
    const figures = Object.entries(runs).flatMap(([label, { source, summary }]) => [
      within(`${label}: lift coefficient`, summary.coefficients.lift, LIFTS[source.flow.mach], 0.05),
      atMost(`${label}: false drag coefficient`, Math.abs(summary.coefficients.drag), 0.005, fourPlaces),
    ]);
    const series = Object.entries(runs).map(([label, { source, history }]) => ({
      label,
      points: history.map(({ step, coefficients }) => [step, coefficients.lift / LIFTS[source.flow.mach]]),
    }));
    const exact = reference(
      '',
      [0, Math.max(...series.map(({ points }) => points.length))].map((step) => [step, 1]),
    );
    return {
      figures,
      plot: [
        [
          chart({
            title: 'Lift over the exact one',
            series: [...series, exact],
            width: 760,
            x: { label: 'Step' },
            y: { label: 'Share', domain: [0.6, 1.1] },
          }),
        ],
      ],
    };
  },
};
