import { counted } from '../../solver/present/format.ts';
import { useCautions } from '../case/cautions.ts';
import { goTo, useIsBesideCause } from '../case/problems.ts';
import type { Problem } from '../case/remedies.ts';
import { useCase } from '../case/store.ts';
import { Remedies } from '../controls/layout.tsx';
import { setView, useView } from '../viewer/store.ts';

/** What Start is waiting for. Its remedies are here only while no control on screen has them. */
export function Obstacle({ problem: { key, label, message, remedies } }: { problem: Problem }) {
  const isBesideCause = useIsBesideCause(key);
  if (!useCase().bodies && key === 'bodies') {
    return (
      <p id="obstacle" className="obstacle muted">
        <b>Start is waiting for a body.</b> Import a file or add a shape.
      </p>
    );
  }
  return (
    <div className="obstacle">
      <p id="obstacle" className="reason">
        <b>Start is waiting{label && ` for “${label}”`}:</b> {message}
      </p>
      {!isBesideCause && (
        <Remedies remedies={[...(key ? [{ label: 'Show me', act: () => goTo(key) }] : []), ...remedies]} />
      )}
    </div>
  );
}

/** Leads to the warnings that are on another stage, so that none is missed before Start. */
export function Warned() {
  const shown = useView(({ stage }) => stage);
  const elsewhere = useCautions().filter(({ stage, isNote }) => stage !== shown && !isNote);
  const remedies = [...new Set(elsewhere.map(({ stage }) => stage))].map((stage) => ({
    label: `${counted(elsewhere.filter((each) => each.stage === stage).length, 'warning')} under ${stage}`,
    act: () => setView({ stage }),
  }));
  return (
    remedies.length > 0 && (
      <div className="warned">
        <Remedies remedies={remedies} />
      </div>
    )
  );
}
