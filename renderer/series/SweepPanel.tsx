import { spaceOf } from '../../solver/case/setup.ts';
import { SWEPT, type Swept } from '../../solver/case/sweep.ts';
import { describeBasis } from '../../solver/present/setup.ts';
import { useDimension, useSetup } from '../case/inspection.ts';
import { useCase } from '../case/store.ts';
import { ComparePanel } from '../compare/ComparePanel.tsx';
import { Toggle } from '../controls/choices.tsx';
import { Entry } from '../controls/Entry.tsx';
import { Note, Row, Section, Warnings } from '../controls/layout.tsx';
import { FlightCurves, TableButtons } from './FlightCurves.tsx';
import { PointTable } from './PointTable.tsx';
import { describeStream, readRange, useSeries, useSeriesOf, useShownPoint } from './store.ts';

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
        onCommit={(text) => useSeries.setState({ ranges: { ...ranges, [quantity]: text.trim() || undefined } })}
      />
    </Row>
  );
}

function Ranges() {
  const { flow } = useCase();
  const dimension = useDimension();
  const [ranges, cold] = [useSeries((state) => state.ranges), useSeries((state) => state.cold)];
  if (flow.type !== 'freestream') return <Note>A sweep varies a free stream. Choose one under Flow.</Note>;
  const count = SWEPT.reduce((all, quantity) => all * (readRange(quantity, ranges[quantity]).values?.length ?? 1), 1);
  return (
    <>
      <Range quantity="mach" own={flow.mach} />
      <Range quantity="alpha" own={flow.alpha ?? 0} />
      {(dimension === 3 || ranges.beta) && <Range quantity="beta" own={flow.beta ?? 0} />}
      <p className="muted">
        {count > 1
          ? `${count} points: every combination.`
          : 'Type a list, as in 1.5, 2, 3, or from:to:step, as in 0:10:2.'}
      </p>
      <Toggle
        label="Start each point from its neighbour"
        help="It settles sooner. Turn it off where the flow may depend on its history, as in an intake."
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
  const isSolid = setup?.windAxes !== undefined && spaceOf(setup) === 3;
  return (
    <>
      {isSolid && <FlightCurves />}
      <Section title="Mach numbers and angles">
        <Ranges />
      </Section>
      {series && (
        <Section title="Coefficients">
          {isSolid && series.report.points.some(({ totalDrag }) => totalDrag) && <TableButtons />}
          <PointTable series={series} heading="Point" labelOf={describeStream} />
          {setup && <p className="muted">Coefficients on {describeBasis(setup)}.</p>}
          <Warnings warnings={shown?.warnings ?? []} />
        </Section>
      )}
      {series?.report.points.some(({ status }) => status === 'finished') && <ComparePanel />}
    </>
  );
}
