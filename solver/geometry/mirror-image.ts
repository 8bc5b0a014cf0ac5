import { centerOf, unionOf } from '../base/boxes.ts';
import { add, norm, radians, scaled, subtract, type Vec3 } from '../base/vector.ts';
import type { Mirror } from '../case/setup.ts';
import { chordErrorsOf } from './chord-error.ts';
import type { Model } from './model.ts';
import { nearestTo } from './search/nearest.ts';
import { isGasAmong, PLUG, SHEET, wallOf } from './surface.ts';
import { areaVector, cornersOf, diagonalOf, meanOf } from './triangles.ts';

// A mirror may be assumed if no part of the wall lacks an image, and if what differs within that tolerance, such as a fin's
// cant, would push or roll the body by next to nothing.

/** Of the bodies' diagonal: how far a point may lie from its image. */
const TOLERANCE = 1.5e-4;
/** Likewise. Where a curved part is made of facets narrower than this, their chord error is allowed as well. */
const WIDEST_FACET = 0.02;
/** Likewise. Of the small triangles in a cube of this side, one that has an image speaks for all. */
const SMALL = 2e-3;
/** The share of the drag that may be on wall with no image. A face has drag for its frontal area, and a little friction. */
const MOST_UNMATCHED = 5e-4;
const FRICTION = 0.05;
/** The cant of all the fins, or the sideslip, that would give as great a load as the asymmetry may. */
const MOST_ANGLE = radians(0.02);
/** A round body has no leverage in roll, but its facets twist a little, and more where they slope. So it is lent some. */
const LENT_LEVERAGE = { level: 0.01, sloping: 0.5 };

function forEachWall({ bodies }: Model, visit: (body: number, triangle: number, source: number) => boolean): boolean {
  return bodies.every((each, body) =>
    wallOf(each).parts.every(
      (part, triangle) => part >= PLUG || visit(body, triangle, each.skin?.sources[triangle] ?? triangle),
    ),
  );
}

/** By linear theory, the pressure on a face goes as its slope to the stream. A symmetric body's then cancels across. */
function isUnloadedAcross(model: Model, { axis, at }: Mirror): boolean {
  const middle = centerOf(unionOf(model.bodies.map(({ bounds }) => bounds)));
  middle[axis] = at;
  const [loads, responses] = [new Float64Array(3), new Float64Array(3)];
  forEachWall(model, (body, triangle) => {
    const wall = wallOf(model.bodies[body]);
    const vector = areaVector(wall, triangle);
    const area = norm(vector);
    if (area === 0) return true;
    const [x, y, z] = subtract(meanOf(cornersOf(wall, triangle)), middle);
    const [slope, across, roll] = [vector[0] / area, vector[axis], y * vector[2] - z * vector[1]];
    loads[0] += slope * across;
    loads[1] += slope * across * x;
    loads[2] += slope * roll;
    responses[0] += across ** 2 / area;
    responses[1] += (across ** 2 / area) * Math.abs(x);
    responses[2] +=
      Math.abs(roll) + (LENT_LEVERAGE.level + LENT_LEVERAGE.sloping * Math.abs(slope)) * area * Math.hypot(y, z);
    return true;
  });
  return loads.every((load, n) => Math.abs(load) <= MOST_ANGLE * responses[n]);
}

function hasImageIn(model: Model, { axis, at }: Mirror): boolean {
  const { bodies } = model;
  const bounds = unionOf(bodies.map((body) => body.bounds));
  const diagonal = diagonalOf(bounds);
  const chordErrors: ((triangle: number) => number)[] = [];
  const chordErrorOf = (body: number, triangle: number): number => {
    chordErrors[body] ??= chordErrorsOf(bodies[body].surface, WIDEST_FACET * diagonal);
    return chordErrors[body](triangle);
  };
  const hasImage = (point: Vec3, body: number, triangle: number): boolean => {
    const image: Vec3 = [...point];
    image[axis] = 2 * at - point[axis];
    if (bodies.some(({ surface }) => nearestTo(surface, image, TOLERANCE * diagonal))) return true;
    return bodies.some(({ surface }, other) => {
      const near = nearestTo(surface, image, WIDEST_FACET * diagonal);
      const allowed = near && Math.max(chordErrorOf(body, triangle), chordErrorOf(other, near.triangle));
      return allowed && near.distance < allowed + TOLERANCE * diagonal;
    });
  };

  const dragOf = (vector: Vec3): number => Math.abs(vector[0]) + FRICTION * norm(vector);
  let allowance = 0;
  forEachWall(model, (body, triangle) => {
    allowance += MOST_UNMATCHED * dragOf(areaVector(wallOf(bodies[body]), triangle));
    return true;
  });
  const side = SMALL * diagonal;
  const matched = new Set<number>();
  return forEachWall(model, (body, triangle, source) => {
    const wall = wallOf(bodies[body]);
    const corners = cornersOf(wall, triangle);
    const middle = meanOf(corners);
    const isSmall = corners.every((corner) => norm(subtract(corner, middle)) < side);
    const cube = middle.reduce((key, part, each) => key / SMALL + Math.floor((part - bounds.min[each]) / side), 0);
    if (isSmall && matched.has(cube)) return true;
    const vector = areaVector(wall, triangle);
    const lift = scaled(vector, (1e-2 * TOLERANCE * diagonal) / norm(vector));
    // What is buried need have no image.
    const strays = [middle, ...corners].filter(
      (point) => !hasImage(point, body, source) && isGasAmong(bodies, add(meanOf([point, point, point, middle]), lift)),
    );
    if (isSmall && strays.length === 0) matched.add(cube);
    allowance -= (dragOf(vector) * strays.length) / 4;
    return allowance >= 0;
  });
}

/** A sheet might lie in the mirror itself, and be lost. */
export const isSymmetricIn = (model: Model, mirror: Mirror): boolean =>
  !model.bodies.some(({ surface }) => surface.parts.includes(SHEET)) &&
  isUnloadedAcross(model, mirror) &&
  hasImageIn(model, mirror);
