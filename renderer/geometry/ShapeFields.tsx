import type { Body } from '../../solver/case/schema.ts';
import { CaseCorners, CaseNumber, CaseText, CaseVector } from '../case/controls.tsx';

/** The sizes of a shape, in its own units. `at` is its key in the case. */
export function ShapeFields({ at, shape }: { at: string; shape: Body }) {
  const unit = shape.units ?? 'm';
  const point = (key: string, label: string, help: string) => (
    <CaseVector key={key} at={`${at}.${key}`} {...{ label, help, unit }} />
  );
  const length = (key: string, label: string, help: string, auto?: number) => (
    <CaseNumber key={key} at={`${at}.${key}`} {...{ label, help, unit, auto }} />
  );
  const radius = length('radius', 'Radius', 'Half the diameter.');
  const chord = length('chord', 'Chord', 'From the leading edge to the trailing edge.', 1);
  const span = (
    <CaseNumber
      key="span"
      at={`${at}.span`}
      unit={unit}
      blank="none: 2D"
      help="How far the section is drawn out. With none, the case is 2D."
    />
  );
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
        <CaseCorners
          key="points"
          at={`${at}.points`}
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
      return <CaseCorners at={`${at}.points`} unit={unit} help="The profile: one point a line, x then radius." />;
    case 'aerofoil':
      return [chord, span];
    default:
      return null;
  }
}
