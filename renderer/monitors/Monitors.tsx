import { Download } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useEffect, useMemo } from 'react';
import type { Setup } from '../../solver/case/setup.ts';
import { Button } from '../controls/Button.tsx';
import { exportCsv } from '../export/csv.ts';
import { usePictures } from '../pictures/store.ts';
import { usePreferences } from '../state/preferences.ts';
import { useRun } from '../state/run.ts';
import { type Monitor, setView, useView } from '../state/view.ts';
import { Plot } from './Plot.tsx';
import { curveTableOf, historyTable, monitorsOf } from './tables.ts';

const HELP: Record<Monitor, string> = {
  Forces: 'The pressure force on all bodies, step by step.',
  Residual: 'How much the pressure on the wall changes in a step, relative to the ambient pressure.',
  Probes: 'The pressure at each probe.',
  Cells: 'The number of gas cells, which follows the shocks.',
  Line: 'The field along a straight line. Set its ends under Results.',
  'Wall section': 'The pressure round the wall where the slice cuts it.',
};

export function Monitors({ setup }: { setup: Setup }) {
  const monitor = useView((view) => view.monitor);
  const height = usePreferences(({ monitorHeight }) => monitorHeight);
  const samples = useRun((run) => run.samples);
  const pictures = usePictures((state) => state.pictures);
  const monitors = monitorsOf(setup);
  useEffect(() => {
    if (!monitors.includes(monitor)) setView({ monitor: monitors[0] });
  });

  const isCurve = monitor === 'Line' || monitor === 'Wall section';
  const history = useMemo(() => historyTable(monitor, samples, setup), [monitor, samples, setup]);
  const curve = useMemo(() => curveTableOf(monitor, pictures), [monitor, pictures]);
  const table = isCurve ? curve : history;
  const hasRows = table !== undefined && table.x.values.length > 0;
  return (
    <Tabs.Root
      className="monitors"
      style={{ height }}
      value={monitor}
      onValueChange={(next) => setView({ monitor: next as Monitor })}
    >
      <header>
        <Tabs.List className="tabs grow" aria-label="Monitors">
          {monitors.map((name) => (
            <Tabs.Trigger key={name} value={name} data-help={HELP[name]}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Button
          kind="quiet"
          icon={Download}
          label="CSV"
          help="Saves the numbers of this plot for a spreadsheet."
          disabled={!hasRows}
          onClick={() => table && exportCsv(monitor, table)}
        />
      </header>
      <Tabs.Content value={monitor} tabIndex={-1}>
        {hasRows ? (
          <Plot key={monitor + table.series.map(({ label }) => label)} table={table} showsLast={!isCurve} />
        ) : (
          <p className="empty">
            {curve && monitor === 'Wall section' ? 'The slice misses the wall.' : 'Nothing to plot yet.'}
          </p>
        )}
      </Tabs.Content>
    </Tabs.Root>
  );
}
