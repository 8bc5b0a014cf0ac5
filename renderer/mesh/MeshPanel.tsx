import { Grid3x3 } from 'lucide-react';
import { DEFAULT_QUALITY } from '../../solver/case/defaults.ts';
import { infoOf } from '../../solver/present/keys.ts';
import { costFacts, gridFacts, meshFacts } from '../../solver/present/mesh.ts';
import { useInspection } from '../case/inspection.ts';
import { valueAtKey } from '../case/json.ts';
import { edit, useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Segments } from '../controls/choices.tsx';
import { Facts, Note, Section, Warnings } from '../controls/layout.tsx';
import { SlicePlane } from '../results/SlicePlane.tsx';
import { previewMesh } from './actions.ts';
import { BoundarySection, DomainSection } from './Domain.tsx';
import { RefinementSection, SchemeSection } from './Refinement.tsx';
import { usePreview } from './store.ts';

const GRID_LEFT_TO_QUALITY = {
  'domain.cells': undefined,
  'refinement.levels': undefined,
  'refinement.flowLevels': undefined,
  'refinement.wallLevels': undefined,
  'refinement.edgeLevels': undefined,
};

export function MeshPanel() {
  const source = useCase();
  const { setup, warnings, problems } = useInspection();
  const typed = Object.keys(GRID_LEFT_TO_QUALITY).filter((key) => valueAtKey(source, key) !== undefined);
  const preview = usePreview();
  const report = preview.source === source ? preview.report : undefined;
  return (
    <>
      <Section title="Resolution">
        <Segments
          bare
          label="Quality"
          help="Draft gives a first answer quickly. Each step up takes about ten times as long."
          options={infoOf('quality').options ?? {}}
          value={source.quality ?? DEFAULT_QUALITY}
          onChange={(quality) => edit({ quality })}
        />
        {typed.length > 0 && (
          <Note remedies={[{ label: 'Let the quality choose', act: () => edit(GRID_LEFT_TO_QUALITY) }]}>
            What you typed is kept at every quality: {typed.map((key) => infoOf(key).label).join(', ')}.
          </Note>
        )}
        {setup && problems.length === 0 && (
          <Facts facts={gridFacts(setup).filter(([name]) => name !== 'Its corners')} />
        )}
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
        <Warnings warnings={report?.warnings.filter((warning) => !warnings.includes(warning)) ?? []} />
      </Section>
      <DomainSection setup={setup} />
      <BoundarySection setup={setup} />
      <RefinementSection setup={setup} />
      <SchemeSection setup={setup} />
    </>
  );
}
