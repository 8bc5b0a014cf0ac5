import { Download } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import uPlot from 'uplot';
import type { Swept } from '../../solver/case/sweep.ts';
import type { OpenSeries, PointReport, TotalDrag } from '../../solver/service/window/protocol.ts';
import { useSetup } from '../case/inspection.ts';
import { useCompared } from '../compare/store.ts';
import { Button } from '../controls/Button.tsx';
import { download } from '../export/download.ts';
import { chartData, chartOptions, seriesColor } from '../monitors/chart.ts';
import { usePalette, usePreferences } from '../shell/preferences.ts';
import { pickPoint } from './actions.ts';
import { type Layout, layoutOf, POLARS, type PolarName, polarOf, polarsOf, variedIn } from './polars.ts';
import { describeStream, QUANTITY_LABELS, useShownPoint } from './store.ts';

const LEAST_HEIGHT = 240;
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
function pointAt(plot: uPlot, { x, curves }: Layout, { offsetX, offsetY }: MouseEvent): PointReport | undefined {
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
function drawBand({ ctx, data, valToPos }: uPlot, band: (TotalDrag | undefined)[], color: string): void {
  const bars = band.flatMap((drag, n) =>
    drag
      ? { x: valToPos(data[0][n], 'x', true), low: valToPos(drag.low, 'y', true), high: valToPos(drag.high, 'y', true) }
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

function Polar({ series, layout, of }: { series: OpenSeries; layout: Layout; of: PolarName }) {
  const container = useRef<HTMLDivElement>(null);
  const palette = usePalette();
  const shown = useShownPoint();
  const setup = useSetup();

  useEffect(() => {
    const element = container.current;
    if (!element) return;
    const { points } = series.report;
    const table = polarOf(layout, of, setup?.airframe);
    const sizeNow = () => ({ width: element.clientWidth, height: element.clientHeight });
    const { axes = [], ...usual } = chartOptions(table, palette, element.clientWidth, element.clientHeight);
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
        const n = shown ? each.points.indexOf(shown) : -1;
        const value = data[curve + 1][n];
        if (value === null || value === undefined) return;
        ctx.beginPath();
        ctx.arc(valToPos(data[0][n], 'x', true), valToPos(value, 'y', true), 7 * devicePixelRatio, 0, 2 * Math.PI);
        ctx.strokeStyle = palette.text;
        ctx.stroke();
      });
    const bands = layout.curves.map((curve) =>
      curve.points.map((point) => (of === 'totalDrag' ? point?.totalDrag : undefined)),
    );
    const ends = bands.flat().flatMap((band) => (band ? [band.low, band.high] : []));
    const holdingBands: uPlot.Range.Function = (plot, min, max) =>
      ends.length > 0 ? paddedRange(plot, Math.min(...ends), Math.max(...ends)) : paddedRange(plot, min, max);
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
    const plot = new uPlot(options, chartData(table), element);
    plot.over.onclick = (event) => {
      const point = pointAt(plot, layout, event);
      if (point) void pickPoint(series, points.indexOf(point));
    };
    plot.over.onmousemove = (event) => {
      const point = pointAt(plot, layout, event);
      plot.over.style.cursor = point ? 'pointer' : '';
      plot.over.title = point ? describeStream(point) : '';
    };
    const observer = new ResizeObserver(() => plot.setSize(sizeNow()));
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [series, layout, of, palette, shown, setup]);

  return (
    <figure data-help="Click a point to see its flow.">
      <figcaption>{POLARS[of].label}</figcaption>
      <div ref={container} className="chart" role="img" aria-label={`${POLARS[of].label} against ${layout.x.label}`} />
    </figure>
  );
}

export function SweepPlots({ series }: { series: OpenSeries }) {
  const { points } = series.report;
  const [along, setAlong] = useState<Swept>();
  const other = useCompared(({ comparison }) => comparison?.sides[1]);
  const layout = useMemo(() => layoutOf(points, along, other), [points, along, other]);
  const setup = useSetup();
  const height = usePreferences(({ monitorHeight }) => Math.max(monitorHeight, LEAST_HEIGHT));
  const palette = usePalette();
  const varied = variedIn(points);
  return (
    <section className="monitors" style={{ height }} aria-label="Plots of the sweep">
      <header>
        <ul className="series curves grow" aria-label="Legend of the plots">
          {layout.curves.map(
            ({ label }, curve) =>
              label && (
                <li key={label}>
                  <i style={{ background: seriesColor(palette, curve) }} />
                  {label}
                </li>
              ),
          )}
        </ul>
        {varied.length > 1 && (
          <select
            className="input"
            aria-label="Plot against"
            data-help="What runs along the plots."
            value={layout.along}
            onChange={({ target }) => setAlong(target.value as Swept)}
          >
            {varied.map((quantity) => (
              <option key={quantity} value={quantity}>
                Against {QUANTITY_LABELS[quantity]}
              </option>
            ))}
          </select>
        )}
        <Button
          kind="quiet"
          icon={Download}
          label="CSV"
          help="Saves the table of all points for a spreadsheet."
          onClick={() => download('-sweep.csv', new Blob([series.csv], { type: 'text/csv' }))}
        />
      </header>
      <div className="polars">
        {polarsOf(points, layout.along, setup?.airframe).map((key) => (
          <Polar key={key} series={series} layout={layout} of={key} />
        ))}
      </div>
    </section>
  );
}
