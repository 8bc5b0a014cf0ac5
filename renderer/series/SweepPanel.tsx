import { FileText } from 'lucide-react';
import { spaceOf } from '../../solver/case/setup.ts';
import { SWEPT, type Swept } from '../../solver/case/sweep.ts';
import { otherTablesOf } from '../../solver/present/series.ts';
import { referenceFacts } from '../../solver/present/setup.ts';
import { useDimension, useSetup } from '../case/inspection.ts';
import { useCase } from '../case/store.ts';
import { ComparePanel } from '../compare/ComparePanel.tsx';
import { Button } from '../controls/Button.tsx';
import { Toggle } from '../controls/choices.tsx';
import { Entry } from '../controls/Entry.tsx';
import { GroupSection } from '../controls/figures.tsx';
import { Note, Row, Section, Warnings } from '../controls/layout.tsx';
import { exportReport } from '../export/report.ts';
import { RunList } from '../runs/RunList.tsx';
import { attempt } from '../shell/notices.ts';
import { Estimate } from './Estimate.tsx';
import { FlightCurves, SimulatorTables } from './FlightCurves.tsx';
import { PointTable } from './PointTable.tsx';
import { readRange, tidyRange } from './ranges.ts';
import { useSeries, useSeriesOf, useShownPoint } from './store.ts';

const LABELS: Record<Swept, string> = { mach: 'Mach numbers', alpha: 'Angles of attack', beta: 'Sideslip angles' };
const HELP = 'A list such as 1.5, 2, 3, or from:to:step. If it is empty, the value under Flow is used.';

function Range({ quantity, own }: { quantity: Swept; own?: number }) {
  const ranges = useSeries((state) => state.ranges);
  const { reason } = readRange(quantity, ranges[quantity]);
  return (
    <Row label={LABELS[quantity]} help={HELP} reason={reason}>
      <Entry
        label={LABELS[quantity]}
        help={HELP}
        text={ranges[quantity] ?? ''}
        placeholder={String(own ?? 'as under Flow')}
        unit={quantity === 'mach' ? undefined : '°'}
        invalid={reason !== undefined}
        onCommit={(text) =>
          useSeries.setState({ ranges: { ...ranges, [quantity]: tidyRange(quantity, text) || undefined } })
        }
      />
    </Row>
  );
}

function Ranges() {
  const { flow } = useCase();
  const dimension = useDimension();
  const [ranges, cold] = [useSeries((state) => state.ranges), useSeries((state) => state.cold)];
  if (flow.type !== 'freestream') return <Note>A sweep varies a free stream. Choose one under Flow.</Note>;
  const typed = SWEPT.filter((quantity) => ranges[quantity] !== undefined);
  const isSound = typed.length > 0 && typed.every((quantity) => !readRange(quantity, ranges[quantity]).reason);
  return (
    <>
      <Range quantity="mach" own={flow.mach} />
      <Range quantity="alpha" own={flow.alpha ?? 0} />
      {(dimension === 3 || ranges.beta) && <Range quantity="beta" own={flow.beta ?? 0} />}
      {isSound ? (
        <Estimate ranges={ranges} />
      ) : (
        <p className="muted">Type a list, as in 1.5, 2, 3, or from:to:step, as in 0:10:2.</p>
      )}
      <Toggle
        label="Start each point from its neighbour"
        help="It converges sooner. Turn it off where the flow may depend on its history, as in an intake."
        value={!cold}
        onChange={(isWarm) => useSeries.setState({ cold: !isWarm })}
      />
    </>
  );
}

export function SweepPanel() {
  const series = useSeriesOf('sweep');
  const shown = useShownPoint();
  const setup = useSetup();
  const isStarted = series?.report.points.some(({ status }) => status === 'finished');
  const isSolid = setup?.windAxes !== undefined && spaceOf(setup) === 3;
  return (
    <>
      {isSolid && <FlightCurves />}
      <Section title="Mach numbers and angles">
        <Ranges />
      </Section>
      {series && (
        <Section title="Coefficients">
          <PointTable series={series} />
          <p className="muted">Coefficients are on {referenceFacts(series.setup)[0][1]}.</p>
          <Warnings warnings={shown?.warnings ?? []} />
          {isStarted && (
            <Button
              icon={FileText}
              label="Report"
              help="One page of HTML with the curves, their tables, the set-up and the flow on show."
              onClick={() => attempt(exportReport, 'Exporting')}
            />
          )}
        </Section>
      )}
      {isSolid && series?.report.points.some(({ totalDrag }) => totalDrag) && <SimulatorTables series={series} />}
      {series &&
        isStarted &&
        otherTablesOf(series.report, series.setup).map((group) => <GroupSection key={group.title} group={group} />)}
      <ComparePanel />
      <RunList />
    </>
  );
}
