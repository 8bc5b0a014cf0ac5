import { norm } from '../../solver/base/vector.ts';
import { machOf } from '../../solver/gas/thermodynamics.ts';
import { CaseList, CaseNumber } from '../case/controls.tsx';
import { useDimension, useSetup } from '../case/inspection.ts';
import { useCase } from '../case/store.ts';
import { Section } from '../controls/layout.tsx';
import { ShapeFields } from '../geometry/ShapeFields.tsx';
import { newRegion, type Regions } from './actions.ts';
import { GasFields } from './GasFields.tsx';

export function StreamFields() {
  const setup = useSetup();
  const dimension = useDimension();
  const { flow } = useCase();
  return (
    <>
      <CaseNumber
        at="flow.mach"
        clears={['flow.speed']}
        help="Of the stream far from the body. Give this or the speed."
        auto={setup && machOf(setup.ambient, setup.gas)}
      />
      <CaseNumber
        at="flow.speed"
        clears={['flow.mach']}
        help="Of the stream far from the body. Give this or the Mach number."
        auto={setup && norm(setup.ambient.velocity)}
      />
      {('alpha' in flow || (dimension > 1 && !setup?.axisymmetric)) && (
        <CaseNumber at="flow.alpha" auto={0} help={`Turns the stream towards +${dimension === 3 ? 'z' : 'y'}.`} />
      )}
      {('beta' in flow || dimension > 2) && <CaseNumber at="flow.beta" auto={0} help="Turns the stream towards +y." />}
      <CaseNumber
        at="flow.altitude"
        clears={['flow.pressure', 'flow.temperature', 'flow.density']}
        blank="none"
        help="Takes the pressure and temperature from the standard atmosphere."
      />
      <GasFields at="flow" state={setup?.ambient} gas={setup?.gas} />
    </>
  );
}

export function ShockFields() {
  const setup = useSetup();
  const position = setup?.start.type === 'shock' ? setup.start.position : undefined;
  return (
    <>
      <CaseNumber at="flow.mach" help="The shock’s speed over the speed of sound in the still gas." />
      <CaseNumber at="flow.position" auto={position} help="Where the shock begins, along its path." />
      {useDimension() > 1 && !setup?.axisymmetric && (
        <CaseNumber at="flow.angle" auto={0} help="Turns the shock’s path away from +x." />
      )}
      <p className="muted">Still gas ahead of the shock</p>
      <GasFields at="flow" state={setup?.ambient} gas={setup?.gas} />
    </>
  );
}

export function ReservoirFields() {
  const setup = useSetup();
  return (
    <>
      <p className="muted">Gas at rest in the reservoir, which feeds the −x side</p>
      <GasFields at="flow" state={setup?.inflow} gas={setup?.gas} />
      <CaseNumber at="flow.backPressure" auto={setup?.ambient.pressure} help="What the gas meets where it leaves." />
    </>
  );
}

export function RegionList({ regions }: { regions: Regions }) {
  const setup = useSetup();
  const filled = setup?.start.type === 'regions' ? setup.start.regions : [];
  return (
    <Section title="Blast regions">
      <CaseList
        at="flow.regions"
        noun="Region"
        help="Adds a ball of gas that starts in another state."
        create={newRegion}
      >
        {(at, index) => (
          <>
            <ShapeFields at={`${at}.shape`} shape={regions[index].shape} />
            <GasFields at={at} state={filled[index]?.state} gas={setup?.gas} />
          </>
        )}
      </CaseList>
    </Section>
  );
}
