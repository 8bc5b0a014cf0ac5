import { useEffect, useRef } from 'react';
import { centerOf } from '../../solver/base/boxes.ts';
import { type Boundary, SIDES } from '../../solver/case/schema.ts';
import type { Setup } from '../../solver/case/setup.ts';
import { CaseSelect, CaseToggle, CaseVector } from '../case/controls.tsx';
import { useDimension, useInspection } from '../case/inspection.ts';
import { edit, useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Toggle } from '../controls/choices.tsx';
import { Section } from '../controls/layout.tsx';
import { boundsOf } from '../viewer/framing.ts';
import { sideLabel } from '../viewer/Overlays.tsx';
import { setView, useView } from '../viewer/store.ts';

const BOUNDARIES: Record<Boundary, string> = {
  inflow: 'Inflow',
  outflow: 'Outflow',
  farfield: 'Far field',
  transmissive: 'Transmissive',
  reflective: 'Wall or symmetry',
  periodic: 'Periodic',
  reservoir: 'Reservoir',
};

export function DomainSection({ setup }: { setup?: Setup }) {
  const { domain, boundaries, symmetry } = useCase();
  const dimension = useDimension();
  const bounds = boundsOf(useInspection(({ geometry }) => geometry));
  const isHalf =
    boundaries?.yMax === 'reflective' && bounds !== undefined && (domain?.max?.[1] ?? Infinity) < bounds.max[1];
  const refit = (): void =>
    edit({ 'domain.min': undefined, 'domain.max': undefined, ...(isHalf && { 'boundaries.yMax': undefined }) });

  function halve(): void {
    if (!setup || !bounds) return;
    const max = setup.domain.max.slice(0, dimension).map((end, axis) => (axis === 1 ? centerOf(bounds)[1] : end));
    edit({ 'domain.max': max, 'boundaries.yMax': 'reflective' });
  }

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
        <CaseToggle
          at="symmetry"
          auto
          label="Use symmetry"
          help="Solves a half or a quarter, and shows and reports the whole body."
        />
      )}
      {bounds && dimension > 1 && !setup?.axisymmetric && (
        <Toggle
          label="Half model"
          help="Solves the low-y half only, with a symmetry plane. Forces are then those on the half."
          value={isHalf}
          onChange={isHalf ? refit : halve}
        />
      )}
      {bounds && (domain?.min || domain?.max) && (
        <Button label="Fit automatically" help="Forgets the corners that were set." onClick={refit} />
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
              label={`${sideLabel(side)} side`}
              help="What the gas meets at this side. Click a side in the viewport to find it here."
              options={BOUNDARIES}
              auto={setup?.boundaries[side]}
            />
          </fieldset>
        ))}
      </div>
    </Section>
  );
}
