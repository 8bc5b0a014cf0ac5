import type { Setup } from '../../solver/case/setup.ts';
import { describeBasis } from '../../solver/present/setup.ts';
import type { Summary } from '../../solver/service/window/protocol.ts';
import { Facts, Note, Section } from '../controls/layout.tsx';
import { stabilityFacts } from '../facts.ts';
import { formatCoefficient, formatNumber } from '../format.ts';
import { forceUnitOf } from '../monitors/tables.ts';
import { useAirframe } from './airframe.ts';

const MOST_PARTS_SHOWN = 64;

export function Stability({ summary: { stability }, setup }: { summary: Summary; setup: Setup }) {
  const airframe = useAirframe(setup);
  if (!stability || !airframe) return null;
  return (
    <Section title="Stability" open={stability.centerOfPressure !== undefined}>
      <Facts facts={stabilityFacts(stability, airframe)} />
      <p className="muted">Coefficients on {describeBasis(setup)}.</p>
      {stability.centerOfPressure === undefined && (
        <Note>The centre of pressure needs an angle of attack. Try 2°.</Note>
      )}
    </Section>
  );
}

export function PartLoads({ summary: { parts }, setup }: { summary: Summary; setup: Setup }) {
  if (!parts) return null;
  const headings = setup.windAxes
    ? ['Drag', 'Lift', 'Side']
    : [...'xyz'].map((axis) => `${axis} (${forceUnitOf(setup)})`);
  return (
    <Section title="Loads by part" open={false}>
      <table className="figures" aria-label="Loads by part">
        <thead>
          <tr>
            {['Part', ...headings].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {parts.slice(0, MOST_PARTS_SHOWN).map(({ name, force, coefficients: own }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {headings.map((heading, n) => (
                <td key={heading}>
                  {own ? formatCoefficient([own.drag, own.lift, own.side][n]) : formatNumber(force[n], 3)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted">
        The inviscid pressure alone{setup.windAxes && `, on ${describeBasis(setup)}`}.
        {parts.length > MOST_PARTS_SHOWN && ' The rest are in summary.json.'}
      </p>
    </Section>
  );
}
