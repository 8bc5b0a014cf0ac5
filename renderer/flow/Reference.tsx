import type { Setup } from '../../solver/case/setup.ts';
import { areaUnitOf } from '../../solver/present/units.ts';
import { CaseNumber, CaseSelect, CaseVector } from '../case/controls.tsx';
import { Section } from '../controls/layout.tsx';

export const CenterOfGravity = () => (
  <CaseNumber
    at="reference.centerOfGravity"
    blank="none"
    help="Behind the tip. It gives the static margin, and moments are taken about it."
  />
);

export function Reference({ setup }: { setup: Setup }) {
  const { reference } = setup;
  return (
    <Section title="Reference for coefficients">
      <CaseSelect
        at="reference.basis"
        auto={reference.basis ?? 'frontal'}
        help="The body’s diameter is found from its shape, without the fins. A typed area takes its place."
      />
      {reference.basis === 'diameter' && setup.airframe && (
        <CaseNumber
          at="reference.diameter"
          auto={setup.airframe.diameter}
          help="Of the airframe, as the ring on the model shows."
        />
      )}
      <CaseNumber
        at="reference.area"
        unit={areaUnitOf(setup)}
        auto={reference.area}
        help="Divides forces and moments."
      />
      <CaseNumber at="reference.length" auto={reference.length} help="Divides moments." />
      {setup.dimension === 3 && <CenterOfGravity />}
      <CaseVector
        at="reference.momentCenter"
        auto={reference.momentCenter}
        help="The point that moments are taken about."
      />
    </Section>
  );
}
