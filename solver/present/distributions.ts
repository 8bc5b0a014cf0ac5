// The loads along a body and along its span, as the window plots them and the command prints them.
import { dot, norm } from '../base/vector.ts';
import { dynamicPressureOf, type Setup, spaceOf } from '../case/setup.ts';
import type { RunFigures, Slices } from './figures.ts';
import { withoutNoise } from './units.ts';

export interface Column {
  label: string;
  /** NaN is a gap. */
  values: number[];
}

export interface Curves {
  x: Column;
  series: Column[];
}

/** Every label starts with our own words, so no spreadsheet takes a name that the user typed for a formula. */
export function csvOfCurves({ x, series }: Curves): string {
  const columns = [x, ...series];
  const heading = columns.map(({ label }) => `"${label.replaceAll('"', '""')}"`);
  const length = Math.max(...columns.map(({ values }) => values.length));
  const rows = Array.from({ length }, (_, row) =>
    columns.map(({ values }) => (Number.isFinite(values[row]) ? values[row] : '')),
  );
  return `${[heading, ...rows].join('\r\n')}\r\n`;
}

/** Of the largest force on a slice. The frames and the wall's pressures have no more digits than this. */
const RESOLVED_FRACTION = 1e-4;

function curvesOf(slices: Slices, axis: string, loads: Record<string, number[] | undefined>, setup: Setup): Curves {
  const { from, to, forces } = slices;
  const width = (to - from) / forces.length;
  const largest = Math.max(...forces.map(norm));
  const unit = spaceOf(setup) === 3 ? 'N/m' : 'N/m²';
  const series = Object.entries(loads).flatMap(([label, values = []]) => {
    const isNoise = values.every((value) => Math.abs(withoutNoise(value, 0, setup)) <= RESOLVED_FRACTION * largest);
    return isNoise ? [] : { label: `${label} (${unit})`, values: values.map((value) => value / width) };
  });
  return { x: { label: `${axis} (m)`, values: forces.map((_, n) => from + (n + 0.5) * width) }, series };
}

const dragsOf = ({ forces, totalDrags }: Slices, stream: NonNullable<Setup['windAxes']>['drag']) =>
  totalDrags ? { 'Total drag': totalDrags } : { 'Inviscid drag': forces.map((force) => dot(force, stream)) };

/** A load that is only round-off is left out. */
export function loadAlongBody({ loadAlongBody: slices }: RunFigures, setup: Setup): Curves | undefined {
  if (!slices || !setup.windAxes) return undefined;
  const normal = setup.axisymmetric ? undefined : slices.forces.map((force) => force[setup.dimension - 1]);
  return curvesOf(slices, 'x', { ...dragsOf(slices, setup.windAxes.drag), 'Normal load': normal }, setup);
}

export function loadAlongSpan({ loadAlongSpan: slices }: RunFigures, setup: Setup): Curves | undefined {
  const { windAxes } = setup;
  if (!slices || !windAxes) return undefined;
  const lifts = slices.forces.map((force) => dot(force, windAxes.lift));
  return curvesOf(slices, 'y', { Lift: lifts, ...dragsOf(slices, windAxes.drag) }, setup);
}

/** Each load summed from the first slice on, so that the curve ends at the whole force. */
export function addedUp({ x, series }: Curves): Curves {
  const width = x.values[1] - x.values[0];
  const sums = series.map(({ label, values }) => {
    let sum = 0;
    const running = values.map((value) => {
      sum += value * width;
      return sum;
    });
    return { label: label.replace('(N/m)', 'so far (N)').replace('(N/m²)', 'so far (N/m)'), values: [0, ...running] };
  });
  const ends = [x.values[0] - width / 2, ...x.values.map((middle) => middle + width / 2)];
  return { x: { ...x, values: ends }, series: sums };
}

/** Of the greatest chord. Beyond it, at a pointed tip, the coefficient is one small number over another. */
const LEAST_CHORD_FRACTION = 0.05;

/** The lift of each slice, on its own chord. */
export function sectionLiftAlongSpan(run: RunFigures, setup: Setup): Curves | undefined {
  const { x, series: [lift] = [] } = loadAlongSpan(run, setup) ?? {};
  const chords = run.loadAlongSpan?.chords;
  if (!x || !chords) return undefined;
  const least = LEAST_CHORD_FRACTION * Math.max(...chords);
  const lifts = lift?.label.startsWith('Lift') ? lift.values : chords.map(() => 0);
  const values = lifts.map((load, n) =>
    chords[n] > least ? load / (dynamicPressureOf(setup) * chords[n]) : Number.NaN,
  );
  return { x, series: [{ label: 'Section lift coefficient', values }] };
}

/** From 0 at the foremost point of a section to 1 at the hindmost. */
export function alongChord(xs: number[]): number[] {
  const known = xs.filter(Number.isFinite);
  const [front, back] = [
    known.reduce((a, b) => Math.min(a, b), Infinity),
    known.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  return xs.map((x) => (x - front) / (back - front));
}
