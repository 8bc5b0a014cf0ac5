import uPlot from 'uplot';
import { formatTick } from '../../solver/present/format.ts';
import { canvasFont, type Palette } from '../theme.ts';
import type { Table } from './tables.ts';

const IGNORED_START = 0.12;
/** As a share of the values. Over any less, round-off would fill the plot and its ticks would all read the same. */
const LEAST_SPAN = 1e-3;

export const seriesColor = (palette: Palette, index: number): string => palette.series[index % palette.series.length];

export function chartData({ x, series, scale }: Table): uPlot.AlignedData {
  const isDrawn = (value: number): boolean => Number.isFinite(value) && (scale !== 'log' || value > 0);
  return [x.values, ...series.map(({ values }) => values.map((value) => (isDrawn(value) ? value : null)))];
}

function extremesOf(columns: ArrayLike<number | null | undefined>[], first = 0): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  for (const column of columns) {
    for (let row = first; row < column.length; row++) {
      const value = column[row] ?? Number.NaN;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return min <= max ? [min, max] : [0, 1];
}

/** uPlot's own paths need x in order. */
const loopPath: uPlot.Series.PathBuilder = (plot, series) => {
  const stroke = new Path2D();
  const [xs, ys] = [plot.data[0], plot.data[series]];
  for (let row = 0; row < xs.length; row++) {
    const y = ys[row];
    if (y === null || y === undefined) continue;
    const isJoined = row > 0 && ys[row - 1] !== null;
    stroke[isJoined ? 'lineTo' : 'moveTo'](plot.valToPos(xs[row], 'x', true), plot.valToPos(y, 'y', true));
  }
  return { stroke };
};

function verticalScale({ scale, settles, isLoop }: Table): uPlot.Scale {
  if (scale === 'log') return { distr: 3 };
  return {
    dir: scale === 'reversed' ? -1 : 1,
    auto: true,
    range({ data }, shownMin, shownMax) {
      const first = settles ? Math.floor(IGNORED_START * data[0].length) : 0;
      const [min, max] = settles || isLoop ? extremesOf(data.slice(1), first) : [shownMin ?? 0, shownMax ?? 1];
      const slack = Math.max(0, LEAST_SPAN * Math.abs(max) - (max - min)) / 2;
      return uPlot.rangeNum(min - slack, max + slack, 0.1, true);
    },
  };
}

export function chartOptions(table: Table, palette: Palette, width: number, height: number): uPlot.Options {
  const axis: uPlot.Axis = {
    stroke: palette.muted,
    font: canvasFont(),
    grid: { stroke: palette.grid, width: 1 },
    ticks: { show: false },
    values: (_plot, splits) => splits.map((value) => (value === null ? '' : formatTick(value))),
  };
  const acrossLoop: uPlot.Scale = { range: ({ data }) => extremesOf([data[0]]) };
  return {
    width,
    height,
    padding: [8, 24, 0, 0],
    legend: { show: false },
    cursor: { y: table.isLoop ?? false, drag: { x: false }, points: { show: false } },
    scales: { x: { time: false, ...(table.isLoop && acrossLoop) }, y: verticalScale(table) },
    axes: [
      { ...axis, size: 22, space: 90, label: table.x.label, labelFont: canvasFont(), labelSize: 18 },
      { ...axis, size: 82, space: 24 },
    ],
    series: [
      {},
      ...table.series.map((_, index) => ({
        stroke: seriesColor(palette, index),
        width: 1.6,
        pxAlign: false,
        points: { show: false },
        ...(table.isLoop && { paths: loopPath }),
      })),
    ],
  };
}

/** The row under the pointer: the nearest along x, or on a loop the nearest on screen. */
export function pointedRowOf({ cursor, data, valToPos }: uPlot, { isLoop }: Table): number | undefined {
  const { left = -1, top = -1, idx } = cursor;
  if (left < 0) return undefined;
  if (!isLoop) return idx ?? undefined;
  const distances = Array.from(data[0], (x, row) => {
    const y = data[1][row];
    return y === null || y === undefined ? Infinity : Math.hypot(valToPos(x, 'x') - left, valToPos(y, 'y') - top);
  });
  return distances.reduce((best, distance, row) => (distance < distances[best] ? row : best), 0);
}
