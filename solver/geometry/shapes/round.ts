import { InputError } from '../../base/input-error.ts';
import { add, dot, norm, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { frameAround, pointAt, type Triangles, unit } from '../triangles.ts';
import type { Point2 } from './outline.ts';

/** A curved shape whose distance is known exactly. A cone is a frustum with `fromRadius` zero. */
export type RoundShape =
  | { type: 'ball'; center: Vec3; radius: number }
  | { type: 'frustum'; from: Vec3; to: Vec3; fromRadius: number; toRadius: number };

function distanceToSegment([x, y]: Point2, [ax, ay]: Point2, [bx, by]: Point2): number {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - ax - along * dx, y - ay - along * dy);
}

/** Negative inside. */
export function roundDistance(shape: RoundShape, point: Vec3): number {
  if (shape.type === 'ball') return norm(subtract(point, shape.center)) - shape.radius;
  const { from, to, fromRadius, toRadius } = shape;
  const length = norm(subtract(to, from));
  const axis = unit(subtract(to, from));
  const offset = subtract(point, from);
  const along = dot(offset, axis);
  const across = norm(subtract(offset, scaled(axis, along)));
  const distance = Math.min(
    distanceToSegment([along, across], [0, 0], [0, fromRadius]),
    distanceToSegment([along, across], [0, fromRadius], [length, toRadius]),
    distanceToSegment([along, across], [length, toRadius], [length, 0]),
  );
  const isInside = along > 0 && along < length && across < fromRadius + ((toRadius - fromRadius) * along) / length;
  return isInside ? -distance : distance;
}

/** The closed surface swept by a profile of [distance along the axis, radius], which starts and ends on the axis. */
export function revolved(profile: Point2[], origin: Vec3, axis: Vec3, sides: number): Triangles {
  const [u, v] = frameAround(axis);
  const rings = profile.length - 2;
  const positions = new Float64Array(3 * (rings * sides + 2));
  const vertexAt = (ring: number, side: number): number => {
    if (ring === 0) return 0;
    return 1 + (ring - 1) * sides + (ring > rings ? 0 : side % sides);
  };
  const indices = new Uint32Array(6 * rings * sides);
  let corners = 0;
  const addTriangle = (a: number, b: number, c: number): void => {
    indices.set([a, b, c], corners);
    corners += 3;
  };
  profile.forEach(([along, radius], ring) => {
    for (let side = 0; side < sides; side++) {
      const angle = (2 * Math.PI * side) / sides;
      const outward = add(scaled(u, radius * Math.cos(angle)), scaled(v, radius * Math.sin(angle)));
      positions.set(add(add(origin, scaled(axis, along)), outward), 3 * vertexAt(ring, side));
      if (ring === 0 || ring > rings) continue;
      addTriangle(vertexAt(ring, side), vertexAt(ring - 1, side), vertexAt(ring, side + 1));
      addTriangle(vertexAt(ring, side), vertexAt(ring, side + 1), vertexAt(ring + 1, side + 1));
    }
  });
  return { positions, indices };
}

/** A profile whose ends are brought straight down to the axis, if they are not on it. */
export function closedProfile(profile: Point2[]): Point2[] {
  const footOf = ([along, radius]: Point2): Point2[] => (radius > 0 ? [[along, 0]] : []);
  if (profile.every(([, radius]) => radius === 0))
    throw new InputError('Every radius of a shape is 0. Give it a size.');
  return [...footOf(profile[0]), ...profile, ...footOf(profile[profile.length - 1])];
}

/** An outline that ends where it began, off the axis, is swept into a ring. */
export const isRing = (profile: Point2[]): boolean =>
  profile.length > 2 && profile[0][1] > 0 && String(profile[0]) === String(profile.at(-1));

/** The surface of a `revolution` about x. */
export function swept(profile: Point2[], sides: number): Triangles {
  const { positions, indices } = revolved(closedProfile(profile), [0, 0, 0], [1, 0, 0], sides);
  if (!isRing(profile)) return { positions, indices };
  // The first and last vertices are the middles of the two discs that would close it.
  const isOnDisc = (corner: number): boolean =>
    pointAt(indices, Math.floor(corner / 3)).some((vertex) => vertex === 0 || vertex === positions.length / 3 - 1);
  return { positions, indices: indices.filter((_, corner) => !isOnDisc(corner)) };
}

/** The profile of a sphere about the origin. */
export const halfCircle = (radius: number, steps: number): Point2[] =>
  Array.from({ length: steps + 1 }, (_, step) => {
    const angle = (Math.PI * step) / steps;
    return [-radius * Math.cos(angle), step % steps === 0 ? 0 : radius * Math.sin(angle)];
  });

const SPHERE_SIDES = 192;
const FRUSTUM_SIDES = 256;

/** A whole number of sides in each quarter. `fineness` is 1, or less in a case of many bodies. */
export const sidesAt = (sides: number, fineness: number): number =>
  4 * Math.ceil(Math.max(6, (sides * Math.sqrt(fineness)) / 4));

export function tessellated(shape: RoundShape, fineness: number): Triangles {
  if (shape.type === 'ball') {
    const sides = sidesAt(SPHERE_SIDES, fineness);
    return revolved(halfCircle(shape.radius, sides / 2), shape.center, [1, 0, 0], sides);
  }
  const span = subtract(shape.to, shape.from);
  const profile = closedProfile([
    [0, shape.fromRadius],
    [norm(span), shape.toRadius],
  ]);
  return revolved(profile, shape.from, unit(span), sidesAt(FRUSTUM_SIDES, fineness));
}
