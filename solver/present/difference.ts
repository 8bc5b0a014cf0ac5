import type { Setup } from '../case/setup.ts';
import { type Band, describeBand } from './band.ts';
import type { Point, TotalDrag } from './figures.ts';
import { formatSigned } from './format.ts';
import type { Table } from './layout.ts';
import { kilopascals } from './run.ts';
import { centerIn, dragIn, QUANTITIES, type QuantityName, readingAt } from './series.ts';

export interface Difference {
  quantity: string;
  first: number;
  second: number;
  /** Of a quantity that has bands: whether they overlap. */
  isWithinBands?: boolean;
  /** Of `second` less `first`. */
  band?: Band;
}

/**
 * These errors are those of a correlation or of an assumption, so in one stream they have one sign and one relative size
 * for both bodies. Those of the mesh and of convergence are each run's own.
 */
const SHARED_SOURCES = ['friction', 'transition', 'roughness', 'base', 'displacement'];

/** Over this ratio of Mach or Reynolds numbers, the error of a correlation is taken to be a new one. */
const UNRELATED = { mach: 1.5, reynolds: 10 };

/** From 1 in the same stream to 0 in an unrelated one. */
function correlationOf(one: Point, other: Point): number {
  const apart = (a = 1, b = 1, unrelated: number): number => Math.abs(Math.log(a / b)) / Math.log(unrelated);
  const distance = Math.hypot(
    apart(one.mach, other.mach, UNRELATED.mach),
    apart(one.totalDrag?.reynoldsNumber, other.totalDrag?.reynoldsNumber, UNRELATED.reynolds),
  );
  return Math.max(0, 1 - distance);
}

/** Each source adds a² + b² − 2ρab to the square of the half-width. */
function halfWidthOfDifference(one: TotalDrag, other: TotalDrag, correlation: number): number {
  const squares = Object.keys({ ...one.sources, ...other.sources }).map((source) => {
    const [a, b] = [one.sources[source] ?? 0, other.sources[source] ?? 0];
    return a ** 2 + b ** 2 - (SHARED_SOURCES.includes(source) ? 2 * correlation * a * b : 0);
  });
  return Math.sqrt(
    Math.max(
      0,
      squares.reduce((sum, square) => sum + square, 0),
    ),
  );
}

const quantitiesOf = (points: Point[]): QuantityName[] => [
  'totalDrag',
  'drag',
  'lift',
  'pitchingMoment',
  centerIn(points),
  'staticMargin',
  'peakHeating',
  'massFlow',
];

/** The names that `kerf compare --json` was released with. */
const RELEASED_NAMES: Partial<Record<QuantityName, string>> = {
  behindTip: 'Centre of pressure (m)',
  centerOfPressure: 'Centre of pressure (m)',
  staticMargin: 'Static margin (cal)',
};

type Side = [point: Point, setup: Setup];

function differenceIn(name: QuantityName, [one, oneSetup]: Side, [other, otherSetup]: Side): Difference | undefined {
  const { label, read, band } = QUANTITIES[name];
  const [first, second] = [read(one), read(other)];
  if (first === undefined || second === undefined) return undefined;
  const difference = { quantity: RELEASED_NAMES[name] ?? label, first, second };
  const [a, b] = [band?.(one, oneSetup), band?.(other, otherSetup)];
  if (!a || !b) return difference;
  const half =
    name === 'totalDrag' && one.totalDrag && other.totalDrag
      ? halfWidthOfDifference(one.totalDrag, other.totalDrag, correlationOf(one, other))
      : Math.hypot(a[1] - a[0], b[1] - b[0]) / 2;
  const isWithinBands = a[0] <= b[1] && b[0] <= a[1];
  return { ...difference, isWithinBands, band: [second - first - half, second - first + half] };
}

/** At the probes that both runs have. */
const peakDifferencesOf = ({ peakPressures: own = {} }: Point, { peakPressures: others = {} }: Point): Difference[] =>
  Object.entries(own).flatMap(([name, first]) =>
    Object.hasOwn(others, name) ? { quantity: `Peak pressure at ${name} (Pa)`, first, second: others[name] } : [],
  );

export const differencesOf = (one: Side, other: Side): Difference[] => [
  ...quantitiesOf([one[0], other[0]]).flatMap((name) => differenceIn(name, one, other) ?? []),
  ...peakDifferencesOf(one[0], other[0]),
];

function describeChange({ first, second, band }: Difference, format: (value: number) => string): string {
  if (!band) return formatSigned(second - first, format);
  const rounded = describeBand({ value: second - first, low: band[0], high: band[1] }).format;
  return `${formatSigned(second - first, rounded)} ± ${rounded((band[1] - band[0]) / 2)}`;
}

export function differencesTable(one: Side, other: Side, names: [string, string]): Table {
  const points = [one[0], other[0]];
  const drag = points.every(({ totalDrag }) => totalDrag) ? dragIn(points) : 'drag';
  const rows = quantitiesOf(points).flatMap((name) => {
    const difference = differenceIn(name, one, other);
    if (!difference || (name === 'drag' && drag !== 'drag')) return [];
    const values = [one, other].map(([point, setup]) => readingAt(point, name, setup)?.value ?? '');
    if (values.every((value) => Number(value) === 0)) return [];
    return [[QUANTITIES[name].label, ...values, describeChange(difference, QUANTITIES[name].format)]];
  });
  const peaks = peakDifferencesOf(one[0], other[0]).map((peak) => [
    peak.quantity.replace(/Pa\)$/, 'kPa)'),
    ...[peak.first, peak.second].map(kilopascals),
    describeChange(peak, kilopascals),
  ]);
  return { headings: ['', ...names, 'Second − first'], rows: [...rows, ...peaks] };
}

/** Whether the two can be ranked by their drag. */
export function rankingOf(one: Side, other: Side, names: [string, string]): string | undefined {
  const { band } = differenceIn('totalDrag', one, other) ?? {};
  if (!band) return undefined;
  if (band[0] <= 0 && band[1] >= 0)
    return 'The change in the total drag lies within its own band, so the two cannot be ranked. Finer meshes would narrow it.';
  return `${names[band[0] > 0 ? 0 : 1]} has less drag, by more than the band of the change. Errors that both share cancel in that band.`;
}

export function scaleWarnings(one: Setup, other: Setup): string[] {
  if (!one.windAxes || !other.windAxes) return [];
  return (['area', 'length'] as const).flatMap((measure) => {
    const ratio = other.reference[measure] / one.reference[measure];
    if (Math.abs(ratio - 1) < 0.005) return [];
    return `The second’s reference ${measure} is ${Number(ratio.toPrecision(3))} times the first’s, so their ${measure === 'area' ? 'coefficients' : 'moments'} are not on one scale.`;
  });
}
