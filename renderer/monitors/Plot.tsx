import 'uplot/dist/uPlot.min.css';
import { useEffect, useRef, useState } from 'react';
import uPlot from 'uplot';
import { formatNumber } from '../../solver/present/format.ts';
import { usePalette } from '../shell/preferences.ts';
import { chartData, chartOptions, pointedRowOf, seriesColor } from './chart.ts';
import type { Table } from './tables.ts';

/** Give it another `key` when the table's columns change. The legend shows the values under the pointer, or the last. */
export function Plot({ table, showsLast }: { table: Table; showsLast: boolean }) {
  const container = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(undefined);
  const latest = useRef(table);
  const [pointedRow, setPointedRow] = useState<number>();
  const palette = usePalette();

  useEffect(() => {
    latest.current = table;
    plot.current?.setData(chartData(table));
  }, [table]);

  useEffect(() => {
    const element = container.current;
    if (!element) return;
    const options = chartOptions(() => latest.current, palette, element.clientWidth, element.clientHeight);
    const hooks = {
      ...options.hooks,
      setCursor: [(pointed: uPlot) => setPointedRow(pointedRowOf(pointed, latest.current))],
    };
    const chart = new uPlot({ ...options, hooks }, chartData(latest.current), element);
    const observer = new ResizeObserver(() =>
      chart.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    plot.current = chart;
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, [palette]);

  const row = pointedRow ?? (showsLast ? table.x.values.length - 1 : -1);
  const description = `${table.series.map(({ label }) => label).join(', ')} against ${table.x.label}`;
  return (
    <div className="plot">
      <div ref={container} className="chart" role="img" aria-label={description} />
      <ul className="series" aria-label="Legend of the plot">
        {table.series.map(({ label, values }, index) => (
          <li key={label}>
            <i style={{ background: seriesColor(palette, index) }} />
            <span className="grow muted">{label}</span>
            {row >= 0 && <b>{(table.format ?? formatNumber)(values[row])}</b>}
          </li>
        ))}
        {table.other && <li className="muted">Dashed: {table.other.name}</li>}
        {row >= 0 && (
          <li>
            <i />
            <span className="grow muted">{table.x.label}</span>
            <b>{formatNumber(table.x.values[row])}</b>
          </li>
        )}
      </ul>
    </div>
  );
}
