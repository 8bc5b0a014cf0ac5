import { pitotPressure } from '../../support/theory.ts';
import { peakPressureOf } from '../cases/blunt-bodies.ts';
import { bowShockAt, capsuleCase, GREATEST_ROUGHNESS, MACH, orionBody, roughnessOf } from '../cases/capsule.ts';
import { atMost, percent, reported, sizeFigure, skipped, twoPlaces, within } from '../figures.ts';
import { driftOf } from '../measures/drift.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { chart, level } from '../plots/chart.ts';
import { fieldPanel } from '../plots/field.ts';

const PITOT = pitotPressure(MACH);
const TITLES = { generated: 'Generated capsule', orion: 'Orion' };

/** To the time that the example reaches. Its count of steps would end far sooner, as the wake's vacuum shortens them. */
const FULL = { refinement: { levels: 3 }, stop: { steps: undefined, time: 0.00123 } };

function figuresOf({ title, run, snapshot }) {
  return [
    within(`${title}: pitot pressure ratio`, peakPressureOf(snapshot), PITOT, 0.03),
    atMost(`${title}: roughness of the bow shock, in cells`, roughnessOf(snapshot), GREATEST_ROUGHNESS, twoPlaces),
    reported(`${title}: stand-off on the axis`, `${(-bowShockAt(snapshot, 0, 0)).toFixed(3)} m`),
    reported(`${title}: drift of the drag in the last fifth`, percent(driftOf(run))),
    sizeFigure(title, run),
  ];
}

function panelsOf({ title, snapshot }) {
  const section = fieldPanel({
    title: `${title}: ln(p / p∞)`,
    valueAt: (x, z) => Math.log(snapshot.pressureAt([x, 0, z])),
    range: [-1, 6.3],
    columns: 240,
    x: { label: 'x (m)', domain: [-1, 3.8] },
    y: { label: 'z (m)', domain: [-4, 4.8] },
  });
  const shock = fieldPanel({
    title: 'Density ratio, x = −0.1 m',
    valueAt: (y, z) => snapshot.at('density', [-0.1, Math.abs(y), z]) / snapshot.setup.ambient.density,
    range: [5, 6.5],
    columns: 280,
    x: { label: 'y (m)', domain: [-2.8, 2.8] },
    y: { label: 'z (m)', domain: [-4, 4.8] },
  });
  const onPlane = snapshot.wall().filter(({ at }) => at[1] < snapshot.spacing);
  const wall = chart({
    title: 'Wall pressure on y = 0',
    width: 360,
    height: 544,
    series: [
      { label: 'cut cells', style: 'dots', points: onPlane.map(({ at, pressure }) => [at[2], pressure]) },
      level('pitot', PITOT, [-2.6, 2.6]),
    ],
    x: { label: 'z (m)' },
    y: { label: 'p / p∞' },
  });
  return [section, shock, wall];
}

export const capsule = {
  name: 'capsule',
  title: 'Capsule at Mach 20 and 10°',
  hasSingle: true,
  sources({ full, shared }) {
    const changes = full ? FULL : {};
    return {
      generated: capsuleCase(changes),
      ...(shared && { orion: capsuleCase({ ...changes, bodies: [orionBody(shared)] }) }),
    };
  },
  report(runs) {
    const results = Object.entries(runs).map(([label, run]) => ({
      title: TITLES[label],
      run,
      snapshot: new Snapshot(run),
    }));
    return {
      figures: [...results.flatMap(figuresOf), ...(runs.orion ? [] : [skipped(TITLES.orion)])],
      plot: results.map(panelsOf),
    };
  },
};
