import { Ruler } from 'lucide-react';
import { errorBarsTable, otherTablesOf } from '../../solver/present/series.ts';
import { useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { FigureTable } from '../controls/figures.tsx';
import { Section } from '../controls/layout.tsx';
import { isGoing, useRun } from '../run/store.ts';
import { canResumeSeries, resumeSeries, startStudy } from './actions.ts';
import { PointTable } from './PointTable.tsx';
import { useSeries, useSeriesOf } from './store.ts';

export function ErrorBars() {
  const { flow } = useCase();
  const study = useSeriesOf('study');
  const isSeriesBusy = useSeries(({ activity }) => activity !== undefined);
  const isBusy = useRun(isGoing) || isSeriesBusy;
  if (flow.type !== 'freestream' && !study) return null;
  const continues = !isBusy && canResumeSeries('study');
  return (
    <Section title="Error bars" open={study !== undefined}>
      {study?.report.errorBars && (
        <div data-help="The bar is the grid-convergence index (GCI) plus the tolerance to which the runs converged. It is for the computed pressure alone.">
          <FigureTable label="Error bars" table={errorBarsTable(study.report.errorBars, study.setup)} />
        </div>
      )}
      {study && <PointTable series={study} />}
      {study &&
        otherTablesOf(study.report, study.setup).map(
          ({ title, table }) => table && <FigureTable key={title} label={title} table={table} />,
        )}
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
