import { FolderOpen } from 'lucide-react';
import { describeHeating } from '../../solver/present/heating.ts';
import { useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Facts, Note, Section, Warnings } from '../controls/layout.tsx';
import {
  coefficientFacts,
  forceFacts,
  heatingFacts,
  massFlowFacts,
  runFacts,
  shownLoadsOf,
  spreadFacts,
  verdictOf,
} from '../facts.ts';
import { fileNameOf, formatCount } from '../format.ts';
import { host } from '../host/current.ts';
import { useShownPoint } from '../series/store.ts';
import { isSameCase, useRun } from './store.ts';
import { TotalDragCard } from './TotalDragCard.tsx';

export function Folder({ path }: { path: string }) {
  const { desktop } = host;
  return (
    <div className="inputs muted" data-help={`The run is kept in ${path}`}>
      <span className="grow one-line">Kept in {fileNameOf(path)}</span>
      {desktop && <Button kind="icon" icon={FolderOpen} label="Show the folder" onClick={() => desktop.reveal(path)} />}
    </div>
  );
}

/** The loads at the latest step, and whether to trust them. `brief` leaves out the rest. */
export function ResultCard({ brief }: { brief?: boolean }) {
  const { run, status, samples } = useRun();
  const source = useCase();
  const point = useShownPoint();
  if (!run || !status) return null;
  const last = samples.at(-1);
  const { totalDrag, heating } = status.summary ?? {};
  const { tone, message } = verdictOf(status, run.setup);
  const loads = last
    ? [
        ...massFlowFacts(status, run.setup),
        ...spreadFacts(status, run.setup),
        ...forceFacts(shownLoadsOf(last, status), run.setup),
      ]
    : [];
  return (
    <Section title="Result">
      {totalDrag && <TotalDragCard drag={totalDrag} setup={run.setup} />}
      {totalDrag && <p className="muted">The inviscid pressure alone</p>}
      {last?.coefficients && (
        <dl
          className="coefficients"
          data-help="Coefficients. The moment is the pitching moment, positive when it raises the nose."
        >
          {coefficientFacts(shownLoadsOf(last, status), run.setup).map(([name, value], index) => (
            <div key={name}>
              <dt>
                {name} C<sub>{'DLm'[index]}</sub>
              </dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
      {heating && (!brief || heating.wall !== 'cold' || run.setup.gas.model) && (
        <Facts facts={heatingFacts(status, run.setup)} />
      )}
      {!brief && heating?.isAtEdge && <Note>{describeHeating(heating).caveat}</Note>}
      {brief && last && !last.coefficients && <Facts facts={loads} />}
      <Note tone={tone}>{message}</Note>
      {brief && <Warnings warnings={status.summary?.failedChecks ?? []} />}
      {brief && status.summary?.retries && status.phase !== 'failed' && (
        <Note tone="warning">The flow broke down, and the run went on with a safer scheme. See the Run stage.</Note>
      )}
      {point && <Note>This is the run “{run.setup.name}”.</Note>}
      {!point && !isSameCase(run.source, source) && (
        <Note>The set-up has changed since this run. Start runs the new one.</Note>
      )}
      {!brief && last && <Facts facts={[...loads, ...runFacts(last, status)]} />}
      {!brief && !status.summary && last && last.repairs > 0 && (
        <Note>
          Cells have been mixed with their neighbours {formatCount(last.repairs)} times to keep their density and
          pressure positive. This is usual in the near vacuum behind a fast body.
        </Note>
      )}
      {!brief && <Warnings warnings={status.warnings} />}
      {!brief && <Folder path={run.folder} />}
    </Section>
  );
}
