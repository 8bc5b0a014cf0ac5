import { Grid3x3 } from 'lucide-react';
import { DEFAULT_QUALITY } from '../../solver/case/defaults.ts';
import { costFacts, gridFacts, meshFacts } from '../../solver/present/mesh.ts';
import { useInspection } from '../case/inspection.ts';
import { edit, useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Segments } from '../controls/choices.tsx';
import { Facts, Section, Warnings } from '../controls/layout.tsx';
import { SlicePlane } from '../results/SlicePlane.tsx';
import { previewMesh } from './actions.ts';
import { BoundarySection, DomainSection } from './Domain.tsx';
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
        {setup && <Facts facts={gridFacts(setup).filter(([name]) => name !== 'Its corners')} />}
        {report && setup ? (
          <>
            <Facts facts={[...meshFacts(report, setup), ...costFacts(report.cost)]} />
            {setup.dimension === 3 && <SlicePlane setup={setup} />}
          </>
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
