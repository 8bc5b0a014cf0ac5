import { BILLIG_STANDOFF, pitotPressure } from '../../support/theory.ts';
import { bluntCase, MACH_NUMBERS, peakPressureOf, SHAPES, standoffOf } from '../cases/blunt-bodies.ts';
import { example } from '../examples.ts';
import { percent, reported, within } from '../figures.ts';
import { driftOf } from '../measures/drift.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { greatest } from '../measures/statistics.ts';
import { COLORS } from '../plots/chart.ts';
import { fieldPanel } from '../plots/field.ts';

const PAIRS = SHAPES.flatMap((shape) => MACH_NUMBERS.map((mach) => ({ shape, mach, label: `${shape}-${mach}` })));
const titleOf = ({ shape, mach }) => `${shape[0].toUpperCase()}${shape.slice(1)}, Mach ${mach}`;

function picture({ snapshot, ...pair }) {
  const { shape, mach } = pair;
  const isSphere = shape === 'sphere';
  return fieldPanel({
    title: `${titleOf(pair)}: p / pitot`,
    // The sphere's lower half is the mirror image of the upper.
    valueAt: (x, y) => snapshot.pressureAt([x, isSphere ? Math.abs(y) : y]) / pitotPressure(mach),
    range: [0, 1],
    series: [{ label: 'Billig', points: [[-1 - BILLIG_STANDOFF[shape](mach), 0]], style: 'rings', color: COLORS[1] }],
    columns: 180,
    x: { label: 'x / R', domain: isSphere ? [-1.5, 0] : [-2, 0], ticks: 3 },
    y: { label: 'y / R', domain: isSphere ? [-1.8, 1.8] : [-2.4, 2.4] },
  });
}

export const bluntBodies = {
  name: 'blunt-bodies',
  title: 'Sphere and cylinder at Mach 3 and 6',
  hasSingle: true,
  sources: ({ full }) =>
    Object.fromEntries(
      PAIRS.map(({ shape, mach, label }) => {
        const levels = example(shape).refinement.levels + (full ? 1 : 0);
        return [label, bluntCase(shape, mach, { refinement: { levels } })];
      }),
    ),
  report(runs) {
    const results = PAIRS.map((pair) => ({ ...pair, snapshot: new Snapshot(runs[pair.label]) }));
    const figures = results.flatMap(({ shape, mach, snapshot }) => [
      within(`${titleOf({ shape, mach })}: pitot pressure ratio`, peakPressureOf(snapshot), pitotPressure(mach), 0.03),
      within(
        `${titleOf({ shape, mach })}: shock stand-off, in radii`,
        standoffOf(snapshot, mach),
        BILLIG_STANDOFF[shape](mach),
        0.1,
      ),
    ]);
    const drift = greatest(Object.values(runs).map(driftOf));
    figures.push(reported('Greatest drift of the drag in the last fifth of a run', percent(drift)));
    return { figures, plot: [results.map(picture)] };
  },
};
