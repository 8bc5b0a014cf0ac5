// Lays out what the presenter gives, for a terminal.
import { join } from 'node:path';
import type { Setup } from '../case/setup.ts';
import { describeReading } from '../present/band.ts';
import { differencesTable, rankingOf } from '../present/difference.ts';
import { counted, formatCoefficient, formatCount, formatNumber } from '../present/format.ts';
import type { Fact, Group, Table } from '../present/layout.ts';
import { layerFacts, totalDragFacts } from '../present/loads.ts';
import { type Cost, costFacts, gridFacts, meshFacts } from '../present/mesh.ts';
import { totalDragReading } from '../present/readings.ts';
import { presentRun, verdictOf } from '../present/run.ts';
import {
  columnsOf,
  describeStream,
  dragIn,
  errorBarsTable,
  otherTablesOf,
  outcomeOf,
  pointsTable,
  QUANTITIES,
  readingAt,
} from '../present/series.ts';
import { realAirAdvice, referenceFacts } from '../present/setup.ts';
import type { TotalDrag } from '../results/drag/total-drag.ts';
import type { MeshReport, Sample, Summary } from '../results/report.ts';
import { TABLE_FILE } from '../results/series/folder.ts';
import type { PointReport, SeriesReport } from '../results/series/report.ts';
import type { Trial } from '../results/series/search-folder.ts';
import type { Comparison } from '../service/runs/compare.ts';
import type { Progress } from '../service/runs/run-types.ts';
import { describeSeconds, printable } from './terminal.ts';

const LABEL_WIDTH = 22;

/** With the minus sign that other programs read, when a figure is copied. */
export const plain = (text: string): string => printable(text).replaceAll('−', '-');

const linesOf = (parts: (string | undefined | false)[]): string => plain(parts.filter(Boolean).join('\n'));

const factLines = (facts: Fact[]): string[] => facts.map(([name, value]) => `  ${name.padEnd(LABEL_WIDTH)} ${value}`);

function tableLines({ headings, rows }: Table): string[] {
  const all = [headings, ...rows];
  const widths = headings.map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const cell = (text: string, column: number): string =>
    column === 0 ? `  ${text.padEnd(widths[0])}` : text.padStart(widths[column] + 2);
  return all.map((row) => row.map(cell).join(''));
}

const groupLines = ({ title, facts = [], table, note }: Group): string[] => [
  title,
  ...factLines(facts),
  ...(table ? tableLines(table) : []),
  ...(note ? [`  ${note}`] : []),
];

export const describeMesh = (mesh: MeshReport, setup: Setup, cost: Cost): string =>
  linesOf([
    `${setup.name} (${setup.axisymmetric ? 'axisymmetric' : `${setup.dimension}D`})`,
    ...factLines([...gridFacts(setup), ...meshFacts(mesh, setup), ...costFacts(cost)]),
  ]);

export function describeProgress({ samples, secondsLeft, cellUpdatesPerSecond }: Progress): string[] {
  const { step, cells, coefficients } = samples[samples.length - 1];
  return [
    ...(secondsLeft === undefined ? [] : [`${describeSeconds(secondsLeft)} left`]),
    `step ${step}`,
    ...(coefficients ? [`inviscid drag ${coefficients.drag.toFixed(4)}`] : []),
    `${formatCount(cells)} cells`,
    `${formatNumber(cellUpdatesPerSecond / 1e6, 3)} M updates/s`,
  ];
}

const describeResume = (folder: string): string =>
  `Go on with: kerf resume ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`;

export function describeRun(summary: Summary, history: Sample[], setup: Setup, folder: string): string {
  const { headlines, facts, groups, advice } = presentRun(setup, summary, history);
  const ofGas = realAirAdvice(setup);
  return linesOf([
    verdictOf(summary, setup).message,
    ...factLines([...headlines.map((each): Fact => [each.label, describeReading(each, each.unit)]), ...facts]),
    ...groups.flatMap(groupLines),
    ...advice,
    ofGas && `${ofGas} Set "gas.model" to "equilibriumAir", or give --gas equilibriumAir.`,
    summary.status === 'stopped' ? describeResume(folder) : `The results are in ${folder}.`,
  ]);
}

export const describeTotalDrag = (drag: TotalDrag, setup: Setup): string =>
  linesOf([
    ...factLines([
      ['Total drag', describeReading(totalDragReading(drag))],
      ...totalDragFacts(drag, setup),
      ...layerFacts(drag),
      ...referenceFacts(setup).slice(0, 1),
    ]),
    drag.advice,
  ]);

export const describeTrial = ({ alpha, lift }: Trial, name: string): string =>
  plain(`${name}: α ${alpha}° gives a lift of ${formatCoefficient(lift)}`);

export function describePoint(point: PointReport, setup: Setup): string {
  const { name, status, error, steps = 0 } = point;
  if (status !== 'finished') return plain(`${name}: ${outcomeOf(point)}. ${error ?? ''}`.trim());
  const figures = [dragIn([point]), 'lift' as const].map(
    (key) => `${QUANTITIES[key].label.toLowerCase()} ${readingAt(point, key, setup)?.value}`,
  );
  return plain(`${name}: ${outcomeOf(point)} after ${counted(steps, 'step')}, ${figures.join(', ')}`);
}

export function describeSeries(report: SeriesReport, setup: Setup, folder: string): string {
  const { headings, rows } = pointsTable(report, columnsOf(report, setup).coefficients, setup);
  const tables = [
    { headings: [...headings, 'Run'], rows: rows.map((row, n) => [...row, outcomeOf(report.points[n])]) },
    ...otherTablesOf(report, setup).flatMap(({ table }) => table ?? []),
    ...(report.errorBars ? [errorBarsTable(report.errorBars, setup)] : []),
  ];
  const ending = report.status === 'stopped' ? describeResume(folder) : `The table is in ${join(folder, TABLE_FILE)}.`;
  return [...tables.map(tableLines), factLines(referenceFacts(setup)), [ending]].map(linesOf).join('\n\n');
}

export function describeComparison({ sides: [one, other], pairs }: Comparison): string {
  const names: [string, string] = [one.name, other.name];
  const blocks = pairs.map(({ indices: [n, m] }) => {
    const [first, second] = [one.points[n], other.points[m]];
    return linesOf([
      one.setup.windAxes && [...new Set([first, second].map(describeStream))].join(' against '),
      ...tableLines(differencesTable([first, one.setup], [second, other.setup], names)),
      rankingOf([first, one.setup], [second, other.setup], names),
    ]);
  });
  return blocks.join('\n\n');
}
