import { type Dimension, dot, type Vec3 } from '../../base/vector.ts';
import { hitsAlong } from '../search/ray.ts';
import { SHEET, type Surface } from '../surface.ts';
import { areaVector } from '../triangles.ts';

/**
 * Whether a point is in any closed part, by its winding number. The mesher's test looks along x, and so passes every ring
 * and bulkhead of a rocket. This looks out through the side, along a line that no drawing has an edge on.
 */
export function isInside(surface: Surface, point: Vec3, dimension: Dimension): boolean {
  const { boxes, parts } = surface;
  if (point[0] < boxes[0] || point[0] > boxes[3] || point[1] < boxes[1] || point[1] > boxes[4]) return false;
  const reach = 2 * (boxes[4] - boxes[1]);
  // A section lies in z = 0, and its strips may be low.
  const span: Vec3 = [0.0371 * reach, 0.8713 * reach, dimension < 3 ? 0 : 0.4931 * reach];
  let winding = 0;
  for (const { triangle } of hitsAlong(surface, point, span)) {
    if (parts[triangle] !== SHEET) winding += Math.sign(dot(areaVector(surface, triangle), span));
  }
  return winding > 0;
}
