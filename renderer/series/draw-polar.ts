import uPlot from 'uplot';
import type { Band } from '../../solver/present/band.ts';
import { QUANTITIES, type QuantityName } from '../../solver/present/series.ts';
import type { PointReport } from '../../solver/service/window/protocol.ts';
import { chartData, chartOptions, seriesColor } from '../monitors/chart.ts';
import type { Palette } from '../theme.ts';
import { type Layout, polarOf } from './polars.ts';

/** How far from a point a click may be, in pixels. */
const REACH = 24;
/** So that round-off in a coefficient that is zero, or a constant one's noise, does not fill the plot. */
const LEAST_SPAN = 0.002;

function paddedRange(_plot: uPlot, min: number | null, max: number | null): uPlot.Range.MinMax {
  const [low, high] = [min ?? 0, max ?? 0];
  const margin = Math.max(0.08 * (high - low), (LEAST_SPAN - (high - low)) / 2);
  return [low - margin, high + margin];
}

/** The point that is drawn nearest to the pointer, if any is near. */
export function pointAt(plot: uPlot, { x, curves }: Layout, { offsetX, offsetY }: MouseEvent): PointReport | undefined {
  const drawn = curves.flatMap(({ points, isCompared }, curve) =>
    (isCompared ? [] : points).flatMap((point, n) => {
      const value = plot.data[curve + 1][n];
      if (value === null || value === undefined) return [];
      const [left, top] = [plot.valToPos(x.values[n], 'x'), plot.valToPos(value, 'y')];
      return { point, distance: Math.hypot(left - offsetX, top - offsetY) };
    }),
  );
  return drawn.filter(({ distance }) => distance < REACH).sort((a, b) => a.distance - b.distance)[0]?.point;
}

/** Shades from low to high, with a bar at each point so that a lone one shows too. */
function drawBand({ ctx, data, valToPos }: uPlot, band: (Band | undefined)[], color: string): void {
  const bars = band.flatMap((ends, n) =>
    ends
      ? { x: valToPos(data[0][n], 'x', true), low: valToPos(ends[0], 'y', true), high: valToPos(ends[1], 'y', true) }
      : [],
  );
  ctx.save();
  Object.assign(ctx, { globalAlpha: 0.2, fillStyle: color });
  ctx.beginPath();
  for (const { x, low } of bars) ctx.lineTo(x, low);
  for (const { x, high } of bars.toReversed()) ctx.lineTo(x, high);
  ctx.fill();
  for (const { x, low, high } of bars) ctx.fillRect(x - devicePixelRatio, high, 2 * devicePixelRatio, low - high);
  ctx.restore();
}

interface Polar {
  layout: Layout;
  of: QuantityName;
  palette: Palette;
  /** The name of the point to ring. */
  shown?: string;
}

/** One drawing serves the window and the report. */
export function drawPolar(
  element: HTMLElement,
  { layout, of, palette, shown }: Polar,
  { width, height }: { width: number; height: number },
): uPlot {
  const table = polarOf(layout, of);
  const { axes = [], ...usual } = chartOptions(() => table, palette, width, height);
  const curves = layout.curves.map(({ isCompared }, curve): uPlot.Series => {
    const color = seriesColor(palette, curve);
    return {
      stroke: color,
      width: 1.6,
      spanGaps: true,
      dash: isCompared ? [6, 4] : undefined,
      points: { show: true, size: 7, fill: color },
    };
  });
  const ringShown = ({ ctx, data, valToPos }: uPlot): void =>
    layout.curves.forEach((each, curve) => {
      const n = each.isCompared ? -1 : each.points.findIndex((point) => point && point.name === shown);
      const value = data[curve + 1][n];
      if (value === null || value === undefined) return;
      ctx.beginPath();
      ctx.arc(valToPos(data[0][n], 'x', true), valToPos(value, 'y', true), 7 * devicePixelRatio, 0, 2 * Math.PI);
      ctx.strokeStyle = palette.text;
      ctx.stroke();
    });
  const bands = layout.curves.map((curve) =>
    curve.points.map((point) => point && QUANTITIES[of].band?.(point, curve.setup)),
  );
  const ends = bands.flat().flatMap((band) => band ?? []);
  const holdingBands: uPlot.Range.Function = (plot, min, max) =>
    ends.length > 0 ? paddedRange(plot, Math.min(min, ...ends), Math.max(max, ...ends)) : paddedRange(plot, min, max);
  const drawBands = (plot: uPlot): void => {
    for (const [curve, band] of bands.entries()) drawBand(plot, band, seriesColor(palette, curve));
  };
  const options: uPlot.Options = {
    ...usual,
    padding: [6, 10, 0, 0],
    cursor: { x: false, y: false, drag: { x: false }, points: { show: false } },
    scales: { x: { time: false, range: paddedRange }, y: { range: holdingBands } },
    axes: [
      { ...axes[0], space: 40 },
      { ...axes[1], size: 56 },
    ],
    series: [{}, ...curves],
    hooks: { draw: [drawBands, ringShown] },
  };
  return new uPlot(options, chartData(table), element);
}
