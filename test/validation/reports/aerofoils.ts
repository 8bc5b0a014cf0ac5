import { savedSection } from '../../../solver/service/runs/distributions.ts';
import { rowsOf } from '../cases/measured-drag.ts';
import { ladsonCase, oneraCase, raeCase } from '../cases/viscous.ts';
import { atLeast, atMost, near, percent, skipped, twoPlaces, within } from '../figures.ts';
import { interpolate, mean, spaced } from '../measures/statistics.ts';
import { chart, reference } from '../plots/chart.ts';

const TITLE = 'Aerofoils and a wing, with their boundary layers';
const ANGLES = [0, 2, 4, 6, 8, 10, 12];
const STALLED = 18;
const IN_GATE = { angle: 10, rae: 9 };

const raeRows = ({ shared, gate }) =>
  rowsOf(shared, 'rae2822_forces.csv').filter((row) => !gate || row.case === IN_GATE.rae);

/** The section's normal force is its lift to within 0.1%. */
function sources({ shared, gate }) {
  if (!shared) return {};
  return Object.fromEntries([
    ...(gate ? [] : [['ONERA M6', oneraCase(shared)]]),
    ...raeRows({ shared, gate }).map((row) => [
      `RAE 2822, case ${row.case}`,
      { ...raeCase(shared, row), lift: row.CN },
    ]),
    ...(gate ? [IN_GATE.angle] : [...ANGLES, STALLED]).map((angle) => [`NACA 0012 at ${angle}°`, ladsonCase(angle)]),
  ]);
}

/** Points [x, value] of a field, as `kerf section` gives them. The sides part at the chord line's foremost point. */
function sidesOf(folder, field) {
  const { x, series } = savedSection(folder, field);
  const points = x.values.map((at, n) => [at, series[0].values[n], series.at(-1).values[n]]).filter(([at]) => at >= 0);
  const heightAt = (at) =>
    mean(
      [Math.min, Math.max].map((pick) =>
        pick(...points.filter(([other]) => Math.abs(other - at) < 0.01).map(([, y]) => y)),
      ),
    );
  const sideOf = (sign) =>
    points
      .filter(([at, y]) => at > 0.01 && at < 0.985 && sign * (y - heightAt(at)) > 0)
      .map(([at, , value]) => [at, value])
      .sort((a, b) => a[0] - b[0]);
  return { upper: sideOf(1), lower: sideOf(-1) };
}

/** Where the pressure rises fastest, over the spacing of the taps. */
const shockOf = (upper) =>
  spaced(0.3, 0.7, 200).reduce((best, x) => {
    const riseAt = (at) => interpolate(upper, at + 0.025) - interpolate(upper, at - 0.025);
    return riseAt(x) > riseAt(best) ? x : best;
  });

function sectionChart(title, sides, measured, y) {
  const computed = Object.entries(sides).map(([label, points]) => ({ label, points }));
  const series = [...computed, reference('measured', measured, 'rings')];
  return chart({ title, width: 340, height: 330, series, x: { label: 'x / c' }, y });
}

function raeResults(row, { alpha, summary, folder }, shared) {
  const label = `RAE 2822, case ${row.case}`;
  const own = (name) => rowsOf(shared, name).filter((each) => each.case === row.case);
  const taps = own('rae2822_cp.csv');
  const [pressures, thetas] = ['cp', 'momentumThickness'].map((field) => sidesOf(folder, field));
  const upperTaps = taps.filter(({ side }) => side === 'upper').map(({ x, Cp }) => [x, Cp]);
  const stations = own('rae2822_layer.csv').filter(({ side }) => side in thetas);
  return {
    figures: [
      within(`${label}: drag`, summary.totalDrag.value, row.CD, 0.1),
      near(`${label}: angle, in degrees`, alpha, row.alpha_corrected, 0.3, twoPlaces),
      ...(taps.length > 0
        ? [near(`${label}: place of the shock`, shockOf(pressures.upper), shockOf(upperTaps), 0.03, twoPlaces)]
        : []),
    ],
    thetaErrors: stations.map(({ x, side, theta }) => interpolate(thetas[side], x) / theta - 1),
    charts: [
      sectionChart(
        label,
        pressures,
        taps.map(({ x, Cp }) => [x, Cp]),
        { label: 'Cp', reverse: true },
      ),
      sectionChart(
        label,
        thetas,
        stations.map(({ x, theta }) => [x, theta]),
        { label: 'θ / c' },
      ),
    ],
  };
}

/** The mean of Ladson's three grits, each between its own angles. */
function ladsonAt(shared, angle, key) {
  const grits = Map.groupBy(rowsOf(shared, 'naca0012_ladson_forces.csv'), ({ grit }) => grit).values();
  return mean(
    [...grits].map((rows) =>
      interpolate(
        rows.map((row) => [row.alpha_deg, row[key]]).sort((a, b) => a[0] - b[0]),
        angle,
      ),
    ),
  );
}

function ladsonFigures(runs, angle, shared) {
  const label = `NACA 0012 at ${angle}°`;
  const { coefficients, totalDrag } = runs[label].summary;
  return [
    ...(angle > 0 ? [within(`${label}: lift`, coefficients.lift, ladsonAt(shared, angle, 'CL'), 0.04)] : []),
    within(`${label}: drag`, totalDrag.value, ladsonAt(shared, angle, 'CD'), 0.1),
  ];
}

export const aerofoils = {
  name: 'aerofoils',
  title: TITLE,
  isViscous: true,
  isInGate: true,
  sources,
  report(runs, { shared, gate }) {
    if (!shared) return { figures: [skipped(TITLE)] };
    const rae = raeRows({ shared, gate }).map((row) => raeResults(row, runs[`RAE 2822, case ${row.case}`], shared));
    const ofRae = rae.flatMap(({ figures }) => figures);
    if (gate) return { figures: [...ofRae, ...ladsonFigures(runs, IN_GATE.angle, shared)] };

    const errors = rae.flatMap(({ thetaErrors }) => thetaErrors);
    const flagged = [...ANGLES, STALLED].map(
      (angle) => !!runs[`NACA 0012 at ${angle}°`].summary.totalDrag.isStalled !== (angle === STALLED),
    );
    const rans = rowsOf(shared, 'onera_m6_forces_sa.csv');
    const wing = runs['ONERA M6'].summary;
    return {
      figures: [
        ...ofRae,
        atLeast(
          `RAE 2822, ${errors.length} stations: θ within 15%`,
          mean(errors.map((error) => Number(Math.abs(error) <= 0.15))),
          0.9,
          percent,
        ),
        ...ANGLES.flatMap((angle) => ladsonFigures(runs, angle, shared)),
        atMost(
          `NACA 0012: angles wrongly called stalled or not, of those and ${STALLED}°`,
          flagged.filter(Boolean).length,
          0,
        ),
        within('ONERA M6: lift', wing.coefficients.lift, mean(rans.map(({ CL }) => CL)), 0.04),
        within('ONERA M6: drag', wing.totalDrag.value, mean(rans.map(({ CD }) => CD)), 0.07),
      ],
      plot: [0, 1].map((row) => rae.map(({ charts }) => charts[row])),
    };
  },
};
