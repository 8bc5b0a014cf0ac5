import { Grid3x3 } from 'lucide-react';
import { memoryFor } from '../../../solver/case/memory.ts';
import { DEFAULT_QUALITY } from '../../../solver/case/presets.ts';
import type { Setup } from '../../../solver/case/setup.ts';
import type { MeshReport } from '../../../solver/service/protocol.ts';
import { previewMesh } from '../../actions/running.ts';
import { Button } from '../../controls/Button.tsx';
import { Segments } from '../../controls/choices.tsx';
import { Facts, Section, Warnings } from '../../controls/layout.tsx';
import { gridFacts, meshFacts } from '../../facts.ts';
import { formatBytes, formatDuration } from '../../format.ts';
import { greeting } from '../../state/connection.ts';
import { edit, useCase } from '../../state/document.ts';
import { useInspection } from '../../state/inspection.ts';
import { usePreferences } from '../../state/preferences.ts';
import { usePreview } from '../../state/run.ts';
import { SlicePlane } from '../results/SlicePlane.tsx';
import { BoundarySection, DomainSection } from './Domain.tsx';
import { developedCells, estimateUpdates, USUAL_THREAD_SPEED } from './estimate.ts';
import { RefinementSection, SchemeSection } from './Refinement.tsx';

const QUALITIES = { draft: 'Draft', standard: 'Standard', fine: 'Fine' };

function Preview({ report, setup }: { report: MeshReport; setup: Setup }) {
  const { threads = greeting().cores, threadSpeed = USUAL_THREAD_SPEED } = usePreferences();
  const byLevel = developedCells(report, setup);
  const cells = Math.max(
    report.cells,
    Math.min(
      setup.refinement.budget,
      byLevel.reduce((sum, count) => sum + count),
    ),
  );
  const seconds = estimateUpdates(byLevel, setup) / (threads * threadSpeed);
  return (
    <>
      <Facts
        facts={[
          ...meshFacts(report),
          ['Memory', `about ${formatBytes(memoryFor(cells, setup.dimension, setup.refinement.levels))}`],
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
          value={source.quality ?? DEFAULT_QUALITY}
          onChange={(quality) => edit({ quality })}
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
      <SchemeSection />
    </>
  );
}
