import { join } from 'node:path';
import { describeBand } from '../present/band.ts';
import type { ErrorBar } from '../results/series/error-bar.ts';
import { TABLE_FILE } from '../results/series/folder.ts';
import { FIGURE_NAMES, type Figures, type PointReport, type SeriesReport } from '../results/series/report.ts';
import type { Comparison } from '../service/runs/compare.ts';
import { describeResume } from './reports.ts';
import { describeNumber, printable } from './terminal.ts';

/** A value that is zero but for round-off reads as zero. */
const fixed = (value: number | undefined, places = 5): string =>
  value === undefined ? '-' : (Number(value.toFixed(places)) + 0).toFixed(places);

function table(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => row.map((text, column) => text.padStart(widths[column] + 2)).join('')).join('\n');
}

const outcomeOf = ({ status, settled }: PointReport): string =>
  settled === undefined ? status : settled ? 'settled' : 'not settled';

function totalOf({ totalDrag }: PointReport): string {
  const { value, band } = totalDrag ? describeBand(totalDrag) : { value: '-', band: '' };
  return band ? `${value} (${band})` : value;
}

export function describePoint(point: PointReport): string {
  const { name, status, error, drag, lift, steps } = point;
  if (status !== 'finished') return `${name}: ${status}. ${error ?? ''}`.trim();
  return `${name}: ${outcomeOf(point)} after ${steps} steps, Cd ${fixed(drag)}, Cl ${fixed(lift)}`;
}

const barRow = (name: string, { value, uncertainty, extrapolated, order, gci, convergence }: ErrorBar): string[] => [
  name,
  fixed(value),
  uncertainty === undefined ? 'none' : `± ${fixed(uncertainty)}`,
  fixed(extrapolated),
  fixed(order, 2),
  fixed(gci),
  convergence,
];

const stabilityTable = (points: PointReport[]): string =>
  table([
    ['Mach', 'Alpha', 'Axial', 'Normal', 'Its slope (/rad)', 'Centre behind the tip (m)', 'Margin (cal)'],
    ...points.map(({ mach, alpha, stability: own }) => [
      ...[mach, alpha].map((value) => describeNumber(value, 6)),
      ...[own?.axialForce, own?.normalForce].map((value) => fixed(value, 3)),
      fixed(own?.normalSlope, 2),
      own?.centerOfPressure === undefined ? '-' : describeNumber(own.centerOfPressure, 3),
      fixed(own?.staticMargin, 1),
    ]),
  ]);

export function describeComparison({ sides: [one, other], pairs }: Comparison): string {
  const rows = pairs.flatMap(({ indices: [n], differences }) =>
    differences.map(({ quantity, first, second, isWithinBands }) => [
      ...[one.points[n].mach, one.points[n].alpha].map((value) => describeNumber(value, 6)),
      quantity,
      ...[first, second, second - first].map((value) => describeNumber(value)),
      isWithinBands === undefined ? '' : isWithinBands ? 'overlap' : 'apart',
    ]),
  );
  return table([['Mach', 'Alpha', '', printable(one.name), printable(other.name), 'Difference', 'Bands'], ...rows]);
}

export function describeSeries({ kind, status, points, errorBars }: SeriesReport, folder: string): string {
  const hasBeta = points.some(({ beta }) => beta !== 0);
  const hasTotal = points.some(({ totalDrag }) => totalDrag);
  const heading = kind === 'study' ? ['Mesh', 'Cells'] : ['Mach', 'Alpha', ...(hasBeta ? ['Beta'] : [])];
  const placeOf = ({ name, cells, mach, alpha, beta }: PointReport): string[] =>
    kind === 'study'
      ? [name, String(cells ?? '-')]
      : [mach, alpha, beta].slice(0, heading.length).map((value) => describeNumber(value, 6));
  const rows = points.map((point) => [
    ...placeOf(point),
    ...[point.drag, point.lift, point.pitchingMoment].map((value) => fixed(value)),
    point.centerOfPressure === undefined ? '-' : describeNumber(point.centerOfPressure),
    ...(hasTotal ? [totalOf(point)] : []),
    outcomeOf(point),
  ]);
  const parts = [
    table([
      [...heading, 'Drag', 'Lift', 'Moment', 'Centre of pressure (m)', ...(hasTotal ? ['Total drag'] : []), 'Run'],
      ...rows,
    ]),
  ];
  if (kind === 'sweep' && points.some(({ stability }) => stability?.normalSlope)) parts.push(stabilityTable(points));
  if (errorBars) {
    const bars = Object.entries(errorBars).map(([key, bar]) => barRow(FIGURE_NAMES[key as keyof Figures], bar));
    parts.push(table([['', 'Value', 'Error bar', 'Extrapolated', 'Order', 'GCI', 'Sequence'], ...bars]));
  }
  parts.push(status === 'stopped' ? describeResume(folder) : `The table is in ${join(folder, TABLE_FILE)}.`);
  return parts.join('\n\n');
}
