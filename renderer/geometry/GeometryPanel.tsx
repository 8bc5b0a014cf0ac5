import { Box, Copy, Eye, EyeOff, Shapes, Trash2, Upload } from 'lucide-react';
import { padded } from '../../solver/base/vector.ts';
import type { Body } from '../../solver/case/schema.ts';
import { capitalised, fileNameOf } from '../../solver/present/format.ts';
import { CaseText } from '../case/controls.tsx';
import { useDimension, useInspection } from '../case/inspection.ts';
import { fingerprint } from '../case/json.ts';
import { BLANK_CASE, edit, useCase, useDocument } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Section, Warnings } from '../controls/layout.tsx';
import { Menu } from '../controls/Menu.tsx';
import { chargeBy } from '../flow/flow-kinds.tsx';
import { setView, usualFieldOf } from '../viewer/store.ts';
import { Axisymmetry } from './Axisymmetry.tsx';
import { addBodies, importGeometry } from './actions.ts';
import { BodyEditor } from './BodyEditor.tsx';
import { newShapes } from './new-shapes.ts';
import { Parts } from './Parts.tsx';
import { useGeometry } from './store.ts';

const nameOf = (body: Body): string => body.name ?? ('file' in body ? fileNameOf(body.file) : capitalised(body.type));

/** No stream can enter a room, so one brings a blast with it, unless a flow has been chosen. */
function addShape(body: Body): void {
  const isUntouched = fingerprint(useDocument.getState().source.flow) === fingerprint(BLANK_CASE.flow);
  if (body.type === 'box' && body.invert && isUntouched) {
    const charge = chargeBy({ min: padded(body.min), max: padded(body.max) }, 3, true);
    addBodies([body], { flow: { type: 'regions', regions: [charge] } });
    setView({ field: usualFieldOf('regions') });
  } else {
    addBodies([body]);
  }
}

function BodyRow({ body, index, isSelected }: { body: Body; index: number; isSelected: boolean }) {
  const hiddenBodies = useGeometry((view) => view.hiddenBodies);
  const isHidden = hiddenBodies.includes(index);
  const others = hiddenBodies.filter((hidden) => hidden !== index);
  const name = nameOf(body);

  function remove(): void {
    edit({ [`bodies.${index}`]: undefined });
    useGeometry.setState({ hiddenBodies: others.map((hidden) => (hidden > index ? hidden - 1 : hidden)) });
  }

  return (
    <li className="list-item">
      <button type="button" aria-current={isSelected} onClick={() => useGeometry.setState({ selectedBody: index })}>
        <Box />
        <span className="one-line">{name}</span>
      </button>
      <Button
        kind="icon"
        icon={isHidden ? EyeOff : Eye}
        label={`${isHidden ? 'Show' : 'Hide'} ${name}`}
        help="Only in the picture of the set-up: a hidden body still takes part in the run."
        onClick={() => useGeometry.setState({ hiddenBodies: isHidden ? others : [...others, index] })}
      />
      <Button
        kind="icon"
        icon={Copy}
        label={`Duplicate ${name}`}
        onClick={() => addBodies([{ ...body, name: `${name} copy` }])}
      />
      <Button kind="icon" icon={Trash2} label={`Remove ${name}`} onClick={remove} />
    </li>
  );
}

export function GeometryPanel() {
  const { bodies = [], domain } = useCase();
  const dimension = useDimension();
  const { geometry, warnings } = useInspection();
  const selected = Math.min(
    useGeometry((view) => view.selectedBody),
    bodies.length - 1,
  );
  const shapes = newShapes(bodies.length > 0 || domain ? dimension : undefined);
  const rows = bodies.map((body, index) => ({ body, index, isSelected: index === selected }));
  return (
    <>
      <Section title="Bodies">
        <div className="buttons">
          <Button
            icon={Upload}
            label="Import geometry…"
            help="Adds STEP, IGES, STL, OBJ, 3MF or aerofoil files. You can also drop them on the window."
            onClick={importGeometry}
          />
          <Menu items={shapes.map(({ body, ...item }) => ({ ...item, action: () => addShape(body) }))}>
            <Button icon={Shapes} label="Add a shape" help="Adds a simple body that needs no file." />
          </Menu>
        </div>
        {bodies.length > 0 && (
          <ul aria-label="Bodies">
            {rows.map((row) => (
              <BodyRow key={row.index} {...row} />
            ))}
          </ul>
        )}
        <Warnings warnings={[...(geometry?.findings.map(({ message }) => message) ?? []), ...warnings]} />
      </Section>
      {selected >= 0 && <BodyEditor key={selected} index={selected} body={bodies[selected]} />}
      {dimension === 3 && bodies.length > 0 && <Parts />}
      <Axisymmetry />
      <Section title="About this case" open={false}>
        <CaseText
          at="name"
          label="Case name"
          help="The title of the window and of the report."
          placeholder="Untitled"
        />
        <CaseText
          at="description"
          label="Description"
          help="A line that is kept with the case and shown in the report."
        />
      </Section>
    </>
  );
}
