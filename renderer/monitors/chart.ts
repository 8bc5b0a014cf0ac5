import uPlot from 'uplot';
import type { Curves } from '../../solver/present/distributions.ts';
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

function extremesOf(columns: number[][], ifNone: [number, number] = [0, 1]): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  for (const column of columns) {
    for (const value of column) {
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return min <= max ? [min, max] : ifNone;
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

/** The columns of a table and of the run that it is compared with. */
const curvesOf = (table: Table): Curves[] => (table.other ? [table, table.other] : [table]);

/** A run's first sample is one point, and uPlot cannot divide a range of no length into ticks. */
function horizontalRangeOf(table: Table): uPlot.Range.MinMax {
  const [min, max] = extremesOf(curvesOf(table).map(({ x }) => x.values));
  const isPoint = max - min <= 1e-9 * Math.abs(max);
  return isPoint ? [min, min + (Math.abs(min) || 1)] : [min, max];
}

function verticalRangeOf(table: Table): uPlot.Range.MinMax {
  const shown = curvesOf(table).flatMap(({ x, series }) =>
    series.map(({ values }) => values.slice(table.settles ? Math.floor(IGNORED_START * x.values.length) : 0)),
  );
  if (table.scale === 'log')
    return uPlot.rangeLog(
      ...extremesOf(
        shown.map((values) => values.filter((value) => value > 0)),
        [0.1, 1],
      ),
      10,
      true,
    );
  const [min, max] = extremesOf(table.holdsZero ? [...shown, [0]] : shown);
  const slack = Math.max(0, LEAST_SPAN * Math.abs(max) - (max - min)) / 2;
  return uPlot.rangeNum(min - slack, max + slack, 0.1, true);
}

/** uPlot's own series share one column of x. */
function drawOther({ ctx, bbox, valToPos }: uPlot, { x, series }: Curves, palette: Palette): void {
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.setLineDash([6 * devicePixelRatio, 4 * devicePixelRatio]);
  series.forEach(({ values }, index) => {
    Object.assign(ctx, { strokeStyle: seriesColor(palette, index), lineWidth: 1.6 * devicePixelRatio });
    ctx.beginPath();
    values.forEach((value, row) => {
      const isJoined = row > 0 && Number.isFinite(values[row - 1]);
      ctx[isJoined ? 'lineTo' : 'moveTo'](valToPos(x.values[row], 'x', true), valToPos(value, 'y', true));
    });
    ctx.stroke();
  });
  ctx.restore();
}

/** `latest` gives the table as it is when the plot is drawn. */
export function chartOptions(latest: () => Table, palette: Palette, width: number, height: number): uPlot.Options {
  const table = latest();
  const axis: uPlot.Axis = {
    stroke: palette.muted,
    font: canvasFont(),
    grid: { stroke: palette.grid, width: 1 },
    ticks: { show: false },
    values: (_plot, splits) => splits.map((value) => (value === null ? '' : formatTick(value))),
  };
  const drawCompared = (plot: uPlot): void => {
    const { other } = latest();
    if (other) drawOther(plot, other, palette);
  };
  return {
    width,
    height,
    padding: [8, 24, 0, 0],
    legend: { show: false },
    cursor: { y: table.isLoop ?? false, drag: { x: false }, points: { show: false } },
    scales: {
      x: { time: false, range: () => horizontalRangeOf(latest()) },
      y: {
        distr: table.scale === 'log' ? 3 : 1,
        dir: table.scale === 'reversed' ? -1 : 1,
        auto: true,
        range: () => verticalRangeOf(latest()),
      },
    },
    hooks: { draw: [drawCompared] },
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
