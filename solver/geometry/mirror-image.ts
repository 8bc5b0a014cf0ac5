import { unionOf } from '../case/boxes.ts';
import type { Mirror } from '../case/setup.ts';
import type { Vec3 } from '../case/vector.ts';
import type { Model } from './model.ts';
import { nearestTo } from './search/nearest.ts';
import { SHEET } from './surface.ts';
import { cornersOf, diagonalOf, meanOf } from './triangles.ts';

/** Of the bodies' diagonal. A round part's facets may lie this far from their images, but a fin canted by 0.3° does not. */
const TOLERANCE = 1.5e-4;
/** Enough to find a launch lug. */
const MOST_TRIANGLES = 50_000;

/** Whether the image of every part of the bodies lies on one of them. A sheet might lie in the mirror itself, and be lost. */
export function isSymmetricIn({ bodies }: Model, { axis, at }: Mirror): boolean {
  if (bodies.some(({ surface }) => surface.parts.includes(SHEET))) return false;
  const reach = TOLERANCE * diagonalOf(unionOf(bodies.map(({ bounds }) => bounds)));
  const hasImage = (point: Vec3): boolean => {
    const image: Vec3 = [...point];
    image[axis] = 2 * at - point[axis];
    return bodies.some(({ surface }) => nearestTo(surface, image, reach));
  };
  const stride = Math.ceil(bodies.reduce((sum, { surface }) => sum + surface.parts.length, 0) / MOST_TRIANGLES);
  return bodies.every(({ surface }) => {
    for (let triangle = 0; triangle < surface.parts.length; triangle += stride) {
      const corners = cornersOf(surface, triangle);
      if (!hasImage(corners[triangle % 3]) || !hasImage(meanOf(corners))) return false;
    }
    return true;
  });
}
