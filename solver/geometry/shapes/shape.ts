import { InputError } from '../../base/input-error.ts';
import { add, axesOf, type Box, type Dimension, norm, padded, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import type { Body } from '../../case/schema.ts';
import { mapPositions, type Placement, placementOf } from '../placement.ts';
import { chordOf, readAerofoil } from '../read/aerofoil.ts';
import { withFile } from '../read/input-file.ts';
import { boundsOf, frameAround, joined, type Triangles, unit } from '../triangles.ts';
import { nacaOutline } from './naca.ts';
import { circle, extruded, type Outline, type Point2, rectangle, tidied } from './outline.ts';
import { closedProfile, isRing, type RoundShape, sidesAt, swept, tessellated } from './round.ts';

export type ShapeBody = Exclude<Body, { type: 'stl' }>;
type SectionBody = Extract<Body, { type: 'polygon' | 'naca' | 'aerofoil' }>;
type AxialBody = Extract<Body, { type: 'cylinder' | 'cone' }>;

/** For a curved shape: its exact form, which a region of the flow takes. */
export interface Curved {
  round?: RoundShape;
}

const CIRCLE_SIDES = 1024;
const REVOLUTION_SIDES = 256;
const NACA_STATIONS: Record<Dimension, number> = { 1: 50, 2: 2000, 3: 200 };

/** A point of the body in its own coordinates, with zero on the axes that the case does not use. */
const within = (values: number[], dimension: Dimension): Vec3 => padded(values.slice(0, dimension));

function boxOf(body: Extract<Body, { type: 'box' }>, dimension: Dimension): Box {
  if (!axesOf(dimension).every((axis) => body.max[axis] >= body.min[axis])) {
    throw new InputError(`A box needs ${dimension} numbers in both min and max, with max no less than min in each.`);
  }
  const box = { min: within(body.min, dimension), max: within(body.max, dimension) };
  if (dimension === 1) {
    box.max[1] = box.max[0] - box.min[0] || 1;
    box.min[1] = -box.max[1];
  }
  return box;
}

function endsOf(body: AxialBody): { from: Vec3; to: Vec3; fromRadius: number } {
  const [from, to] = (body.type === 'cone' ? [body.apex, body.base] : [body.from, body.to]).map((end) => padded(end));
  if (norm(subtract(to, from)) === 0) throw new InputError(`The two ends of a ${body.type} coincide. Move them apart.`);
  return { from, to, fromRadius: body.type === 'cone' ? 0 : body.radius };
}

/** What a shape's author should be told. */
interface Noted {
  notes?: string[];
}

/** Only a file can hold more than one outline. */
function sectionOf(body: SectionBody, dimension: Dimension, folder: string): { outlines: Outline[] } & Noted {
  if (body.type === 'polygon') return { outlines: [body.points] };
  const resized = (outline: Outline, factor: number): Outline => outline.map(([x, y]) => [factor * x, factor * y]);
  if (body.type === 'naca')
    return { outlines: [resized(nacaOutline(body.digits, NACA_STATIONS[dimension]), body.chord ?? 1)] };

  const { outlines, unit, notes } = withFile(folder, body.file, (file) => readAerofoil(file.whole()));
  const factor = body.chord ? body.chord / chordOf(outlines.flat()) : 1;
  if (unit && !body.chord && unit !== (body.units ?? 'm')) {
    notes.push(
      `the file says that it is in ${unit}, but it was taken in ${body.units ?? 'm'}. Set "units": "${unit}" or a "chord" on the body.`,
    );
  }
  return { outlines: outlines.map((outline) => resized(outline, factor)), notes };
}

function checked(outline: Outline): Outline {
  const result = tidied(outline);
  if (result.length < 2) throw new InputError('All the points of a shape coincide. Give it a size.');
  return result;
}

function placedOutline(outline: Outline, placement: Placement): Outline {
  if (Math.abs(placement.turn([0, 0, 1])[2]) !== 1) {
    throw new InputError('In a 2D case a shape can only turn about z. Write its rotation as [0, 0, angle].');
  }
  return checked(outline.map(([x, y]) => placement.place([x, y, 0])).map(([x, y]): Point2 => [x, y]));
}

/** A shape in a 1D or 2D case, placed. A cylinder or cone shows its side, or a circle if its axis is along z. */
export function flatShape(
  body: ShapeBody,
  dimension: Dimension,
  folder: string,
  fineness: number,
): { outlines: Outline[] } & Curved & Noted {
  const placement = placementOf(body);
  const disc = (ownCenter: Vec3, ownRadius: number) => {
    const center = within(placement.place(ownCenter), dimension);
    const radius = placement.scale * ownRadius;
    return {
      outlines: [circle(center, radius, sidesAt(CIRCLE_SIDES, fineness))],
      round: { type: 'ball' as const, center, radius },
    };
  };
  if (body.type === 'sphere') return disc(within(body.center, dimension), body.radius);
  if (body.type === 'box') {
    const { min, max } = boxOf(body, dimension);
    return { outlines: [placedOutline(rectangle(min, max), placement)] };
  }
  if (body.type === 'revolution') {
    const upper = isRing(body.points) ? body.points : closedProfile(body.points);
    const lower = upper.map(([x, radius]): Point2 => [x, -radius]).reverse();
    const outlines = isRing(body.points) ? [upper, lower] : [[...upper, ...lower]];
    return { outlines: outlines.map((outline) => placedOutline(outline, placement)) };
  }
  if (body.type !== 'cylinder' && body.type !== 'cone') {
    const { outlines, notes } = sectionOf(body, dimension, folder);
    return { outlines: outlines.map((outline) => placedOutline(outline, placement)), notes };
  }
  const { from, to, fromRadius } = endsOf(body);
  if (from[0] === to[0] && from[1] === to[1]) return disc(within(from, dimension), body.radius);
  const [across] = frameAround(unit(subtract(to, from)));
  const beside = (end: Vec3, offset: number): Point2 => {
    const [x, y] = add(end, scaled(across, offset));
    return [x, y];
  };
  const outline = [
    beside(from, -fromRadius),
    beside(to, -body.radius),
    beside(to, body.radius),
    beside(from, fromRadius),
  ];
  return { outlines: [placedOutline(outline, placement)] };
}

/** Outlines drawn out along z, centred on z = 0. The span is by default their larger side. */
function prism(outlines: Outline[], span?: number): Triangles {
  const { min, max } = boundsOf(outlines.flat().flatMap(([x, y]) => [x, y, 0]));
  const half = (span ?? Math.max(...subtract(max, min))) / 2;
  return joined(outlines.map((outline) => extruded(checked(outline), -half, half)));
}

/** A wing of constant section: chord along x, span along y and thickness along z. */
function wing(section: Outline[], span?: number): Triangles {
  const { positions, indices } = prism(section, span);
  return { positions: mapPositions(positions, ([x, y, z]) => [x, -z, y]), indices };
}

/** A shape in a 3D case, placed. */
export function solidShape(
  body: ShapeBody,
  folder: string,
  fineness: number,
): { triangles: Triangles } & Curved & Noted {
  const { place, scale } = placementOf(body);
  const curved = (round: RoundShape) => ({ round, triangles: tessellated(round, fineness) });
  const faceted = ({ positions, indices }: Triangles) => ({
    triangles: { positions: mapPositions(positions, place), indices },
  });
  switch (body.type) {
    case 'sphere':
      return curved({ type: 'ball', center: place(padded(body.center)), radius: scale * body.radius });
    case 'cylinder':
    case 'cone': {
      const { from, to, fromRadius } = endsOf(body);
      const radii = { fromRadius: scale * fromRadius, toRadius: scale * body.radius };
      return curved({ type: 'frustum', from: place(from), to: place(to), ...radii });
    }
    case 'box': {
      const { min, max } = boxOf(body, 3);
      return faceted(extruded(checked(rectangle(min, max)), min[2], max[2]));
    }
    case 'revolution':
      return faceted(swept(body.points, REVOLUTION_SIDES));
    case 'polygon':
      return faceted(prism([body.points], body.span));
    case 'naca':
    case 'aerofoil': {
      const { outlines, notes } = sectionOf(body, 3, folder);
      return { ...faceted(wing(outlines, body.span)), notes };
    }
  }
}
