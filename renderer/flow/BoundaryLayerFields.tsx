import { type Setup, solvesResidual } from '../../solver/case/setup.ts';
import { reynoldsNumberOf } from '../../solver/gas/stream.ts';
import { formatNumber, withPrefix } from '../../solver/present/format.ts';
import { areaUnitOf } from '../../solver/present/units.ts';
import { CaseNumber, CaseSelect, CaseToggle } from '../case/controls.tsx';
import { Facts, Section } from '../controls/layout.tsx';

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
        auto="natural"
        help="Where the boundary layer turns turbulent. Tripped is from the nose on."
      />
      <CaseNumber
        at="boundaryLayer.tripAt"
        blank="None"
        help="The place of a strip of grit, as on a model in a wind tunnel. Behind it the layer is turbulent."
      />
      <CaseToggle
        at="boundaryLayer.coupled"
        auto={!setup || solvesResidual(setup)}
        help="The layer displaces the flow round it, which lowers a wing’s lift and weakens its shock. It needs a steady stream."
      />
      <CaseNumber
        at="boundaryLayer.roughness"
        auto={0}
        help="The height of the equivalent sand grains: about 2e-5 for matt paint."
      />
      <CaseNumber
        at="boundaryLayer.wallTemperature"
        clears={['boundaryLayer.emissivity']}
        help="Leave it empty for a wall that has warmed to the flow."
      />
      <CaseNumber
        at="boundaryLayer.emissivity"
        clears={['boundaryLayer.wallTemperature']}
        help="For a wall that is as hot as it must be to radiate what it receives: about 0.85 for a heat shield."
      />
      <CaseNumber
        at="boundaryLayer.base.angle"
        help="Leave it empty for the boundary layer to find where the flow separates. With an angle, every face that turns further from the stream is a base."
      />
      <CaseNumber at="boundaryLayer.base.pressure" help="Leave it empty for a measured correlation." />
      <CaseNumber
        at="boundaryLayer.base.nozzleArea"
        unit={setup && areaUnitOf(setup)}
        auto={0}
        help="For power-on flight: the part of the base that the jet fills, which has no drag."
      />
    </Section>
  );
}
