import { SEPARATION_ANGLE } from '../../solver/case/defaults.ts';
import type { Setup } from '../../solver/case/setup.ts';
import { reynoldsNumberOf } from '../../solver/gas/stream.ts';
import { formatNumber, withPrefix } from '../../solver/present/format.ts';
import { areaUnitOf } from '../../solver/present/units.ts';
import { CaseNumber, CaseSelect } from '../case/controls.tsx';
import { Facts, Section } from '../controls/layout.tsx';

const TRANSITIONS = { natural: 'Natural', tripped: 'Tripped', laminar: 'None: laminar' };

export function BoundaryLayerFields({ setup }: { setup?: Setup }) {
  const length = setup?.reference.length ?? 0;
  return (
    <Section title="Friction and base">
      {setup && (
        <Facts
          facts={[[`Reynolds number, on ${withPrefix(length, 'm')}`, formatNumber(reynoldsNumberOf(setup, length), 2)]]}
        />
      )}
      <CaseSelect
        at="boundaryLayer.transition"
        label="Transition"
        auto="natural"
        options={TRANSITIONS}
        help="Where the boundary layer turns turbulent. Tripped is from the nose on."
      />
      <CaseNumber
        at="boundaryLayer.roughness"
        label="Roughness"
        unit="m"
        auto={0}
        help="The height of the equivalent sand grains: about 2e-5 for matt paint."
      />
      <CaseNumber
        at="boundaryLayer.wallTemperature"
        clears={['boundaryLayer.emissivity']}
        label="Wall at"
        unit="K"
        help="Leave it empty for a wall that has warmed to the flow."
      />
      <CaseNumber
        at="boundaryLayer.emissivity"
        clears={['boundaryLayer.wallTemperature']}
        label="Or emissivity"
        help="For a wall that is as hot as it must be to radiate what it receives: about 0.85 for a heat shield."
      />
      <CaseNumber
        at="boundaryLayer.base.angle"
        label="Base beyond"
        unit="°"
        auto={SEPARATION_ANGLE}
        help="A face that turns further from the stream is a base. See them under Results, On surfaces."
      />
      <CaseNumber
        at="boundaryLayer.base.pressure"
        label="Base pressure"
        unit="Pa"
        help="Leave it empty for a measured correlation."
      />
      <CaseNumber
        at="boundaryLayer.base.nozzleArea"
        label="Nozzle exit"
        unit={setup && areaUnitOf(setup)}
        auto={0}
        help="For power-on flight: the part of the base that the jet fills, which has no drag."
      />
    </Section>
  );
}
