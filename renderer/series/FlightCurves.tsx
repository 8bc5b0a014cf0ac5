import { ChartLine, Rocket } from 'lucide-react';
import { curveRangesUpTo, parseValues } from '../../solver/case/sweep.ts';
import { roughUpdatesOf, USUAL_THREAD_SPEED } from '../../solver/plan/sweep-cost.ts';
import { useSetup } from '../case/inspection.ts';
import { useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Section } from '../controls/layout.tsx';
import { NumberField } from '../controls/numbers.tsx';
import { CenterOfGravity } from '../flow/Reference.tsx';
import { formatDuration } from '../format.ts';
import { call } from '../host/client.ts';
import { greeting } from '../shell/connection.ts';
import { attempt, notify } from '../shell/notices.ts';
import { usePreferences } from '../shell/preferences.ts';
import { startSweep } from './actions.ts';
import { readRange, useSeries } from './store.ts';

const USUAL_TOP = 2;
const SIMULATORS = { rocketpy: 'RocketPy', openrocket: 'OpenRocket' };

export function FlightCurves() {
  const top = useSeries(({ topMach }) => topMach);
  const { axisymmetric, quality } = useCase();
  const setup = useSetup();
  const { threads = greeting().cores, threadSpeed = USUAL_THREAD_SPEED } = usePreferences();
  const isGoing = useSeries(({ activity }) => activity !== undefined);
  const { reason } = readRange('mach', top?.toString());

  const machs = reason ? [] : parseValues('mach', curveRangesUpTo(top ?? USUAL_TOP).mach ?? '');
  // At an angle of attack, only the mirror in y is left.
  const isMirrored = setup?.symmetry?.some(({ axis }) => axis === 1) ?? false;
  const updates = machs.reduce((sum, mach) => sum + roughUpdatesOf(mach, isMirrored, quality), 0);

  function start(): Promise<void> {
    const { mach, alpha } = curveRangesUpTo(top ?? USUAL_TOP);
    useSeries.setState({ ranges: axisymmetric ? { mach } : { mach, alpha } });
    return startSweep();
  }

  return (
    <Section title="For a flight">
      <NumberField
        label="Up to Mach"
        help="The fastest that it will fly."
        auto={USUAL_TOP}
        value={top}
        reason={reason}
        onChange={(topMach) => useSeries.setState({ topMach })}
      />
      {setup?.airframe && <CenterOfGravity />}
      <Button
        icon={ChartLine}
        label="Drag and stability curves"
        help="Chooses the Mach numbers and a small angle of attack, and starts the sweep."
        disabled={isGoing || reason !== undefined}
        onClick={start}
      />
      {!isGoing && machs.length > 0 && !axisymmetric && (
        <p className="muted">
          {machs.length} runs, in roughly {formatDuration(updates / (threads * threadSpeed))}. You can stop, and go on
          later.
        </p>
      )}
    </Section>
  );
}

async function exportTables(format: keyof typeof SIMULATORS): Promise<void> {
  const written = await attempt(() => call('exportTables', { format }), 'Exporting');
  if (!written) return;
  notify('good', `The tables for ${SIMULATORS[format]}, and how to load them, are in ${written.folder}`, {
    stays: true,
  });
  for (const warning of written.warnings) notify('warning', warning, { stays: true });
}

export const TableButtons = () => (
  <div className="pairs">
    {(Object.keys(SIMULATORS) as (keyof typeof SIMULATORS)[]).map((format) => (
      <Button
        key={format}
        icon={Rocket}
        label={SIMULATORS[format]}
        help={`Writes the tables that ${SIMULATORS[format]} reads, in the sweep’s folder.`}
        onClick={() => exportTables(format)}
      />
    ))}
  </div>
);
