import type { Case } from '../../solver/case/schema.ts';
import { AIR } from '../../solver/gas/atmosphere.ts';
import { flowFacts, modelLimits, realAirAdvice } from '../../solver/present/setup.ts';
import { CaseNumber, CaseSelect } from '../case/controls.tsx';
import { useSetup } from '../case/inspection.ts';
import { edit, useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Segments } from '../controls/choices.tsx';
import { Facts, Note, Section } from '../controls/layout.tsx';
import { setView, usualFieldOf } from '../viewer/store.ts';
import { BoundaryLayerFields } from './BoundaryLayerFields.tsx';
import { newRegion, RegionList, ReservoirFields, ShockFields, StreamFields } from './flow-kinds.tsx';
import { GasFields } from './GasFields.tsx';
import { Reference } from './Reference.tsx';

const KINDS = { freestream: 'Free stream', shock: 'Moving shock', regions: 'Blast', reservoir: 'Nozzle' };

const GASES = { ideal: 'Ideal gas', equilibriumAir: 'Real air' };

const DERIVED_TITLES: Record<string, string | undefined> = { shock: 'Behind the shock', reservoir: 'In the reservoir' };

function changeKind(type: Case['flow']['type']): void {
  const details = type === 'reservoir' ? { pressure: 1e6 } : { mach: 2 };
  edit({
    flow: type === 'regions' ? { type, regions: [newRegion()] } : { type, ...details },
    boundaryLayer: undefined,
  });
  setView({ field: usualFieldOf(type) });
}

function Gas() {
  const isReal = useCase().gas?.model === 'equilibriumAir';
  return (
    <Section title="Gas" open={isReal} key={String(isReal)}>
      <CaseSelect
        at="gas.model"
        clears={['gas.gamma', 'gas.gasConstant']}
        label="Model"
        auto="ideal"
        options={GASES}
        help="Real air vibrates, dissociates and ionises as it heats. It is taken to be in chemical equilibrium."
      />
      {!isReal && (
        <>
          <CaseNumber
            at="gas.gamma"
            label="Heat ratio γ"
            auto={AIR.gamma}
            help="The ratio of specific heats: 1.4 for air."
          />
          <CaseNumber
            at="gas.gasConstant"
            label="Gas constant"
            unit="J/(kg·K)"
            auto={AIR.gasConstant}
            help="Per kilogram: 287 for air."
          />
        </>
      )}
    </Section>
  );
}

export function FlowPanel() {
  const { flow, boundaryLayer } = useCase();
  const setup = useSetup();
  return (
    <>
      <Section title="Conditions">
        <Segments
          bare
          label="Kind of flow"
          help="A steady stream, a shock that sweeps past, gas released from regions, or gas fed from a reservoir."
          options={KINDS}
          value={flow.type}
          onChange={changeKind}
        />
        {flow.type === 'freestream' && <StreamFields />}
        {flow.type === 'shock' && <ShockFields />}
        {flow.type === 'regions' && <p className="muted">The gas round the regions</p>}
        {flow.type === 'regions' && <GasFields at="flow" state={setup?.ambient} gas={setup?.gas} />}
        {flow.type === 'reservoir' && <ReservoirFields />}
        {flow.type === 'advection' && <Note>This case advects a scalar. Its profile is set in the case file.</Note>}
        {setup && modelLimits(setup).map((limit) => <Note key={limit}>{limit}</Note>)}
        {setup && realAirAdvice(setup) && (
          <Button
            label="Use real air"
            help="Air in chemical equilibrium, in place of the ideal gas."
            onClick={() => edit({ gas: { model: 'equilibriumAir' } })}
          />
        )}
      </Section>
      {flow.type === 'regions' && <RegionList regions={flow.regions ?? []} />}
      {setup && flow.type !== 'regions' && (
        <Section title={DERIVED_TITLES[flow.type] ?? 'Derived values'}>
          <Facts facts={flowFacts(setup)} />
        </Section>
      )}
      {(boundaryLayer || setup?.boundaryLayer) && <BoundaryLayerFields setup={setup} />}
      {setup?.windAxes && <Reference setup={setup} />}
      <Gas />
    </>
  );
}
