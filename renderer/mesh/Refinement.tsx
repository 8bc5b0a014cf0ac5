import { longestSide, widened } from '../../solver/base/boxes.ts';
import { DEFAULT_SCHEME } from '../../solver/case/defaults.ts';
import type { Setup } from '../../solver/case/setup.ts';
import { CaseList, CaseNumber, CaseSelect, CaseToggle, CaseVector } from '../case/controls.tsx';
import { useInspection } from '../case/inspection.ts';
import { tidy } from '../case/json.ts';
import { Section } from '../controls/layout.tsx';
import { boundsOf } from '../viewer/framing.ts';

function newBox({ domain, dimension }: Setup) {
  const around = boundsOf(useInspection.getState().geometry) ?? domain;
  const { min, max } = widened(around, (around === domain ? -0.01 : 0.1) * longestSide(around, dimension));
  return { min: tidy(min, dimension), max: tidy(max, dimension) };
}

export function RefinementSection({ setup }: { setup?: Setup }) {
  const auto = setup?.refinement;
  return (
    <Section title="Cells and refinement" open={false}>
      <CaseVector
        at="domain.cells"
        auto={setup?.domain.cells}
        help="The coarsest grid. Empty, it follows the quality."
      />
      <CaseNumber
        at="refinement.levels"
        auto={auto?.levels}
        help="How many times cells are halved where the wall curves or ends."
      />
      <CaseNumber
        at="refinement.wallLevels"
        auto={auto?.wallLevels}
        help="The same for flat sides and long tubes. Equal to Levels, the whole wall is as fine."
      />
      <CaseNumber
        at="refinement.edgeLevels"
        auto={auto?.edgeLevels}
        help="Further halvings at the tips and edges that meet the flow."
      />
      <CaseNumber
        at="refinement.flowLevels"
        auto={auto?.flowLevels}
        help="How many times cells are halved at shocks and contacts."
      />
      <CaseToggle at="refinement.shocks" auto={auto?.shocks} help="Refines where the pressure jumps." />
      <CaseToggle
        at="refinement.contacts"
        auto={auto?.contacts}
        help="Refines where the density jumps, as in wakes and shear layers."
      />
      {setup?.dimension === 3 && (
        <CaseToggle
          at="refinement.wholeFlow"
          help="Refines the flow that cannot reach the body as well. It is for pictures: the force stays the same."
        />
      )}
      <CaseNumber
        at="refinement.threshold"
        auto={auto?.threshold}
        help="The relative jump between cells that counts as a feature."
      />
      <CaseNumber at="refinement.budget" auto={auto?.budget} help="Refinement of the flow stops at this many cells." />
      <CaseList
        at="refinement.boxes"
        noun="Refinement box"
        help="Keeps a region fine whatever the flow does."
        create={setup && (() => newBox(setup))}
      >
        {(at) => (
          <>
            <CaseVector at={`${at}.min`} help="The box’s lowest corner." />
            <CaseVector at={`${at}.max`} help="The box’s highest corner." />
            <CaseNumber at={`${at}.level`} auto={auto?.levels} help="The least level inside the box." />
          </>
        )}
      </CaseList>
    </Section>
  );
}

const SCHEME_HELP = {
  riemann: 'Automatic is sharp, and shows no carbuncle at strong shocks.',
  cutFlux: 'How small cut cells are kept stable. LPFS is the more accurate.',
  limiter: 'Keeps shocks free of wiggles. None is only for smooth flows.',
  splitting: 'The order of the sweeps along the axes within a step.',
  precision: 'Single is quicker and takes half the memory, but keeps only seven digits.',
  order: 'First order is more robust, and smears shocks.',
  wallOrder: 'Second order makes far less false drag in smooth flow, and takes longer.',
};

export function SchemeSection({ setup }: { setup?: Setup }) {
  const auto = setup?.scheme ?? DEFAULT_SCHEME;
  const names = Object.keys(SCHEME_HELP) as (keyof typeof SCHEME_HELP)[];
  return (
    <Section title="Advanced" open={false}>
      {names.map((name) => (
        <CaseSelect key={name} at={`scheme.${name}`} auto={auto[name]} help={SCHEME_HELP[name]} />
      ))}
      <CaseNumber at="scheme.cfl" auto={auto.cfl} help="The time step as a share of the stable limit." />
      <CaseNumber
        at="scheme.epsilon"
        auto={auto.epsilon}
        help="The wave-speed parameter of the LPFS flux, from 0 to 1."
      />
    </Section>
  );
}
