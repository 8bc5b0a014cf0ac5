import { radians } from '../../../solver/base/vector.ts';
import { pitotPressure } from '../../support/theory.ts';
import {
  basicFinner,
  cubeAtDraft,
  cubeOnCells,
  exactThinSection,
  finlessRocket,
  martlet,
  placings,
  readFinnerRange,
  SEARS_HAACK_DRAG,
  STING_DRAG,
  searsHaack,
  sportRocket,
  symmetricAerofoil,
  thinSection,
} from '../cases/true-shape.ts';
import { atMost, fourPlaces, near, percent, skipped, twoPlaces, within } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { greatest, greatestSize, interpolate } from '../measures/statistics.ts';
import { chart, level } from '../plots/chart.ts';

// Each case runs at several seeded rolls and shifts, and each figure is the worst of them.

const placed = (name, count, sourceAt) =>
  Object.fromEntries(placings(count).map((placing, n) => [`${name}-${n}`, sourceAt(placing, n)]));
const runsOf = (runs, name) =>
  Object.keys(runs).flatMap((label) => (label.replace(/-\d+$/, '') === name ? runs[label] : []));
const valuesOf = (runs, name, key) => runsOf(runs, name).map(({ summary }) => summary.coefficients[key]);
const furthest = (values, from) => values.reduce((a, b) => (Math.abs(b - from) > Math.abs(a - from) ? b : a));
const worstWithin = (label, values, reference, share) => within(label, furthest(values, reference), reference, share);
const spreadOf = (values) => Math.max(...values) / Math.min(...values) - 1;
const lateralOf = (runs, name) => greatestSize(['lift', 'side'].flatMap((key) => valuesOf(runs, name, key)));

const byPlacing = (title, series, references = []) =>
  chart({
    title,
    series: [
      ...Object.entries(series).map(([label, values]) => ({
        label,
        points: values.map((value, n) => [n + 1, value]),
        style: 'rings',
      })),
      ...references,
    ],
    x: { label: 'Placing on the grid' },
    y: { label: title },
  });

const SECTIONS = [0.02, 0]
  .flatMap((thickness) => [0, 2, 5].map((incidence) => ({ thickness, incidence })))
  .filter(({ thickness, incidence }) => thickness + incidence > 0);
const nameOf = ({ thickness, incidence }) => `${thickness ? 'diamond' : 'plate'} at ${incidence}°`;

export const sharpEdges = {
  name: 'sharp-edges',
  title: 'Thin sections and sharp edges, anywhere on the grid',
  sources: () =>
    Object.assign(
      placed('cube', 4, (placing) => cubeOnCells(12, placing)),
      placed('draft cube', 3, cubeAtDraft),
      placed('aerofoil', 3, symmetricAerofoil),
      placed('slender', 4, searsHaack),
      ...SECTIONS.map((each) =>
        placed(nameOf(each), 12, (placing) => thinSection(each.thickness, each.incidence, placing)),
      ),
    ),
  report(runs) {
    const shares = (key) =>
      SECTIONS.filter(({ incidence }) => key === 'drag' || incidence > 0).map((each) => [
        nameOf(each),
        valuesOf(runs, nameOf(each), key).map((value) => value / exactThinSection(each.thickness, each.incidence)[key]),
      ]);
    const worstOf = (key) => shares(key).flatMap(([, values]) => values);
    return {
      figures: [
        worstWithin('2% diamond and flat plate, 32 cells a chord: drag over theory’s', worstOf('drag'), 1, 0.12),
        worstWithin('2% diamond and flat plate, 32 cells a chord: lift over theory’s', worstOf('lift'), 1, 0.04),
        atMost(
          'Cube at Mach 3, 12 cells a side: spread of the drag',
          spreadOf(valuesOf(runs, 'cube', 'drag')),
          0.05,
          percent,
        ),
        atMost(
          'Cube at Mach 3, Draft: spread of the drag',
          spreadOf(valuesOf(runs, 'draft cube', 'drag')),
          0.02,
          percent,
        ),
        atMost(
          'NACA 0012 at Mach 0.6 and 0°, Draft: false lift coefficient',
          greatestSize(valuesOf(runs, 'aerofoil', 'lift')),
          0.003,
          fourPlaces,
        ),
        worstWithin(
          'Sears–Haack body, Draft: drag coefficient',
          valuesOf(runs, 'slender', 'drag'),
          SEARS_HAACK_DRAG,
          0.12,
        ),
      ],
      plot: [
        ['drag', 'lift'].map((key) => byPlacing(`Thin sections: ${key} over theory`, Object.fromEntries(shares(key)))),
      ],
    };
  },
};

const FINNER = { mach: 2, alpha: 2 };
/** At Standard, the Martlet's wake keeps its force wavering by 1%. */
const WAVERING = { tolerance: 0.02 };
const TITLE = 'Rockets with thin fins at Mach 2';

