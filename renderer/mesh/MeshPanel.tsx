import { Grid3x3 } from 'lucide-react';
import { DEFAULT_QUALITY } from '../../solver/case/defaults.ts';
import type { Setup } from '../../solver/case/setup.ts';
import { diskFor } from '../../solver/plan/disk.ts';
import { footprintOf, memoryFor } from '../../solver/plan/memory.ts';
import { USUAL_THREAD_SPEED } from '../../solver/plan/sweep-cost.ts';
import type { MeshReport } from '../../solver/service/window/protocol.ts';
import { useInspection } from '../case/inspection.ts';
import { edit, useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Segments } from '../controls/choices.tsx';
import { type Fact, Facts, Section, Warnings } from '../controls/layout.tsx';
import { gridFacts, meshFacts } from '../facts.ts';
import { formatBytes, formatDuration, formatNumber } from '../format.ts';
import { SlicePlane } from '../results/SlicePlane.tsx';
import { greeting } from '../shell/connection.ts';
import { usePreferences } from '../shell/preferences.ts';
import { previewMesh } from './actions.ts';
import { BoundarySection, DomainSection } from './Domain.tsx';
import { estimateCost } from './estimate.ts';
import { RefinementSection, SchemeSection } from './Refinement.tsx';
import { usePreview } from './store.ts';

const QUALITIES = { draft: 'Draft', standard: 'Standard', fine: 'Fine' };
const GRID_LEFT_TO_QUALITY = {
  'domain.cells': undefined,
  'refinement.levels': undefined,
  'refinement.flowLevels': undefined,
  'refinement.wallLevels': undefined,
  'refinement.edgeLevels': undefined,
};

function Preview({ report, setup }: { report: MeshReport; setup: Setup }) {
  const { threads = greeting().cores, threadSpeed = USUAL_THREAD_SPEED } = usePreferences();
  const { cells, updates } = estimateCost(report, setup);
  const seconds = updates / (threads * threadSpeed);
  const { volume, surfaceVolume, surfaceArea } = report.solid;
  const likeness = (name: string, cut: number, own: number): Fact[] =>
    own > 0 ? [[name, `${formatNumber((100 * cut) / own, 3)}% of the bodies’`]] : [];
  const fidelity = [
    ...likeness('Solid volume', volume, surfaceVolume),
    ...likeness('Wall area', report.wallArea, surfaceArea),
  ];
  return (
    <>
      <Facts
        facts={[
          ...meshFacts(report),
          ...fidelity,
          ['Memory', `about ${formatBytes(memoryFor(cells, report.cutCells, footprintOf(setup, threads)))}`],
          ['Disk', `up to about ${formatBytes(diskFor(report, setup).expected)}`],
          ['Time to run', `roughly ${formatDuration(seconds)}`],
        ]}
      />
      {setup.dimension === 3 && <SlicePlane setup={setup} />}
    </>
  );
}

export function MeshPanel() {
  const source = useCase();
  const { setup, warnings } = useInspection();
  const preview = usePreview();
  const report = preview.source === source ? preview.report : undefined;
  return (
    <>
      <Section title="Resolution">
        <Segments
          bare
          label="Quality"
          help="Draft gives a first answer quickly. Each step up takes about ten times as long."
          options={QUALITIES}
          value={source.domain?.cells ? undefined : (source.quality ?? DEFAULT_QUALITY)}
          onChange={(quality) => edit({ quality, ...GRID_LEFT_TO_QUALITY })}
        />
        {setup && <Facts facts={gridFacts(setup)} />}
        {report && setup ? (
          <Preview report={report} setup={setup} />
        ) : (
          <Button
            icon={Grid3x3}
            label={preview.isBusy ? 'Building the mesh…' : 'Preview mesh'}
            help="Shows the cut cells and levels, and what a run would cost."
            disabled={preview.isBusy}
            onClick={previewMesh}
          />
        )}
        <Warnings warnings={[...warnings, ...(report?.warnings ?? [])]} />
      </Section>
      <DomainSection setup={setup} />
      <BoundarySection setup={setup} />
      <RefinementSection setup={setup} />
      <SchemeSection setup={setup} />
    </>
  );
}
