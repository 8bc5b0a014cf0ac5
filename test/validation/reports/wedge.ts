import { radians } from '../../../solver/base/vector.ts';
import { threeShocks } from '../../support/theory.ts';
import { MACH, oscillationOf, reflectionOf, SLOPE, slipLineOf, wallPressureOf, wedgeCase } from '../cases/wedge.ts';
import { atMost, inDegrees, near, percent, reported, twoPlaces, within } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { spaced } from '../measures/statistics.ts';
import { chart } from '../plots/chart.ts';
import { fieldPanel } from '../plots/field.ts';

const FLUXES = ['lpfs', 'kbn'];

function structureFigures(snapshot) {
  const { triplePoint, pathAngle, stemAngle, stemPoint } = reflectionOf(snapshot);
  const slip = slipLineOf(snapshot, triplePoint);
  const theory = threeShocks(MACH, pathAngle);
  const pressure = snapshot.pressureAt(triplePoint.map((coordinate) => coordinate - 0.3));
  const levels = [stemPoint, triplePoint, slip.point].map((point) => snapshot.at('level', point));
  return [
    near('Angle between the Mach stem and the wall', stemAngle, Math.PI / 2, radians(3), inDegrees),
    reported('Triple point’s path, above the wall', inDegrees(pathAngle - SLOPE)),
    within('Pressure ratio behind the triple point', pressure, theory.pressure, 0.03),
    within('Density ratio across the slip line', slip.density, theory.slipDensity, 0.02),
    within('Pressure ratio across the slip line', slip.pressure, 1, 0.01),
    near('Coarsest mesh level at the stem, the triple point and the slip line', Math.min(...levels), 2, 0),
  ];
}

function oscillationFigures(snapshots) {
  const [lpfs, kbn] = snapshots.map(oscillationOf);
  const text = ({ rms, peak }) => `${percent(rms)}, ${percent(peak)}`;
  return [
    reported('Wall oscillation with LPFS: RMS, peak', text(lpfs)),
    reported('Wall oscillation with KBN: RMS, peak', text(kbn)),
    reported('Overshoot at the stem: LPFS, KBN', `${percent(lpfs.overshoot)}, ${percent(kbn.overshoot)}`),
    atMost('RMS oscillation of the wall pressure with LPFS, over that with KBN', lpfs.rms / kbn.rms, 0.5, twoPlaces),
  ];
}

function pictures(snapshot) {
  const frame = { columns: 500, x: { label: 'x (m)', domain: [0, 25] }, y: { label: 'y (m)', domain: [0, 16.5] } };
  const contours = snapshot.contours(spaced(1.325, 3.975, 54));
  return [
    fieldPanel({ title: 'Density contours', valueAt: (x, y) => snapshot.at('density', [x, y]), contours, ...frame }),
    fieldPanel({ title: 'Refinement level', valueAt: (x, y) => snapshot.at('level', [x, y]), range: [0, 2], ...frame }),
  ];
}

function wallChart(title, snapshots, [from, to], pressures) {
  const series = snapshots.map((snapshot, n) => ({
    label: FLUXES[n].toUpperCase(),
    points: wallPressureOf(snapshot).filter(([along]) => along > from && along < to),
  }));
  return chart({
    title,
    width: 588,
    series,
    x: { label: 'Distance along the wedge (m)', domain: [from, to] },
    y: { label: 'p / p₀ in the cut cells', domain: pressures },
  });
}

export const wedge = {
  name: 'wedge',
  title: 'Mach 1.7 shock on a 30° wedge',
  hasSingle: true,
  sources: ({ full }) =>
    Object.fromEntries(FLUXES.map((cutFlux) => [cutFlux, wedgeCase(full ? 500 : 250, { cutFlux })])),
  report(runs) {
    const snapshots = FLUXES.map((flux) => new Snapshot(runs[flux]));
    const { foot } = oscillationOf(snapshots[0]);
    const behindStem = [foot - 2, foot + 0.2];
    return {
      figures: [...structureFigures(snapshots[0]), ...oscillationFigures(snapshots)],
      plot: [
        pictures(snapshots[0]),
        [
          wallChart('Wall pressure', snapshots, [0, 20]),
          wallChart('Behind the Mach stem', snapshots, behindStem, [4.4, 5.6]),
        ],
      ],
    };
  },
};
