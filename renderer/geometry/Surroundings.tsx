import { SIDES } from '../../solver/case/schema.ts';
import { CaseList, CaseNumber, CaseVector } from '../case/controls.tsx';
import { useDimension, useInspection } from '../case/inspection.ts';
import { switched, withChanges } from '../case/sheet.ts';
import { revise, useCase } from '../case/store.ts';
import { Toggle } from '../controls/choices.tsx';
import { Section } from '../controls/layout.tsx';
import { useGeometry } from './store.ts';

type Side = (typeof SIDES)[number];

export function setWall(side: Side, isOn: boolean): void {
  const [from, to] = [!isOn, isOn].map((each) => `${side} ${each ? 'walled' : 'open'}`);
  const wall = { [`boundaries.${side}`]: isOn ? 'reflective' : undefined };
  revise((sheet) => withChanges(switched(sheet, { from, to, keys: [`clearance.${side}`] }), wall));
}

/** Offered while the domain is automatic, since Kerf then puts the side against the bodies. */
export function Walls() {
  const { boundaries = {}, domain, axisymmetric } = useCase();
  const dimension = useDimension();
  const root = useInspection(({ geometry }) => geometry?.root);
  if (domain?.min || axisymmetric || dimension === 1) return null;
  const isWall = (side: Side): boolean => boundaries[side] === 'reflective';
  const ground = dimension === 3 ? 'zMin' : 'yMin';
  const mirror = SIDES.slice(2, 4).find(isWall) ?? root ?? 'yMin';
  return (
    <Section title="Ground and mirror" open={root !== undefined || SIDES.some(isWall)}>
      <Toggle
        label="Ground plane"
        help="Puts a wall under the bodies, against their lowest point."
        value={isWall(ground)}
        onChange={(isOn) => setWall(ground, isOn)}
      >
        <CaseNumber
          at={`clearance.${ground}`}
          label="Clearance"
          unit="m"
          auto={0}
          help="From the lowest point down to the ground."
        />
      </Toggle>
      {dimension === 3 && (
        <Toggle
          label="Half model"
          help="Puts a mirror against the side that the model was cut on. The loads are those of the half."
          value={isWall(mirror)}
          onChange={(isOn) => setWall(mirror, isOn)}
        />
      )}
    </Section>
  );
}

/** Shown once something was filled, or the case says anything of it. */
export function Hollows() {
  const { hollows } = useCase();
  const geometry = useInspection((inspection) => inspection.geometry);
  const showsFilling = useGeometry((view) => view.showsFilling);
  if (!geometry?.filling && !hollows) return null;
  const places = geometry?.findings.findLast(({ kind }) => kind === 'cavity')?.points ?? [];
  return (
    <Section title="Hollows">
      <Toggle
        label="Show what was filled"
        help="Draws the bodies as glass, with the filling inside them."
        value={showsFilling}
        onChange={(isOn) => useGeometry.setState({ showsFilling: isOn })}
      />
      <CaseNumber
        at="hollows.gap"
        unit="m"
        blank="auto"
        help="Narrower gaps are closed, unless the stream runs straight through them."
      />
      <CaseList
        at="hollows.keep"
        noun="Kept hollow"
        help="Keeps the gas in the hollow that holds a point. It starts at one of the crosses."
        create={() => (places[0] ?? [0, 0, 0]).map((at) => Number(at.toPrecision(4)))}
      >
        {(at) => <CaseVector at={at} label="A point in it" unit="m" help="Anywhere in the hollow." />}
      </CaseList>
    </Section>
  );
}
