import { AXES, dot, norm, perAxis, radians, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { type Polygon, patchOf } from './convex-polygon.ts';
import {
  CLOSED_OPENINGS,
  FACES,
  type Fragment,
  middleOfFace,
  type Opening,
  type Piece,
  WHOLE_OPENINGS,
} from './piece.ts';

// Most cut cells hold one gently curved stretch of one part. Their measures follow from that wall alone, by the theorems
// of Green and Gauss, at a small share of the cost of carving them.

const SMOOTH = Math.cos(radians(25));
/** A piece that is nearer than this to nothing, or to the whole cell, is left to the carver's tolerance. */
const LEAST_VOLUME = 1e-6;
const ROUND_OFF = 1e-9;

/** For each face: ∮u dv, ∮u²/2 dv and ∮uv dv round its open part. */
const integrals = new Float64Array(18);

/**
 * Takes in a stretch of wall on a face, with the gas on its left. Of the face's own rim only the side u = 1 adds
 * anything, and it is open from where one stretch ends to where the next starts. That leaves out a whole number.
 */
function addStretch(face: number, from: Vec3, to: Vec3): void {
  const u0 = from[((face >> 1) + 1) % 3];
  const v0 = from[((face >> 1) + 2) % 3];
  const u1 = to[((face >> 1) + 1) % 3];
  const v1 = to[((face >> 1) + 2) % 3];
  const rimEnd = u0 === 1 ? v0 : 0;
  const rimStart = u1 === 1 ? v1 : 0;
  integrals[3 * face] += ((u0 + u1) / 2) * (v1 - v0) + rimEnd - rimStart;
  integrals[3 * face + 1] += ((u0 * u0 + u0 * u1 + u1 * u1) / 6) * (v1 - v0) + (rimEnd - rimStart) / 2;
  integrals[3 * face + 2] +=
    ((2 * u0 * v0 + u0 * v1 + u1 * v0 + 2 * u1 * v1) / 6) * (v1 - v0) + (rimEnd * rimEnd - rimStart * rimStart) / 2;
}

/** False if the polygon lies in a face. */
function addStretches(polygon: Polygon): boolean {
  for (let axis = 0; axis < 3; axis++) {
    let count = 0;
    for (let from = polygon.length - 1, to = 0; to < polygon.length; from = to++) {
      const side = polygon[to][axis];
      if (side !== polygon[from][axis] || (side !== 0 && side !== 1)) continue;
      if (side === 0) addStretch(2 * axis, polygon[from], polygon[to]);
      else addStretch(2 * axis + 1, polygon[to], polygon[from]);
      count++;
    }
    if (count === polygon.length) return false;
  }
  return true;
}

/** The whole number is that which leaves the area between 0 and 1. `isOpen` decides for a face that is not cut. */
function openingAt(face: number, isOpen: boolean): Opening {
  const sum = integrals[3 * face];
  if (Math.abs(sum - Math.round(sum)) < ROUND_OFF) return (isOpen ? WHOLE_OPENINGS : CLOSED_OPENINGS)[face];
  const whole = -Math.floor(sum);
  const area = sum + whole;
  const centroid = middleOfFace(face);
  for (const turn of [1, 2]) {
    centroid[((face >> 1) + turn) % 3] = Math.max(0, Math.min(1, (integrals[3 * face + turn] + whole / 2) / area));
  }
  return { area, centroid };
}

/** Adds ∫x²/2 dA along each axis. */
function addSecondMoments(polygon: Polygon, normal: Vec3, moments: Vec3): void {
  const a = polygon[0];
  for (let n = 2; n < polygon.length; n++) {
    const b = polygon[n - 1];
    const c = polygon[n];
    for (let axis = 0; axis < 3; axis++) {
      if (normal[axis] === 0) continue;
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const shadow = ((b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u])) / 2;
      const sum = a[axis] + b[axis] + c[axis];
      moments[axis] += (shadow * (sum * sum + a[axis] * a[axis] + b[axis] * b[axis] + c[axis] * c[axis])) / 24;
    }
  }
}

/** The one piece of a cell whose wall is smooth. Undefined for any other cell, and if the piece does not close. */
export function smoothPiece(fragments: readonly Fragment[]): Piece | undefined {
  const wall: Vec3 = [0, 0, 0];
  const middle: Vec3 = [0, 0, 0];
  const moments: Vec3 = [0, 0, 0];
  let [area, volume] = [0, 0];
  integrals.fill(0);
  for (const { polygon, normal, isSheet, part } of fragments) {
    if (isSheet || part !== fragments[0].part || !addStretches(polygon)) return undefined;
    const patch = patchOf(polygon);
    area += patch.area;
    volume += patch.vector[0] * patch.centroid[0];
    for (let axis = 0; axis < 3; axis++) {
      wall[axis] += patch.vector[axis];
      middle[axis] += patch.area * patch.centroid[axis];
    }
    addSecondMoments(polygon, normal, moments);
  }
  const least = SMOOTH * norm(wall);
  if (!(least > 0) || fragments.some(({ normal }) => dot(normal, wall) < least)) return undefined;

  const onWall = scaled(middle, 1 / area);
  const openings = FACES.map((face) => openingAt(face, dot(subtract(middleOfFace(face), onWall), wall) < 0));
  const gapAlong = (axis: number): number => openings[2 * axis].area - openings[2 * axis + 1].area - wall[axis];
  volume += openings[1].area;
  if (AXES.some((axis) => Math.abs(gapAlong(axis)) > 4 * ROUND_OFF)) return undefined;
  if (!(volume > LEAST_VOLUME && volume < 1 - LEAST_VOLUME)) return undefined;
  const centroid = perAxis((axis) =>
    Math.max(0, Math.min(1, (moments[axis] + openings[2 * axis + 1].area / 2) / volume)),
  );
  return { volume, centroid, openings, walls: fragments.map(({ polygon }) => polygon) };
}
