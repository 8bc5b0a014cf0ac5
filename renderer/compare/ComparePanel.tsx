import { X } from 'lucide-react';
import { differencesTable, rankingOf, scaleWarnings } from '../../solver/present/difference.ts';
import { stemOf } from '../../solver/present/format.ts';
import { Button } from '../controls/Button.tsx';
import { FigureTable } from '../controls/figures.tsx';
import { Note, Section, Warnings } from '../controls/layout.tsx';
import { useRun } from '../run/store.ts';
import { pairOf, stopComparing, useCompared, useComparison } from './store.ts';

export function ComparePanel() {
  const { path, titles } = useCompared();
  const comparison = useComparison();
  const pair = pairOf(
    comparison,
    useRun(({ run }) => run?.folder),
  );
  if (!path) return null;
  const table = pair && differencesTable(...pair, ['This', 'Other']);
  const ranking = pair && rankingOf(...pair, ['This run', 'The other run']);
  return (
    <Section title="Compare" reveal={path}>
      <div className="inputs">
        <b className="grow one-line">With {titles?.[1] ?? comparison?.sides[1].name ?? stemOf(path)}</b>
        <Button kind="icon" icon={X} label="Stop comparing" onClick={stopComparing} />
      </div>
      {!comparison && <Note>The two are compared once this run has finished.</Note>}
      {comparison && !pair && (
        <Note>The other has no run at this Mach number and angle. Choose one of its points below.</Note>
      )}
      {pair && <Warnings warnings={scaleWarnings(pair[0][1], pair[1][1])} />}
      {table && table.rows.length > 0 && <FigureTable label="Differences" table={table} />}
      {ranking && <p className="muted">{ranking}</p>}
    </Section>
  );
}
