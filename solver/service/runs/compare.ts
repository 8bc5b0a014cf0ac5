import { basename } from 'node:path';
import { InputError } from '../../base/input-error.ts';
import type { Setup } from '../../case/setup.ts';
import { SWEPT } from '../../case/sweep.ts';
import { machOf } from '../../gas/thermodynamics.ts';
import { isSeriesFolder, openSeriesFolder, pointFolderOf, readPoints } from '../../results/series/folder.ts';
import { type PointReport, pointReportOf } from '../../results/series/report.ts';
import { openRunFolder } from '../../results/storage/run-folder.ts';
import { readSummary } from '../../results/storage/summary-file.ts';

/** A sweep, or a run as a sweep of one point. Only finished points are in it. */
export interface Compared {
  name: string;
  points: (PointReport & { folder: string })[];
}

export interface Difference {
  quantity: string;
  first: number;
  second: number;
  /** Of a quantity that has bands: whether they overlap. */
  isWithinBands?: boolean;
}

export interface Comparison {
  sides: [Compared, Compared];
  /** The points that have the same stream, by their index in each side. Two single runs are always a pair. */
  pairs: { indices: [number, number]; differences: Difference[] }[];
  warnings: string[];
}

const QUANTITIES: Record<string, (point: PointReport) => number | undefined> = {
  'Total drag': ({ totalDrag }) => totalDrag?.value,
  'Inviscid drag': ({ drag }) => drag,
  Lift: ({ lift }) => lift,
  Moment: ({ pitchingMoment }) => pitchingMoment,
  'Centre of pressure (m)': ({ stability, centerOfPressure }) =>
    stability ? stability.centerOfPressure : centerOfPressure,
  'Static margin (cal)': ({ stability }) => stability?.staticMargin,
  'Peak heating (W/m²)': ({ peakHeating }) => peakHeating,
};

function pointsIn(folder: string): { setup: Setup; points: Compared['points'] } {
  if (isSeriesFolder(folder)) {
    const plan = openSeriesFolder(folder);
    const points = readPoints(folder, plan).map((point) => ({ ...point, folder: pointFolderOf(folder, point.name) }));
    return { setup: plan.points[0].setup, points: plan.kind === 'study' ? points.slice(-1) : points };
  }
  const { source, setup } = openRunFolder(folder);
  const {
    mach = machOf(setup.ambient, setup.gas),
    alpha = 0,
    beta = 0,
  } = source.flow.type === 'freestream' ? source.flow : {};
  const summary = readSummary(folder, () => {});
  return { setup, points: [{ ...pointReportOf({ name: setup.name, mach, alpha, beta, setup }, summary), folder }] };
}

function differencesOf(one: PointReport, other: PointReport): Difference[] {
  return Object.entries(QUANTITIES).flatMap(([quantity, read], n) => {
    const [first, second] = [read(one), read(other)];
    if (first === undefined || second === undefined) return [];
    const [a, b] = n === 0 ? [one.totalDrag, other.totalDrag] : [];
    return { quantity, first, second, ...(a && b && { isWithinBands: a.low <= b.high && b.low <= a.high }) };
  });
}

export function compareFolders(folders: [string, string]): Comparison {
  const read = folders.map(pointsIn);
  const [one, other] = read.map(({ points }, n): Compared => {
    const finished = points.filter(({ drag }) => drag !== undefined);
    if (finished.length > 0) return { name: basename(folders[n], '.kerf-run'), points: finished };
    throw new InputError(`${folders[n]} has no finished run of a body in a free stream. Resume it, or choose another.`);
  });
  const areSingle = read.every(({ points }) => points.length === 1);
  const pairs = one.points.flatMap((point, n): Comparison['pairs'] => {
    const match = other.points.findIndex(
      (each) => areSingle || SWEPT.every((key) => Math.abs(each[key] - point[key]) < 1e-6),
    );
    return match < 0 ? [] : [{ indices: [n, match], differences: differencesOf(point, other.points[match]) }];
  });
  const scales = (['area', 'length'] as const).flatMap((measure) => {
    const [first, second] = read.map(({ setup }) => setup.reference[measure]);
    if (Math.abs(second / first - 1) < 0.005) return [];
    return `The second’s reference ${measure} is ${Number((second / first).toPrecision(3))} times the first’s, so their ${measure === 'area' ? 'coefficients' : 'moments'} are not on one scale.`;
  });
  const unpaired =
    pairs.length === 0 ? ['The two have no Mach number and angle in common, so there are no differences to give.'] : [];
  return { sides: [one, other], pairs, warnings: [...scales, ...unpaired] };
}
