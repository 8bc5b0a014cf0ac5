import { add, dot, scaled, subtract, type Vec3 } from '../../solver/base/vector.ts';
import { basisOf, type Camera, type Pixel, pointAt } from './camera.ts';
import type { Shape } from './shapes.ts';

/** How far towards the eye from `origin` the line of sight meets the shape first; −Infinity if it misses. */
function nearestHit({ points, triangles = new Uint32Array() }: Shape, origin: Vec3, camera: Camera): number {
  const { right, up, back } = basisOf(camera);
  const along = (direction: Vec3): Float64Array =>
    Float64Array.from({ length: points.length / 3 }, (_, point) =>
      dot(direction, subtract([points[3 * point], points[3 * point + 1], points[3 * point + 2]], origin)),
    );
  const [x, y, depth] = [along(right), along(up), along(back)];
  const area = (from: number, to: number): number => x[from] * y[to] - x[to] * y[from];

  let nearest = -Infinity;
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    // The line of sight is x = y = 0, so these are its barycentric weights.
    const total = area(b, c) + area(c, a) + area(a, b);
    const [weightA, weightB, weightC] = [area(b, c) / total, area(c, a) / total, area(a, b) / total];
    if (total !== 0 && weightA >= 0 && weightB >= 0 && weightC >= 0) {
      nearest = Math.max(nearest, weightA * depth[a] + weightB * depth[b] + weightC * depth[c]);
    }
  }
  return nearest;
}

/** Which of the shapes is seen at a pixel, and where. */
export function pick(shapes: Shape[], camera: Camera, pixel: Pixel): { index: number; point: Vec3 } | undefined {
  const origin = pointAt(camera, pixel);
  const depths = shapes.map((shape) => nearestHit(shape, origin, camera));
  const nearest = Math.max(...depths);
  if (nearest === -Infinity) return undefined;
  return { index: depths.indexOf(nearest), point: add(origin, scaled(basisOf(camera).back, nearest)) };
}
