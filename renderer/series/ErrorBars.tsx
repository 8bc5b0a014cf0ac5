import { Ruler } from 'lucide-react';
import type { ErrorBar, SeriesReport } from '../../solver/service/window/protocol.ts';
import { useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Section } from '../controls/layout.tsx';
import { capitalised, formatCoefficient, formatNumber } from '../format.ts';
import { isGoing, useRun } from '../run/store.ts';
import { canResumeSeries, resumeSeries, startStudy } from './actions.ts';
import { PointTable } from './PointTable.tsx';
import { useSeries, useSeriesOf } from './store.ts';

const NAMES = { drag: 'Drag', lift: 'Lift', side: 'Side', pitchingMoment: 'Moment' };

/** Rounded up, so that a bar never reads as smaller than it is. */
const formatBar = (size: number): string => formatCoefficient(Math.ceil(size * 1e4) / 1e4);

const or = (value: number | undefined, format: (value: number) => string, instead = '—'): string =>
  value === undefined ? instead : format(value);

const ROWS: [name: string, help: string, read: (bar: ErrorBar) => string][] = [
  ['Value', 'On the finest mesh.', ({ value }) => formatCoefficient(value)],
  [
    'Error bar',
    'The grid-convergence index, plus the tolerance to which the runs settled.',
    ({ uncertainty }) => or(uncertainty, (size) => `±${formatBar(size)}`, 'None'),
  ],
  [
    'Extrapolated',
    'Richardson’s value for cells of no size. There is none unless the meshes differ by more than the settling.',
    ({ extrapolated }) => or(extrapolated, formatCoefficient),
  ],
  [
    'Order',
    'The power of the cell size by which the error falls.',
    ({ order }) => or(order, (power) => formatNumber(power, 2)),
  ],
  ['GCI', 'The grid-convergence index: the mesh’s part of the bar.', ({ gci }) => or(gci, formatBar)],
];

function Bars({ bars }: { bars: NonNullable<SeriesReport['errorBars']> }) {
  const columns = Object.entries(bars) as [keyof typeof NAMES, ErrorBar][];
  return (
    <table className="figures bars" aria-label="Error bars">
      <thead>
        <tr>
          <td />
          {columns.map(([key]) => (
            <th key={key}>{NAMES[key]}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {ROWS.map(([name, help, read]) => (
          <tr key={name} data-help={help}>
            <th scope="row">{name}</th>
            {columns.map(([key, bar]) => (
              <td key={key}>{read(bar)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ErrorBars() {
  const { flow } = useCase();
  const study = useSeriesOf('study');
  const isSeriesBusy = useSeries(({ activity }) => activity !== undefined);
  const isBusy = useRun(isGoing) || isSeriesBusy;
  if (flow.type !== 'freestream' && !study) return null;
  const continues = !isBusy && canResumeSeries('study');
  return (
    <Section title="Error bars">
      {study?.report.errorBars && <Bars bars={study.report.errorBars} />}
      {study && <PointTable series={study} heading="Mesh" labelOf={({ name }) => capitalised(name)} />}
      <Button
        icon={Ruler}
        label={continues ? 'Continue the study' : 'Estimate the error'}
        help="Solves with cells of twice, once and half this size. It takes 10 to 20 times as long as one run."
        disabled={isBusy}
        onClick={continues ? resumeSeries : startStudy}
      />
    </Section>
  );
}
