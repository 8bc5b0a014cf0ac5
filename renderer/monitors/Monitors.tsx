import { Download } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useMemo } from 'react';
import type { Setup } from '../../solver/case/setup.ts';
import { Button } from '../controls/Button.tsx';
import { exportCsv } from '../export/csv.ts';
import { usePictures } from '../pictures/store.ts';
import { useRun } from '../run/store.ts';
import { greeting } from '../shell/connection.ts';
import { usePreferences } from '../shell/preferences.ts';
import { type Monitor, type ProbeField, setView, useView } from '../viewer/store.ts';
import { monitorOf, monitorsOf } from './choice.ts';
import { Plot } from './Plot.tsx';
import { curveTableOf, historyTable, isCurve, loadTableOf, PROBE_READERS } from './tables.ts';

const HELP: Record<Monitor, string> = {
  Forces: 'The pressure force on all bodies, step by step.',
  Residual: 'How much the pressure on the wall changes in a step, relative to the ambient pressure.',
  Probes: 'The gas at each probe, step by step.',
  Cells: 'The number of gas cells, which follows the shocks.',
  Line: 'The field along a straight line. Set its ends under Results.',
  'Along the body': 'The pressure force on each metre of the body’s length, once the run has finished.',
  'Wall section': 'The pressure round the wall where the slice cuts it.',
};

function ProbeChoice({ value }: { value: ProbeField }) {
  return (
    <select
      className="input"
      aria-label="Probed quantity"
      data-help="What to plot at each probe."
      value={value}
      onChange={({ target }) => setView({ probeField: target.value as ProbeField })}
    >
      {(Object.keys(PROBE_READERS) as ProbeField[]).map((field) => (
        <option key={field} value={field}>
          {greeting().fields[field].label}
        </option>
      ))}
    </select>
  );
}

export function Monitors({ setup }: { setup: Setup }) {
  const monitor = useView((view) => monitorOf(view, setup));
  const probeField = useView((view) => view.probeField);
  const height = usePreferences(({ monitorHeight }) => monitorHeight);
  const samples = useRun((run) => run.samples);
  const summary = useRun(({ status }) => status?.summary);
  const pictures = usePictures((state) => state.pictures);
  const monitors = monitorsOf(setup);

  const history = useMemo(
    () => historyTable(monitor, samples, setup, probeField),
    [monitor, samples, setup, probeField],
  );
  const curve = useMemo(
    () => (monitor === 'Along the body' ? loadTableOf(summary, setup) : curveTableOf(monitor, pictures)),
    [monitor, pictures, summary, setup],
  );
  const table = isCurve(monitor) ? curve : history;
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
        {monitor === 'Probes' && <ProbeChoice value={probeField} />}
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
          <Plot key={monitor + table.series.map(({ label }) => label)} table={table} showsLast={!isCurve(monitor)} />
        ) : (
          <p className="empty">
            {curve && monitor === 'Wall section' ? 'The slice misses the wall.' : 'Nothing to plot yet.'}
          </p>
        )}
      </Tabs.Content>
    </Tabs.Root>
  );
}
