import { resolve } from 'node:path';
import { add, dot, norm, scaled } from '../../../solver/base/vector.ts';
import { areaVector } from '../../../solver/geometry/triangles.ts';
import { prepareCase } from '../../../solver/service/cases/prepare.ts';
import { example } from '../examples.ts';
import { greatestSize, residualsOf, spaced } from '../measures/statistics.ts';
import { shockLevel } from './blunt-bodies.ts';

export const MACH = 20;

/** Of the heat shield's radius of 2.5 m, the part over which the bow shock is examined. */
const EXAMINED_RADIUS = 1.8;

/** In cells. Plain HLLC, which is prone to the carbuncle, is over this even on a coarse mesh. */
export const GREATEST_ROUGHNESS = 0.2;

export const capsuleCase = (changes = {}) => example('capsule', changes);

/** The file's heat shield is at its high end in x, so it is turned round and put where the example's is. */
export const orionBody = (shared) => ({
  type: 'stl',
  file: resolve(shared, 'geometry', 'orion_sparta.stl'),
  rotate: [0, 0, 180],
  translate: [3.30625, 0, 0],
});

/** Of a case's one convex body, with Cp in proportion to cos² of each windward triangle's angle to the stream. */
export function newtonianLiftOverDrag(source) {
  const { model, setup } = prepareCase(source, '.');
  const [[body], { drag, lift }] = [model.bodies, setup.windAxes];
  let force = [0, 0, 0];
  for (let triangle = 0; triangle < body.triangleCount; triangle++) {
    const area = areaVector(body, triangle);
    const cosine = dot(area, drag) / norm(area);
    if (cosine < 0) force = add(force, scaled(area, -(cosine ** 2)));
  }
  return Math.abs(dot(force, lift) / dot(force, drag));
}

/** The x of the bow shock ahead of a point of the heat shield. */
export function bowShockAt(snapshot, y, z) {
  const inlet = snapshot.setup.domain.min[0];
  return inlet + snapshot.distanceToShock([inlet, y, z], [1, y, z], shockLevel(MACH));
}

/**
 * A carbuncle is a bump or a dent in the bow shock, a few cells wide. This is the shock's greatest distance from the
 * smooth surface that fits it best, a quartic in y and z, in finest cells.
 */
export function roughnessOf(snapshot) {
  const steps = Math.round(EXAMINED_RADIUS / snapshot.spacing);
  const rays = spaced(0, EXAMINED_RADIUS, steps + 1)
    .flatMap((y) => spaced(-EXAMINED_RADIUS, EXAMINED_RADIUS, 2 * steps + 1).map((z) => [y, z]))
    .filter((ray) => Math.hypot(...ray) <= EXAMINED_RADIUS);
  const powers = [0, 2, 4].flatMap((ofY) => [0, 1, 2, 3, 4].slice(0, 5 - ofY).map((ofZ) => [ofY, ofZ]));
  const shapes = powers.map(([ofY, ofZ]) => rays.map(([y, z]) => y ** ofY * z ** ofZ));
  const shock = rays.map(([y, z]) => bowShockAt(snapshot, y, z));
  return greatestSize(residualsOf(shock, shapes)) / snapshot.spacing;
}
