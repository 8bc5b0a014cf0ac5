import { AXES, add, type Box, dot, perAxis, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { frameAround } from '../triangles.ts';
import {
  clipped,
  heightOver,
  type Plane,
  type Polygon,
  patchOf,
  planeThrough,
  reversedPlane,
  splitByPlane,
} from './convex-polygon.ts';
import { FACES, type Fragment, middleOfFace } from './piece.ts';

// A binary space partition of a cell by the planes of its wall, so that no wall passes through any part. Each part is
// closed whatever the surface is like, which is why overlaps, sheets and coincident faces need no care of their own.

/** A convex polyhedron. */
export interface Part {
  /** Facing outwards. The first six are the cell's own faces. */
  planes: Plane[];
  portals: Portal[];
}

/** A polygon between two parts, or between a part and a face of the cell. It faces `front`. */
export interface Portal {
  polygon: Polygon;
  plane: Plane;
  back: Part;
  /** A part, or the number of a face. */
  front: Part | number;
  /** Fragments of the wall that lie in its plane, and may hide some of it. */
  covers: Polygon[];
}

type Wall = Pick<Fragment, 'polygon' | 'normal'>;

/** A part with more fragments is halved first, since following them one by one costs the square of their number. */
const MOST_FRAGMENTS = 24;
const MOST_HALVINGS = 12;
const PARALLEL = 0.9;

const unitAlong = (axis: number, sign = 1): Vec3 => perAxis((each) => (each === axis ? sign : 0));

export const CELL_PLANES = FACES.map((face) =>
  planeThrough(middleOfFace(face), unitAlong(face >> 1, 2 * (face & 1) - 1)),
);

const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** Where a plane passes through the polyhedron that is below all of `bounds`, within the cell. */
export function sectionThrough(plane: Plane, bounds: readonly Plane[]): Polygon | undefined {
  const [u, v] = frameAround(plane.normal);
  const middle = subtract([0.5, 0.5, 0.5], scaled(plane.normal, heightOver(plane, [0.5, 0.5, 0.5])));
  return clipped(
    SQUARE.map(([s, t]) => add(middle, add(scaled(u, s), scaled(v, t)))),
    bounds,
  );
}

const CELL_SQUARES = CELL_PLANES.map((plane) => sectionThrough(plane, CELL_PLANES) as Polygon);

export function wholeCell(): Part {
  const cell: Part = { planes: CELL_PLANES, portals: [] };
  for (const face of FACES) {
    cell.portals.push({ polygon: CELL_SQUARES[face], plane: CELL_PLANES[face], back: cell, front: face, covers: [] });
  }
  return cell;
}

function isAcross({ portals }: Part, plane: Plane, tolerance: number): boolean {
  let [lowest, highest] = [0, 0];
  for (const { polygon } of portals) {
    for (const point of polygon) {
      const height = heightOver(plane, point);
      lowest = Math.min(lowest, height);
      highest = Math.max(highest, height);
    }
  }
  return lowest < -tolerance && highest > tolerance;
}

function divide(part: Part, plane: Plane, covers: Polygon[]): [below: Part, above: Part] {
  const below: Part = { planes: [...part.planes, plane], portals: [] };
  const above: Part = { planes: [...part.planes, reversedPlane(plane)], portals: [] };
  for (const portal of part.portals) {
    const end = portal.back === part ? 'back' : 'front';
    const other = end === 'back' ? portal.front : portal.back;
    const [lower, upper] = splitByPlane(portal.polygon, plane);
    if (lower && upper) {
      const rest = { ...portal, polygon: upper, [end]: above };
      above.portals.push(rest);
      if (typeof other !== 'number') other.portals.push(rest);
      portal.polygon = lower;
    }
    const half = lower ? below : above;
    portal[end] = half;
    half.portals.push(portal);
  }
  const polygon = sectionThrough(plane, part.planes);
  if (polygon) {
    const cap = { polygon, plane, back: below, front: above, covers };
    below.portals.push(cap);
    above.portals.push(cap);
  }
  return [below, above];
}

function boundsOfWalls(walls: Wall[]): Box {
  const [min, max] = [perAxis(() => Infinity), perAxis(() => -Infinity)];
  for (const { polygon } of walls) {
    for (const point of polygon) {
      for (const axis of AXES) {
        min[axis] = Math.min(min[axis], point[axis]);
        max[axis] = Math.max(max[axis], point[axis]);
      }
    }
  }
  return { min, max };
}

function halvingPlane(walls: Wall[]): Plane {
  const { min, max } = boundsOfWalls(walls);
  // Halving a 2D cell along its unused axis would part nothing.
  const axes = AXES.filter((axis) => axis < 2 || walls.some(({ normal }) => normal[2] !== 0));
  const longest = axes.reduce((a, b) => (max[b] - min[b] > max[a] - min[a] ? b : a));
  return planeThrough(scaled(add(min, max), 0.5), unitAlong(longest));
}

/** Long thin triangles, such as those of a flat cap, would be in both halves. */
function partsThem(plane: Plane, walls: Wall[]): boolean {
  const isOnSide = ({ polygon }: Wall, sign: number): boolean =>
    polygon.some((point) => sign * heightOver(plane, point) > 0);
  return walls.filter((wall) => isOnSide(wall, 1) && isOnSide(wall, -1)).length < walls.length / 2;
}

/** Walls within `tolerance` of a plane, in cells, are taken to lie in it. */
export function convexParts(fragments: readonly Wall[], tolerance: number): Part[] {
  const liesIn = (plane: Plane, { polygon }: Wall): boolean =>
    polygon.every((point) => Math.abs(heightOver(plane, point)) <= tolerance);

  function divideWithWalls(part: Part, plane: Plane, walls: Wall[], halvings: number): void {
    const covers: Polygon[] = [];
    const sides: Wall[][] = [[], []];
    for (const wall of walls) {
      if (liesIn(plane, wall)) {
        covers.push(wall.polygon);
        continue;
      }
      splitByPlane(wall.polygon, plane).forEach((polygon, side) => {
        if (polygon) sides[side].push({ polygon, normal: wall.normal });
      });
    }
    divide(part, plane, covers).forEach((half, side) => {
      pending.push({ part: half, walls: sides[side], halvings });
    });
  }

  function coverPortals({ portals }: Part, wall: Wall): void {
    for (const portal of portals) {
      if (Math.abs(dot(portal.plane.normal, wall.normal)) > PARALLEL && liesIn(portal.plane, wall)) {
        portal.covers = [...portal.covers, wall.polygon];
      }
    }
  }

  // The largest walls go first, since their planes are the best known.
  const bySize = fragments.map((wall) => ({ wall, area: patchOf(wall.polygon).area })).sort((a, b) => b.area - a.area);
  const pending = [{ part: wholeCell(), walls: bySize.map(({ wall }) => wall), halvings: 0 }];
  const parts: Part[] = [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { part, walls, halvings } = next;
    const halving = walls.length > MOST_FRAGMENTS && halvings < MOST_HALVINGS && halvingPlane(walls);
    if (halving && isAcross(part, halving, tolerance) && partsThem(halving, walls)) {
      divideWithWalls(part, halving, walls, halvings + 1);
      continue;
    }
    const planeOf = ({ polygon, normal }: Wall): Plane => planeThrough(polygon[0], normal);
    const first = walls.findIndex((wall) => isAcross(part, planeOf(wall), tolerance));
    for (const wall of first < 0 ? walls : walls.slice(0, first)) coverPortals(part, wall);
    if (first < 0) parts.push(part);
    else divideWithWalls(part, planeOf(walls[first]), walls.slice(first), halvings);
  }
  return parts;
}

export function measurePart(part: Part): { volume: number; centroid: Vec3 } {
  const apex = part.portals[0].polygon[0];
  let volume = 0;
  let moment: Vec3 = [0, 0, 0];
  for (const { polygon, plane } of part.portals) {
    const { area, centroid } = patchOf(polygon);
    const pyramid = (area * Math.abs(heightOver(plane, apex))) / 3;
    volume += pyramid;
    moment = add(moment, scaled(subtract(centroid, apex), 0.75 * pyramid));
  }
  return { volume, centroid: volume > 0 ? add(apex, scaled(moment, 1 / volume)) : apex };
}

/** One polygon for each plane that bounds the part, anticlockwise from outside. */
export function facesOfPart({ planes }: Part): Polygon[] {
  return planes.flatMap((plane) => {
    const polygon = sectionThrough(plane, planes);
    return polygon && patchOf(polygon).area > 0 ? [polygon] : [];
  });
}
