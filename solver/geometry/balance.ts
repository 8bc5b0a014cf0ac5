import { centerOf, longestSide, unionOf } from '../base/boxes.ts';
import { add, dot, norm, scaled, subtract, type Vec3 } from '../base/vector.ts';
import type { Model } from './model.ts';
import { SHEET, wallOf } from './surface.ts';
import { areaVector, cornersOf } from './triangles.ts';

/** Of each moment's own size. Triangles that are laid out unevenly on a symmetric shape leave less. */
const TOLERANCE = 2e-3;

/**
 * Whether the bodies give a stream no reason to push them along a direction across it, as is so with a mirror plane or
 * with evenly spaced fins. Any pressure that depends only on a face's slope to the stream and on its place along it
 * must then push them neither way. This tries a few such pressures.
 */
export function isBalancedAlong({ bodies, dimension }: Model, direction: Vec3, stream: Vec3): boolean {
  const bounds = unionOf(bodies.map((body) => body.bounds));
  const [middle, size] = [centerOf(bounds), longestSide(bounds, dimension)];
  const [sums, sizes] = [new Float64Array(7), new Float64Array(7)];
  for (const surface of bodies.map(wallOf)) {
    for (let triangle = 0; triangle < surface.parts.length; triangle++) {
      const vector = areaVector(surface, triangle);
      const area = norm(vector);
      if (area === 0) continue;
      const centroid = subtract(scaled(cornersOf(surface, triangle).reduce(add), 1 / 3), middle);
      const [slope, x, offset] = [dot(vector, stream) / area, dot(centroid, stream) / size, dot(centroid, direction)];
      const push = dot(vector, direction) * (dimension === 3 ? 1 : area ** -0.5);
      // A sheet has both sides, on which the even powers of the slope cancel.
      const even = surface.parts[triangle] === SHEET ? 0 : slope ** 2;
      const weights = [
        slope,
        slope * x,
        slope * x * x,
        even,
        even * x,
        even * x * x,
        (slope * Math.abs(offset)) / size,
      ];
      weights.forEach((weight, n) => {
        sums[n] += push * weight;
        sizes[n] += Math.abs(push * weight);
      });
    }
  }
  return sums.every((sum, n) => Math.abs(sum) <= TOLERANCE * sizes[n]);
}
