import { Columns2, X } from 'lucide-react';
import { Button } from '../controls/Button.tsx';
import { Note, Section, Warnings } from '../controls/layout.tsx';
import { formatNumber } from '../format.ts';
import { useRun } from '../run/store.ts';
import { describeStream } from '../series/store.ts';
import { chooseCompared } from './actions.ts';
import { pairOf, stopComparing, useCompared } from './store.ts';

export function ComparePanel() {
  const comparison = useCompared((state) => state.comparison);
  const pair = pairOf(
    comparison,
    useRun(({ run }) => run?.folder),
  );
  if (!comparison) {
    return (
      <Section title="Compare">
        <Button
          icon={Columns2}
          label="Compare with…"
          help="Sets another run or sweep beside this one."
          onClick={chooseCompared}
        />
      </Section>
    );
  }
  const [own, other] = comparison.sides;
  const bands = pair?.differences.find(({ isWithinBands }) => isWithinBands !== undefined);
  return (
    <Section title="Compare">
      <div className="inputs">
        <b className="grow one-line">With {other.name}</b>
        <Button kind="icon" icon={X} label="Stop comparing" onClick={stopComparing} />
      </div>
      <Warnings warnings={comparison.warnings} />
      {!pair && comparison.pairs.length > 0 && <Note>The other has no run in this stream. Click another point.</Note>}
      {pair && (
        <table className="figures" aria-label="Differences">
          <thead>
            <tr>
              {[describeStream(own.points[pair.indices[0]]), 'This', 'Other', 'Change'].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {pair.differences.map(({ quantity, first, second }) => (
              <tr key={quantity}>
                <th scope="row">{quantity}</th>
                <td>{formatNumber(first, 3)}</td>
                <td>{formatNumber(second, 3)}</td>
                <td>{`${second > first ? '+' : ''}${formatNumber(second - first, 2)}`}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {bands && (
        <p className="muted">The bands of the total drag {bands.isWithinBands ? 'overlap' : 'do not overlap'}.</p>
      )}
    </Section>
  );
}
