import { ChartLine, Rocket } from 'lucide-react';
import { useState } from 'react';
import { curveRangesUpTo } from '../../../solver/case/sweep.ts';
import { startSweep } from '../../actions/series.ts';
import { Button } from '../../controls/Button.tsx';
import { Section } from '../../controls/layout.tsx';
import { NumberField } from '../../controls/numbers.tsx';
import { call } from '../../host/client.ts';
import { useCase } from '../../state/document.ts';
import { attempt, notify } from '../../state/notices.ts';
import { readRange, useSeries } from '../../state/series.ts';

const USUAL_TOP = 2;
const SIMULATORS = { rocketpy: 'RocketPy', openrocket: 'OpenRocket' };

export function FlightCurves() {
  const [top, setTop] = useState<number>();
  const { axisymmetric } = useCase();
  const isGoing = useSeries(({ activity }) => activity !== undefined);
  const { reason } = readRange('mach', top?.toString());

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
        onChange={setTop}
      />
      <Button
        icon={ChartLine}
        label="Drag and stability curves"
        help="Chooses the Mach numbers and a small angle of attack, and starts the sweep."
        disabled={isGoing || reason !== undefined}
        onClick={start}
      />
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
