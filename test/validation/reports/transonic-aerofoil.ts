import { liftingAerofoilCase, VASSBERG, wallCpOf } from '../cases/transonic.ts';
import { offBy, reported, within } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { chart } from '../plots/chart.ts';
import { fieldPanel } from '../plots/field.ts';

const MACH = 0.8;

function plotOf(snapshot) {
  const wall = wallCpOf(snapshot, MACH);
  const sideOf = (sign) => wall.filter(({ at }) => sign * at[1] > 0).map(({ at, cp }) => [at[0], cp]);
  const pressures = chart({
    title: 'Surface pressure',
    series: [
      { label: 'upper', points: sideOf(1) },
      { label: 'lower', points: sideOf(-1) },
    ],
    x: { label: 'x / c', domain: [-0.02, 1] },
    y: { label: 'Cp', reverse: true },
  });
  const picture = fieldPanel({
    title: 'Mach number',
    valueAt: (x, y) => snapshot.at('mach', [x, y]),
    range: [0.4, 1.4],
    columns: 394,
    x: { label: 'x / c', domain: [-0.5, 1.5] },
    y: { label: 'y / c', domain: [-0.5, 1] },
  });
  return [[pressures, picture]];
}

export const transonicAerofoil = {
  name: 'transonic-aerofoil',
  title: 'NACA 0012 at 1.25°',
  sources: () => ({
    transonic: liftingAerofoilCase({ mach: MACH, levels: 7 }),
    lpfs: liftingAerofoilCase({ mach: MACH, levels: 7, wallOrder: 1 }),
    near: liftingAerofoilCase({ mach: 0.5, levels: 6, reach: 4 }),
    far: liftingAerofoilCase({ mach: 0.5, levels: 6, reach: 16 }),
  }),
  report(runs) {
    const [transonic, lpfs, near, far] = Object.values(runs).map(({ summary }) => summary.coefficients);
    return {
      figures: [
        within('Mach 0.8: lift coefficient', transonic.lift, VASSBERG.lift, 0.03),
        within('Mach 0.8: drag coefficient', transonic.drag, VASSBERG.drag, 0.05),
        reported('Mach 0.8, first-order wall: lift', offBy(lpfs.lift, VASSBERG.lift)),
        reported('Mach 0.8, first-order wall: drag', offBy(lpfs.drag, VASSBERG.drag)),
        within('Mach 0.5: lift coefficient, with the far field 16 chords away', far.lift, VASSBERG.subsonicLift, 0.03),
        within('Mach 0.5: lift coefficient with the far field 4 chords away, against 16', near.lift, far.lift, 0.01),
      ],
      plot: plotOf(new Snapshot(runs.transonic)),
    };
  },
};
