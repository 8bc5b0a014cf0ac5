import { useEffect, useRef } from 'react';
import { SIDES } from '../../solver/case/schema.ts';
import type { Setup } from '../../solver/case/setup.ts';
import { CaseSelect, CaseToggle, CaseVector } from '../case/controls.tsx';
import { useDimension, useInspection } from '../case/inspection.ts';
import { useProblems } from '../case/problems.ts';
import { useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Toggle } from '../controls/choices.tsx';
import { Section } from '../controls/layout.tsx';
import { boundsOf } from '../viewer/framing.ts';
import { setView, useView } from '../viewer/store.ts';
import { FIT_AUTOMATICALLY, isHalfModel, setHalfModel } from './domain.ts';

export function DomainSection({ setup }: { setup?: Setup }) {
  const source = useCase();
  const { domain, symmetry } = source;
  const dimension = useDimension();
  const bounds = boundsOf(useInspection(({ geometry }) => geometry));
  const isAtFault = useProblems().some(({ remedies }) => remedies.includes(FIT_AUTOMATICALLY));
  return (
    <Section title="Domain">
      <CaseVector
        at="domain.min"
        label="From"
        unit="m"
        auto={setup?.domain.min}
        help="The domain’s lowest corner. Empty, it is fitted to the bodies and the flow."
      />
      <CaseVector
        at="domain.max"
        label="To"
        unit="m"
        auto={setup?.domain.max}
        help="The domain’s highest corner. Empty, it is fitted to the bodies and the flow."
      />
      {(setup?.symmetry || symmetry === false) && (
        <CaseToggle at="symmetry" auto help="Solves a half or a quarter, and shows and reports the whole body." />
      )}
      {bounds && dimension > 1 && !setup?.axisymmetric && (
        <Toggle
          label="Half model"
          help="Solves the low-y half only, with a symmetry plane. Forces are then those on the half."
          value={isHalfModel(source)}
          onChange={setHalfModel}
        />
      )}
      {bounds && (domain?.min || domain?.max) && !isAtFault && (
        <Button label="Fit automatically" help="Forgets the corners that were set." onClick={FIT_AUTOMATICALLY.act} />
      )}
    </Section>
  );
}

export function BoundarySection({ setup }: { setup?: Setup }) {
  const dimension = useDimension();
  const selectedSide = useView((view) => view.selectedSide);
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current?.children[selectedSide ?? -1]?.scrollIntoView({ block: 'nearest' });
  }, [selectedSide]);
  return (
    <Section title="Boundaries">
      <div ref={list}>
        {SIDES.slice(0, 2 * dimension).map((name, side) => (
          <fieldset
            key={name}
            className="side"
            data-selected={side === selectedSide}
            onFocus={() => setView({ selectedSide: side })}
          >
            <CaseSelect
              at={`boundaries.${name}`}
              help="What the gas meets at this side. Click a side in the viewport to find it here."
              auto={setup?.boundaries[side]}
            />
          </fieldset>
        ))}
      </div>
    </Section>
  );
}
