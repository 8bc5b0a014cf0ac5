import { unionOf } from '../base/boxes.ts';
import type { Vec3 } from '../base/vector.ts';
import type { Mirror } from '../case/setup.ts';
import { chordErrorsOf } from './chord-error.ts';
import type { Model } from './model.ts';
import { nearestTo } from './search/nearest.ts';
import { SHEET } from './surface.ts';
import { cornersOf, diagonalOf, meanOf } from './triangles.ts';

/** Of the bodies' diagonal. A fin canted by 0.3° lies further than this from its image. */
const TOLERANCE = 1.5e-4;
/** Likewise. Where a curved part is made of facets narrower than this, their chord error is allowed as well. */
const WIDEST_FACET = 0.02;
/** Enough to find a launch lug. */
const MOST_TRIANGLES = 50_000;

/** Whether the image of every part of the bodies lies on one of them. A sheet might lie in the mirror itself, and be lost. */
export function isSymmetricIn({ bodies }: Model, { axis, at }: Mirror): boolean {
  if (bodies.some(({ surface }) => surface.parts.includes(SHEET))) return false;
  const diagonal = diagonalOf(unionOf(bodies.map(({ bounds }) => bounds)));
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
  const stride = Math.ceil(bodies.reduce((sum, { surface }) => sum + surface.parts.length, 0) / MOST_TRIANGLES);
  return bodies.every(({ surface }, body) => {
    for (let triangle = 0; triangle < surface.parts.length; triangle += stride) {
      const corners = cornersOf(surface, triangle);
      if (![corners[triangle % 3], meanOf(corners)].every((point) => hasImage(point, body, triangle))) return false;
    }
    return true;
  });
}
