import { centerOf, sidesOf } from '../../solver/base/boxes.ts';
import type { Box, Dimension } from '../../solver/base/vector.ts';
import { norm } from '../../solver/base/vector.ts';
import type { Case } from '../../solver/case/schema.ts';
import { machOf } from '../../solver/gas/thermodynamics.ts';
import { CaseList, CaseNumber, tidy } from '../case/controls.tsx';
import { useDimension, useInspection, useSetup } from '../case/inspection.ts';
import { Section } from '../controls/layout.tsx';
import { ShapeFields } from '../geometry/ShapeFields.tsx';
import { boundsOf } from '../viewer/framing.ts';
import { GasFields } from './GasFields.tsx';

type Regions = NonNullable<Extract<Case['flow'], { type: 'regions' }>['regions']>;

export function StreamFields() {
  const setup = useSetup();
  const dimension = useDimension();
  return (
    <>
      <CaseNumber
        at="flow.mach"
        clears={['flow.speed']}
        label="Mach number"
        help="Of the stream far from the body. Give this or the speed."
        auto={setup && machOf(setup.ambient, setup.gas)}
      />
      <CaseNumber
        at="flow.speed"
        clears={['flow.mach']}
        label="Speed"
        unit="m/s"
        help="Of the stream far from the body. Give this or the Mach number."
        auto={setup && norm(setup.ambient.velocity)}
      />
      {dimension > 1 && !setup?.axisymmetric && (
        <CaseNumber
          at="flow.alpha"
          label="Angle of attack"
          unit="°"
          auto={0}
          help={`Turns the stream towards +${dimension === 3 ? 'z' : 'y'}.`}
        />
      )}
      {dimension > 2 && (
        <CaseNumber at="flow.beta" label="Sideslip" unit="°" auto={0} help="Turns the stream towards +y." />
      )}
      <CaseNumber
        at="flow.altitude"
        clears={['flow.pressure', 'flow.temperature', 'flow.density']}
        label="Altitude"
        unit="m"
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
      <CaseNumber
        at="flow.mach"
        label="Mach number"
        help="The shock’s speed over the speed of sound in the still gas."
      />
      <CaseNumber
        at="flow.position"
        label="Starts at"
        unit="m"
        auto={position}
        help="Where the shock begins, along its path."
      />
      {useDimension() > 1 && !setup?.axisymmetric && (
        <CaseNumber at="flow.angle" label="Angle" unit="°" auto={0} help="Turns the shock’s path away from +x." />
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
      <CaseNumber
        at="flow.backPressure"
        label="Back pressure"
        unit="Pa"
        auto={setup?.ambient.pressure}
        help="What the gas meets where it leaves."
      />
    </>
  );
}

/** A ball of hot gas at 50 atmospheres: in the middle of a vessel, or else ahead of the bodies. */
export function newRegion(): Regions[number] {
  const { geometry } = useInspection.getState();
  const dimension = geometry?.dimension ?? 3;
  const bounds = boundsOf(geometry) ?? { min: [-2, -2, -2], max: [2, 2, 2] };
  const isInside = geometry?.bodies.some((body) => body.invert) || !boundsOf(geometry);
  return chargeBy(bounds, dimension, isInside);
}

/** A ball of hot gas in the middle of a box, or ahead of it. */
export function chargeBy(bounds: Box, dimension: Dimension, isInside: boolean): Regions[number] {
  const size = Math.min(...sidesOf(bounds, dimension).filter((side) => side > 0));
  const center = centerOf(bounds);
  if (!isInside) center[0] = bounds.min[0] - size;
  const radius = Number(((isInside ? 0.1 : 0.3) * size).toPrecision(2));
  return { shape: { type: 'sphere', center: tidy(center, dimension), radius }, pressure: 5e6, temperature: 2500 };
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
