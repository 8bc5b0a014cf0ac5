import { longestSide, sidesOf } from '../../solver/base/boxes.ts';
import { AXES, type Axis } from '../../solver/base/vector.ts';
import type { Body, Units } from '../../solver/case/schema.ts';
import { formatCount, formatSize, withPrefix } from '../../solver/present/format.ts';
import type { Fact } from '../../solver/present/layout.ts';
import { CaseFault, CaseNumber, CaseSelect, CaseText, CaseToggle, CaseVector } from '../case/controls.tsx';
import { useDimension, useInspection } from '../case/inspection.ts';
import { edit } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Segments } from '../controls/choices.tsx';
import { Facts, Note, Row, Section } from '../controls/layout.tsx';
import { FileParts } from './FileParts.tsx';
import { ENDINGS_WITH_UNITS, endingOf } from './formats.ts';
import { ShapeFields } from './ShapeFields.tsx';
import { useGeometry } from './store.ts';
import { NOSE_TURNS, withTurn } from './turns.ts';

const UNITS: Record<Units, string> = { m: 'm', cm: 'cm', mm: 'mm', in: 'in', ft: 'ft' };
const UNIT_NAMES: Partial<Record<Units, string>> = { m: 'metres', mm: 'millimetres' };

function Turns({ at, body }: { at: string; body: Body }) {
  const isSolid = useDimension() === 3;
  function turn(axis: Axis, degrees: number): void {
    const rotation = withTurn(body.rotate ?? [0, 0, 0], axis, degrees);
    edit({ [`${at}.rotate`]: rotation.some(Boolean) ? rotation : undefined });
  }
  const noseTurns = Object.entries(NOSE_TURNS).filter(([, [axis]]) => isSolid || axis === 2);
  return (
    <>
      <Row
        wide
        label="Point the nose along −x. It now points along"
        help="The stream comes from −x. One click turns the body to face it."
      >
        <div className="buttons">
          {noseTurns.map(([now, [axis, degrees]]) => (
            <Button
              key={now}
              label={now}
              aria-label={`Turn the nose from ${now} to −x`}
              onClick={() => turn(axis, degrees)}
            />
          ))}
        </div>
      </Row>
      <Row label="Turn 90° about" help="A quarter turn about an axis of the grid.">
        <div className="buttons">
          {AXES.slice(isSolid ? 0 : 2).map((axis) => (
            <Button
              key={axis}
              label={'xyz'[axis]}
              aria-label={`Turn 90° about ${'xyz'[axis]}`}
              onClick={() => turn(axis, 90)}
            />
          ))}
        </div>
      </Row>
      {isSolid ? (
        <CaseVector
          at={`${at}.rotate`}
          label="Rotate"
          unit="°"
          help="About the body’s own origin: x, then y, then z."
          auto={[0, 0, 0]}
        />
      ) : (
        <CaseVector
          at={`${at}.rotate`}
          length={3}
          only={2}
          help="Anticlockwise about the body’s own origin."
          auto={[0, 0, 0]}
        />
      )}
    </>
  );
}

function Repairs({ at }: { at: string }) {
  return (
    <>
      <CaseSelect
        at={`${at}.openings`}
        label="Holes"
        help="Kept open, the surface is a thin wall with gas on both sides."
        options={{ close: 'Close them', keep: 'Keep them open' }}
        auto="close"
      />
      <CaseSelect
        at={`${at}.cavities`}
        label="Sealed cavities"
        help="Filled, they are part of the solid and cost no cells."
        options={{ fill: 'Fill them', keep: 'Keep gas in them' }}
        auto="fill"
      />
    </>
  );
}

export function BodyEditor({ index, body }: { index: number; body: Body }) {
  const at = `bodies.${index}`;
  const dimension = useDimension();
  const loaded = useInspection(({ geometry }) => geometry?.bodies[index]);
  const guessedFiles = useGeometry((view) => view.guessedFiles);
  const { units = 'm' } = body;
  const file = body.type === 'stl' ? body.file : undefined;
  const isStated = !body.units && file !== undefined && ENDINGS_WITH_UNITS.includes(endingOf(file));

  function setUnits(next: Units): void {
    edit({ [`${at}.units`]: next });
    useGeometry.setState({ guessedFiles: guessedFiles.filter((guessed) => guessed !== file) });
  }

  const size: Fact[] = loaded ? [['Size', formatSize(sidesOf(loaded.bounds, dimension))]] : [];
  const triangles: Fact[] = loaded && file ? [['Triangles', formatCount(loaded.triangleCount)]] : [];
  return (
    <>
      <Section title="Size">
        <CaseFault at={at} alsoAt={[`${at}.file`]} />
        <Facts facts={[...size, ...triangles]} />
        {isStated && <p className="muted">The file states its own units.</p>}
        {!isStated && (
          <Segments
            label="Units"
            help="What one unit of the body’s coordinates is."
            options={UNITS}
            value={units}
            onChange={setUnits}
          />
        )}
        {loaded && file && guessedFiles.includes(file) && (
          <Note>
            The file does not state its units. Kerf guessed {UNIT_NAMES[units] ?? units} from the size, which makes this
            body {withPrefix(longestSide(loaded.bounds, dimension), 'm')} across.
          </Note>
        )}
        <ShapeFields at={at} shape={body} />
      </Section>
      <FileParts index={index} body={body} />
      <Section title="Placement">
        <Turns at={at} body={body} />
        <CaseVector
          at={`${at}.translate`}
          length={file ? 3 : undefined}
          label="Move"
          unit="m"
          help="Applied after the rotation."
          auto={[0, 0, 0]}
        />
        <CaseNumber at={`${at}.scale`} label="Scale" unit="×" help="Multiplies the body’s size." auto={1} />
        <CaseToggle
          at={`${at}.invert`}
          label="Gas inside"
          help="Makes the body a vessel, such as a room or a nozzle."
        />
        {file && <Repairs at={at} />}
        <CaseText
          at={`${at}.name`}
          label="Body name"
          help="How messages refer to this body."
          placeholder={loaded?.name}
        />
      </Section>
    </>
  );
}
