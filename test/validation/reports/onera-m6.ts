import {
  chordAt,
  leadingEdgeAt,
  readWingTaps,
  SEMI_SPAN,
  STATIONS,
  sectionOf,
  wallCpOf,
  wingCase,
} from '../cases/transonic.ts';
import { checked, listOf, reported, sizeFigure, skipped, twoPlaces } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { interpolate, rms, spaced } from '../measures/statistics.ts';
import { chart, reference } from '../plots/chart.ts';
import { fieldPanel } from '../plots/field.ts';

const TITLE = 'ONERA M6 wing at Mach 0.84 and 3.06°';
/** A shock raises Cp by this within a tenth of the chord. The smooth recovery behind the suction peak does not. */
const LEAST_JUMP = 0.25;
/** Where the lambda's legs are apart, and where they have met. */
const SHOCKS_EXPECTED = { 0.44: 2, 0.65: 2, 0.9: 1 };

const errorOf = (computed, measured) =>
  rms(measured.filter(([x]) => x > 0.05).map(([x, cp]) => interpolate(computed, x) - cp));

/** The x/c of each steepest rise of the pressure on the upper side. */
function shocksOn(upper) {
  const places = spaced(0.06, 0.75, 70);
  const rises = places.map((x) => interpolate(upper, x + 0.05) - interpolate(upper, x - 0.05));
  return places.filter(
    (_, n) => rises[n] > LEAST_JUMP && rises[n] === Math.max(...rises.slice(Math.max(0, n - 12), n + 13)),
  );
}

function stationFigure(station, { upper, lower }, taps) {
  const label = `${station} of the span: RMS of Cp above, below; shocks at x/c`;
  const shocks = shocksOn(upper);
  const value = `${listOf([errorOf(upper, taps.upper), errorOf(lower, taps.lower)], twoPlaces)}; ${listOf(shocks, twoPlaces)}`;
  const measured = `shocks at ${listOf(shocksOn(taps.upper), twoPlaces)}`;
  const expected = SHOCKS_EXPECTED[station];
  return expected ? checked(label, value, measured, shocks.length === expected) : reported(label, value, measured);
}

const stationChart = (station, { upper, lower }, taps) =>
  chart({
    title: `${station} of the span`,
    width: 340,
    height: 330,
    series: [
      { label: 'upper', points: upper },
      { label: 'lower', points: lower },
      reference('measured', [...taps.upper, ...taps.lower], 'rings'),
    ],
    x: { label: 'x / c', domain: [-0.02, 1] },
    y: { label: 'Cp', domain: [1, -1.4], nice: false },
  });

function planformOf(wall, spacing) {
  const keyOf = (x, y) => `${Math.floor(x / spacing)} ${Math.floor(y / spacing)}`;
  const upper = new Map(wall.filter(({ at }) => at[2] > 0).map(({ at, cp }) => [keyOf(...at), cp]));
  const isOnWing = (x, y) => y < SEMI_SPAN && x > leadingEdgeAt(y) && x < leadingEdgeAt(y) + chordAt(y);
  return fieldPanel({
    title: 'Cp on the upper side',
    valueAt: (x, y) => (isOnWing(x, y) && upper.get(keyOf(x, y))) || Number.NaN,
    range: [-1.2, 0.3],
    columns: 220,
    x: { label: 'x (m)', domain: [0, 1.2], ticks: 3 },
    y: { label: 'y (m)', domain: [0, 1.23] },
  });
}

export const oneraM6 = {
  name: 'onera-m6',
  title: TITLE,
  sources: ({ shared, full }) => (shared ? { wing: wingCase(shared, full ? 6 : 5) } : {}),
  report({ wing }, { shared }) {
    if (!wing) return { figures: [skipped(TITLE)] };
    const snapshot = new Snapshot(wing);
    const wall = wallCpOf(snapshot, wing.source.flow.mach);
    const taps = readWingTaps(shared);
    const rows = STATIONS.map((station, n) => [station, sectionOf(wall, station, snapshot.spacing), taps[n]]);
    const panels = [...rows.map((row) => stationChart(...row)), planformOf(wall, snapshot.spacing)];
    return {
      figures: [...rows.map((row) => stationFigure(...row)), sizeFigure('Wing', wing)],
      plot: [panels.slice(0, 4), panels.slice(4)],
    };
  },
};
