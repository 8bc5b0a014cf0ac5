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
import { greatestSize, interpolate, rms, spaced } from '../measures/statistics.ts';
import { chart, reference } from '../plots/chart.ts';
import { fieldPanel } from '../plots/field.ts';

const TITLE = 'ONERA M6 wing at Mach 0.84 and 3.06°';
/** Among the measurements, a shock raises Cp by this within a tenth of the chord. No computed figure is held to it. */
const LEAST_JUMP = 0.25;
/** Of the chord: the spacing of the taps, which is how well the measurements place a shock. */
const TAP_SPACING = 0.05;
const PLACES = spaced(0.06, 0.75, 70);

const errorOf = (computed, measured) =>
  rms(measured.filter(([x]) => x > 0.05).map(([x, cp]) => interpolate(computed, x) - cp));

const riseAt = (upper, x) => interpolate(upper, x + TAP_SPACING) - interpolate(upper, x - TAP_SPACING);

function measuredShocks(upper) {
  const rises = PLACES.map((x) => riseAt(upper, x));
  return PLACES.filter(
    (_, n) => rises[n] > LEAST_JUMP && rises[n] === Math.max(...rises.slice(Math.max(0, n - 12), n + 13)),
  );
}

/** For each measured shock, the steepest computed rise in the part of the chord that is nearest to it. */
function computedShocks(upper, measured) {
  const nearestTo = (x) => measured.reduce((a, b) => (Math.abs(b - x) < Math.abs(a - x) ? b : a));
  return measured.map((shock) =>
    PLACES.filter((x) => nearestTo(x) === shock).reduce((a, b) => (riseAt(upper, b) > riseAt(upper, a) ? b : a)),
  );
}

function stationFigures(station, { upper, lower }, taps) {
  const measured = measuredShocks(taps.upper);
  const computed = computedShocks(upper, measured);
  const errors = [errorOf(upper, taps.upper), errorOf(lower, taps.lower)];
  return [
    checked(`Position x/c of each shock at ${station} of the span`, {
      // The places are whole hundredths of the chord.
      figure: Number(greatestSize(computed.map((x, n) => x - measured[n])).toFixed(2)),
      limit: TAP_SPACING,
      value: listOf(computed, twoPlaces),
      reference: `${listOf(measured, twoPlaces)} ± ${TAP_SPACING}`,
    }),
    reported('RMS error of Cp there: above, below', listOf(errors, twoPlaces)),
  ];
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
  isViscous: true,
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
      figures: [...rows.flatMap((row) => stationFigures(...row)), sizeFigure('Wing', wing)],
      plot: [panels.slice(0, 4), panels.slice(4)],
    };
  },
};
