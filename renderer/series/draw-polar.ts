import uPlot from 'uplot';
import { chartOptions, seriesColor } from '../monitors/chart.ts';
import type { Palette } from '../theme.ts';
import type { Mark, SweepPlot } from './polars.ts';

/** How far from a point a click may be, in pixels. */
const REACH = 24;
/** So that round-off in a coefficient that is zero, or a constant one's noise, does not fill the plot. */
const LEAST_SPAN = 0.002;
/** In pixels. */
const SIZES = { line: 1.6, dot: 3.5, ring: 7, bar: 2, digit: 7, dash: [6, 4] };

type Place = [x: number, y: number];

/** A stalled point's band would flatten all of the curve, so a band is cut off at the greatest value's size beyond it. */
function rangeOf(values: number[], bandEnds: number[]): uPlot.Range.MinMax {
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const reach = Math.max(-least, most);
  const low = Math.max(least - reach, Math.min(least, ...bandEnds));
  const high = Math.min(most + reach, Math.max(most, ...bandEnds));
  const margin = Math.max(0.08 * (high - low), (LEAST_SPAN - (high - low)) / 2);
  return [low - margin, high + margin];
}

/** The mark that is drawn nearest to the pointer, if any is near. */
export function markAt(plot: uPlot, { curves }: SweepPlot, { offsetX, offsetY }: MouseEvent): Mark | undefined {
  const distanceTo = ({ x, y }: Mark): number =>
    Math.hypot(plot.valToPos(x, 'x') - offsetX, plot.valToPos(y, 'y') - offsetY);
  return curves
    .flatMap(({ marks, isCompared }) => (isCompared ? [] : marks))
    .filter((mark) => distanceTo(mark) < REACH)
    .sort((a, b) => distanceTo(a) - distanceTo(b))[0];
}

function trace({ ctx, valToPos }: uPlot, places: Place[]): void {
  ctx.beginPath();
  for (const [x, y] of places) ctx.lineTo(valToPos(x, 'x', true), valToPos(y, 'y', true));
}

function circle({ ctx, valToPos }: uPlot, { x, y }: Mark, radius: number): void {
  ctx.beginPath();
  ctx.arc(valToPos(x, 'x', true), valToPos(y, 'y', true), radius * devicePixelRatio, 0, 2 * Math.PI);
}

/** The two ends of each mark's band along an axis. */
const barsOf = (marks: Mark[], axis: 'x' | 'y'): Place[][] =>
  marks
    .map(({ x, y, xBand = [], yBand = [] }) =>
      axis === 'x' ? xBand.map((end): Place => [end, y]) : yBand.map((end): Place => [x, end]),
    )
    .filter((ends) => ends.length > 0);

/** Shades from low to high, with a bar at each point so that a lone one shows too. */
function drawBands(plot: uPlot, marks: Mark[], ribbon: SweepPlot['ribbon']): void {
  const { ctx, bbox } = plot;
  const joined = barsOf(marks, ribbon);
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  Object.assign(ctx, { globalAlpha: 0.2, lineWidth: SIZES.bar * devicePixelRatio });
  trace(plot, [...joined.map(([low]) => low), ...joined.map(([, high]) => high).reverse()]);
  ctx.fill();
  for (const bar of [...barsOf(marks, 'x'), ...barsOf(marks, 'y')]) {
    trace(plot, bar);
    ctx.stroke();
  }
  ctx.restore();
}

interface Polar {
  plot: SweepPlot;
  palette: Palette;
  /** The name of the point to ring. */
  shown?: string;
}

/** uPlot's own series share one rising column of x, and a drag polar turns back on itself. */
function drawCurves(plot: uPlot, { plot: { curves, ribbon }, palette, shown }: Polar): void {
  const { ctx } = plot;
  for (const [n, { marks, isCompared }] of curves.entries()) {
    ctx.save();
    Object.assign(ctx, { fillStyle: seriesColor(palette, n), strokeStyle: seriesColor(palette, n) });
    drawBands(plot, marks, ribbon);
    ctx.lineWidth = SIZES.line * devicePixelRatio;
    ctx.setLineDash(isCompared ? SIZES.dash.map((length) => length * devicePixelRatio) : []);
    trace(
      plot,
      marks.map(({ x, y }) => [x, y]),
    );
    ctx.stroke();
    for (const mark of marks) {
      circle(plot, mark, SIZES.dot);
      ctx.fill();
    }
    const ringed = isCompared ? undefined : marks.find(({ point }) => point.name === shown);
    if (ringed) {
      circle(plot, ringed, SIZES.ring);
      ctx.strokeStyle = palette.text;
      ctx.stroke();
    }
    ctx.restore();
  }
}

/** One drawing serves the window and the report. */
export function drawPolar(
  element: HTMLElement,
  polar: Polar,
  { width, height }: { width: number; height: number },
): uPlot {
  const { xLabel, xValues, curves } = polar.plot;
  const marks = curves.flatMap((curve) => curve.marks);
  const across = rangeOf(
    [...xValues, ...marks.map(({ x }) => x)],
    marks.flatMap(({ xBand = [] }) => xBand),
  );
  const up = rangeOf(
    marks.map(({ y }) => y),
    marks.flatMap(({ yBand = [] }) => yBand),
  );
  const frame = { x: { label: xLabel, values: [] }, series: [] };
  const { axes = [], ...usual } = chartOptions(() => frame, polar.palette, width, height);
  // The narrower the range, the more decimal places its labels have.
  const places = Math.max(1, Math.ceil(-Math.log10(((across[1] ?? 1) - (across[0] ?? 0)) / 8)));
  const options: uPlot.Options = {
    ...usual,
    padding: [6, 10, 0, 0],
    cursor: { x: false, y: false, drag: { x: false }, points: { show: false } },
    scales: { x: { time: false, range: () => across }, y: { range: () => up } },
    axes: [
      { ...axes[0], space: SIZES.digit * (places + 3) },
      { ...axes[1], size: 56 },
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [(plot) => drawCurves(plot, polar)] },
  };
  return new uPlot(options, [across, up] as uPlot.AlignedData, element);
}