function finnerFigures(runs, shared) {
  const range = readFinnerRange(shared);
  const [slope, centre] = ['CNa', 'xcp_cal'].map((key) =>
    interpolate(
      range.map((row) => [row.mach, row[key]]),
      FINNER.mach,
    ),
  );
  const alpha = radians(FINNER.alpha);
  const pitched = runsOf(runs, 'pitched finner').map(
    ({
      summary: {
        coefficients: { lift, drag, moment },
      },
    }) => {
      const normal = lift * Math.cos(alpha) + drag * Math.sin(alpha);
      return { slope: normal / alpha, centre: -moment[1] / normal };
    },
  );
  const worstCentre = furthest(
    pitched.map((each) => each.centre),
    centre,
  );
  const totals = runsOf(runs, 'shifted finner').map(({ summary }) => summary.totalDrag.value);
  return [
    atMost(
      'Basic Finner, Draft: spread of the pressure drag with roll',
      spreadOf(valuesOf(runs, 'finner', 'drag')),
      0.02,
      percent,
    ),
    atMost(
      'Basic Finner, Draft: spread of the pressure drag with roll and shift',
      spreadOf(valuesOf(runs, 'shifted finner', 'drag')),
      0.02,
      percent,
    ),
    atMost('Basic Finner, Draft: spread of the total drag with roll and shift', spreadOf(totals), 0.02, percent),
    worstWithin(
      'Basic Finner, Draft: normal force slope per radian, against the range',
      pitched.map((each) => each.slope),
      slope,
      0.08,
    ),
    near(
      'Basic Finner, Draft: centre of pressure in calibres, against the range',
      worstCentre,
      centre,
      0.25,
      twoPlaces,
    ),
  ];
}

function martletFigures(runs) {
  const all = ['martlet', 'standard martlet'].flatMap((name) => runsOf(runs, name));
  const peak = greatest(all.flatMap((run) => greatest(new Snapshot(run).wall().map(({ pressure }) => pressure))));
  const [standard] = valuesOf(runs, 'standard martlet', 'drag');
  const change = greatestSize(valuesOf(runs, 'martlet', 'drag').map((drag) => drag / standard - 1));
  return [
    atMost('Martlet 2, Draft: false lift or side force coefficient', lateralOf(runs, 'martlet'), 0.01, fourPlaces),
    atMost('Martlet 2: change of the drag from Draft to Standard', change, 0.08, percent),
    atMost('Martlet 2: peak wall pressure over the pitot pressure', peak / pitotPressure(2), 1.05, twoPlaces),
  ];
}

export const finnedRockets = {
  name: 'finned-rockets',
  title: TITLE,
  isInGate: true,
  sources({ shared, gate }) {
    if (!shared) return {};
    if (gate) return placed('rocket', 1, (placing) => sportRocket(shared, placing));
    return {
      ...placed('rocket', 6, (placing) => sportRocket(shared, placing)),
      ...placed('finless', 2, (placing) => finlessRocket(shared, placing)),
      ...placed('standard rocket', 2, (placing) => sportRocket(shared, placing, 'standard')),
      ...placed('finner', 4, ({ roll }, n) => basicFinner(shared, { roll: n < 2 ? 22.5 * n : roll }, { mach: 2 })),
      ...placed('shifted finner', 3, (placing) => basicFinner(shared, placing, { mach: 2 })),
      ...placed('pitched finner', 3, (placing) => basicFinner(shared, placing, FINNER)),
      ...placed('martlet', 3, (placing) => martlet(shared, placing)),
      ...placed('standard martlet', 1, (placing) => ({ ...martlet(shared, placing, 'standard'), stop: WAVERING })),
    };
  },
  report(runs, { shared, gate }) {
    if (!shared) return { figures: [skipped(TITLE)] };
    const [draft, standard] = ['rocket', 'standard rocket'].map((name) => valuesOf(runs, name, 'drag'));
    const first = within('Sport rocket, Draft, first placing: drag, against SU2', draft[0], STING_DRAG.whole, 0.1);
    if (gate) return { figures: [first] };
    const fins = valuesOf(runs, 'finless', 'drag').map((drag, n) => draft[n] - drag);
    const lateral = Math.max(lateralOf(runs, 'rocket'), lateralOf(runs, 'standard rocket'));
    const { lift, side } = Object.fromEntries(['lift', 'side'].map((key) => [key, valuesOf(runs, 'rocket', key)]));
    return {
      figures: [
        first,
        worstWithin('Sport rocket, Draft: drag, against SU2', draft, STING_DRAG.whole, 0.1),
        worstWithin('Sport rocket, Standard: drag, against SU2', standard, STING_DRAG.whole, 0.04),
        worstWithin('Sport rocket, Standard: drag, against SU2 on a refined mesh', standard, STING_DRAG.refined, 0.04),
        atMost('Sport rocket: false lift or side force coefficient', lateral, 0.005, fourPlaces),
        worstWithin('Sport rocket, Draft: drag of the fins alone, against SU2', fins, STING_DRAG.fins, 0.25),
        ...finnerFigures(runs, shared),
        ...martletFigures(runs),
      ],
      plot: [
        [
          byPlacing('Sport rocket: drag', { Draft: draft, Standard: standard }, [
            level('SU2', STING_DRAG.whole, [1, draft.length]),
          ]),
          byPlacing('Sport rocket, Draft: lateral force', { lift, side }),
        ],
      ],
    };
  },
};
