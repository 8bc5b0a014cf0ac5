import { useState } from 'react';
import type { Body } from '../../solver/case/schema.ts';
import { CaseNumber, CaseText, CaseVector } from '../case/controls.tsx';
import { useDimension, useReason } from '../case/inspection.ts';
import { edit } from '../case/store.ts';
import { Row } from '../controls/layout.tsx';
import { parseNumber } from '../controls/numbers.tsx';
import { useTypo } from '../controls/typos.ts';

function Corners({ at, points, unit, help }: { at: string; points: number[][]; unit: string; help: string }) {
  const [draft, setDraft] = useState<string>();
  const [typo, setTypo] = useState<string>();
  const reason = useReason(at);
  useTypo(typo);

  function commit(text: string): void {
    const lines = text.split('\n').filter((line) => line.trim() !== '');
    const rows = lines.map((line) =>
      line
        .trim()
        .split(/[\s,]+/)
        .map(parseNumber),
    );
    const bad = rows.findIndex((row) => row.length !== 2 || !row.every(Number.isFinite));
    setTypo(bad < 0 ? undefined : `“${lines[bad]}” is not a corner. Write two numbers, like 1, 0.25.`);
    if (bad >= 0) return;
    edit({ [at]: rows });
    setDraft(undefined);
  }

  return (
    <Row wide label={`Corners (${unit})`} help={help} reason={typo ?? reason}>
      <textarea
        className="input"
        aria-label="Corners"
        data-typing={draft !== undefined}
        value={draft ?? points.map((point) => point.join(', ')).join('\n')}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={(event) => commit(event.target.value)}
      />
    </Row>
  );
}

/** The sizes of a shape, in its own units. `at` is its key in the case. */
export function ShapeFields({ at, shape }: { at: string; shape: Body }) {
  const unit = shape.units ?? 'm';
  const isSolid = useDimension() === 3;
  const point = (key: string, label: string, help: string) => (
    <CaseVector key={key} at={`${at}.${key}`} {...{ label, help, unit }} />
  );
  const length = (key: string, label: string, help: string, auto?: number) => (
    <CaseNumber key={key} at={`${at}.${key}`} {...{ label, help, unit, auto }} />
  );
  const radius = length('radius', 'Radius', 'Half the diameter.');
  const chord = length('chord', 'Chord', 'From the leading edge to the trailing edge.', 1);
  const span = isSolid && length('span', 'Span', 'How far the section is drawn out.');
  switch (shape.type) {
    case 'sphere':
      return [point('center', 'Centre', 'The middle of the shape.'), radius];
    case 'box':
      return [
        point('min', 'From', 'The corner with the least x, y and z.'),
        point('max', 'To', 'The opposite corner.'),
      ];
    case 'cylinder':
      return [
        point('from', 'From', 'The middle of one end.'),
        point('to', 'To', 'The middle of the other end.'),
        radius,
      ];
    case 'cone':
      return [point('apex', 'Apex', 'The tip.'), point('base', 'Base', 'The middle of the flat end.'), radius];
    case 'polygon':
      return [
        <Corners
          key="points"
          at={`${at}.points`}
          points={shape.points}
          unit={unit}
          help="One corner a line, x then y, in order round the outline."
        />,
        span,
      ];
    case 'naca':
      return [
        <CaseText
          key="digits"
          at={`${at}.digits`}
          label="NACA digits"
          help="Camber, its place and thickness, as in 2412."
        />,
        chord,
        span,
      ];
    case 'revolution':
      return (
        <Corners
          at={`${at}.points`}
          points={shape.points}
          unit={unit}
          help="The profile: one point a line, x then radius."
        />
      );
    case 'aerofoil':
      return [chord, span];
    default:
      return null;
  }
}
