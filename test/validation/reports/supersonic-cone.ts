import { EXACT, rearPressuresOf, shockAngleOf, supersonicConeCase } from '../cases/supersonic-cone.ts';
import { atMost, inDegrees, percent, reported, within } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { greatestSize, mean } from '../measures/statistics.ts';
import { COLORS, chart, level } from '../plots/chart.ts';
import { fieldPanel } from '../plots/field.ts';

function plotOf(snapshot) {
  const exactShock = [0, 1].map((x) => [x, x * Math.tan(EXACT.shockAngle)]);
  const picture = fieldPanel({
    title: 'p / p∞ in the plane z = 0',
    valueAt: (x, y) => snapshot.pressureAt([x, y]),
    range: [1, 1.4],
    series: [{ label: 'exact shock', points: exactShock, style: 'dashes', color: COLORS[1] }],
    columns: 500,
    x: { label: 'x (m)', domain: [0, 1] },
    y: { label: 'y (m)', domain: [0, 0.6] },
  });
  const points = snapshot.wall().map(({ at, pressure }) => [at[0], pressure]);
  const surface = chart({
    title: 'Surface pressure',
    series: [{ label: 'every cut cell', points, style: 'dots' }, level('Taylor–Maccoll', EXACT.pressure, [0, 1])],
    x: { label: 'x (m)' },
    y: { label: 'p / p∞' },
  });
  return [[picture, surface]];
}

export const supersonicCone = {
  name: 'supersonic-cone',
  title: '10° cone at Mach 2.35',
  hasSingle: true,
  sources: ({ full }) => ({ run: supersonicConeCase(full ? 3 : 2) }),
  report({ run }) {
    const snapshot = new Snapshot(run);
    const pressures = rearPressuresOf(snapshot);
    const worst = greatestSize(pressures.map((pressure) => pressure / EXACT.pressure - 1));
    return {
      figures: [
        within('Mean wall pressure ratio on the rear half', mean(pressures), EXACT.pressure, 0.02),
        atMost('Greatest pressure error in any cut cell of the rear half', worst, 0.02, percent),
        reported('Shock angle', inDegrees(shockAngleOf(snapshot)), inDegrees(EXACT.shockAngle)),
      ],
      plot: plotOf(snapshot),
    };
  },
};
