import { stagnationPressure } from '../../support/theory.ts';
import { aerofoilCase, CHORD, cpError, cpOf, MACH, nosePressureOf, readLadson } from '../cases/naca0012.ts';
import { atLeast, atMost, digits, listOf, offBy, percent, reported, skipped, twoPlaces, within } from '../figures.ts';
import { driftOf } from '../measures/drift.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { greatest, ordersOf, spaced } from '../measures/statistics.ts';
import { COLORS, chart, level, reference } from '../plots/chart.ts';
import { logAxis } from '../plots/convergence.ts';
import { fieldPanel } from '../plots/field.ts';

const LEVELS = [4, 5, 6, 7];
const FINEST = LEVELS.at(-1);
const STAGNATION = stagnationPressure(MACH);

function dragFigures(runs, drags) {
  const orders = ordersOf(drags.slice(0, -1), drags.slice(1));
  return [
    reported(
      `Drag coefficient on ${LEVELS.join(', ')} levels`,
      listOf(drags, (drag) => digits(drag)),
      '0',
    ),
    {
      ...atLeast('Order at which the false drag falls, from each mesh to the next', Math.min(...orders), 1),
      value: listOf(orders, twoPlaces),
    },
    atMost(
      'Variation of the drag in the last fifth of a run, on the worst mesh',
      greatest(LEVELS.map((levels) => driftOf(runs[levels]))),
      0.05,
      percent,
    ),
  ];
}

/** Through the centres of the cells ahead of the nose, and last the cut cell. */
function streamlineOf(snapshot) {
  const { spacing, setup } = snapshot;
  const noseCell = Math.floor(-setup.domain.min[0] / spacing);
  const centres = spaced(noseCell - 11.5, noseCell - 0.5, 12).map((cell) => setup.domain.min[0] + cell * spacing);
  return [...centres.map((x) => [x / CHORD, snapshot.pressureAt([x, 0])]), [0, nosePressureOf(snapshot)]];
}

function noseRow(lpfs, kbn) {
  const lines = [lpfs, kbn].map(streamlineOf);
  const series = [
    { label: 'LPFS', points: lines[0] },
    { label: 'KBN', points: lines[1] },
  ];
  const dots = series.map(({ points }, n) => ({ points, style: 'dots', color: COLORS[n] }));
  const streamline = chart({
    title: 'Along the stagnation streamline',
    series: [...series, ...dots, level('isentropic', STAGNATION, [lines[0][0][0], 0])],
    x: { label: 'x / c' },
    y: { label: 'p / p∞' },
  });
  const picture = fieldPanel({
    title: 'p / p∞ at the nose, LPFS',
    valueAt: (x, y) => lpfs.pressureAt([x * CHORD, y * CHORD]),
    range: [0.9, 1.28],
    columns: 400,
    x: { label: 'x / c', domain: [-0.04, 0.04] },
    y: { label: 'y / c', domain: [0, 0.06] },
  });
  return [streamline, picture];
}

function surfaceRow(cp, measured, drags, cellsPerChord) {
  const pressures = chart({
    title: 'Surface pressure',
    series: [
      { label: 'LPFS', points: cp },
      ...(measured ? [reference('Ladson, Hill and Johnson (1987)', measured, 'rings')] : []),
    ],
    x: { label: 'x / c', domain: [-0.02, 1] },
    y: { label: 'Cp', reverse: true },
  });
  const points = cellsPerChord.map((cells, n) => [cells, drags[n]]);
  const firstOrder = cellsPerChord.map((cells) => [cells, (drags[0] * cellsPerChord[0]) / cells]);
  const convergence = chart({
    title: 'Drag, which should be zero',
    series: [
      { label: 'LPFS', points },
      { points, style: 'dots', color: COLORS[0] },
      reference('first order', firstOrder),
    ],
    x: logAxis('Finest cells along the chord', cellsPerChord),
    y: { type: 'log', label: 'Drag coefficient', tickFormat: '.0e' },
  });
  return [pressures, convergence];
}

export const naca0012 = {
  name: 'naca0012',
  title: 'NACA 0012 at Mach 0.6',
  hasSingle: true,
  sources: ({ full }) => ({
    ...Object.fromEntries(LEVELS.map((levels) => [levels, aerofoilCase({ levels, isWhole: full })])),
    // Only its nose is needed, which settles long before the drag.
    kbn: { ...aerofoilCase({ levels: FINEST, cutFlux: 'kbn', isWhole: full }), stop: { steps: 140 } },
  }),
  report(runs, { shared }) {
    const [lpfs, kbn] = [runs[FINEST], runs.kbn].map((run) => new Snapshot(run));
    const drags = LEVELS.map((levels) => runs[levels].summary.coefficients.drag);
    const cellsPerChord = LEVELS.map((levels) => Math.round(CHORD / lpfs.spacing / 2 ** (FINEST - levels)));
    const measured = shared && readLadson(shared);
    const cpLabel = 'RMS difference from the measured Cp, behind 5% of the chord';
    return {
      figures: [
        within('Stagnation pressure ratio at the nose', nosePressureOf(lpfs), STAGNATION, 0.01),
        reported(
          'Stagnation pressure ratio with the KBN flux',
          offBy(nosePressureOf(kbn), STAGNATION),
          digits(STAGNATION, 5),
        ),
        measured ? atMost(cpLabel, cpError(cpOf(lpfs), measured), 0.05, (error) => error.toFixed(3)) : skipped(cpLabel),
        ...dragFigures(runs, drags),
      ],
      plot: [noseRow(lpfs, kbn), surfaceRow(cpOf(lpfs), measured, drags, cellsPerChord)],
    };
  },
};
