import { type Dimension, radians, type Vec3 } from '../base/vector.ts';

/** Alpha turns the stream towards +y in 2D and +z in 3D; beta turns it towards +y. */
export function windAxesOf(alpha: number, beta: number, dimension: Dimension): { drag: Vec3; lift: Vec3 } {
  const [cosAlpha, sinAlpha] = [Math.cos(radians(alpha)), Math.sin(radians(alpha))];
  const [cosBeta, sinBeta] = [Math.cos(radians(beta)), Math.sin(radians(beta))];
  // 0 − x is never −0, which JSON would not keep.
  if (dimension < 3) return { drag: [cosAlpha, sinAlpha, 0], lift: [0 - sinAlpha, cosAlpha, 0] };
  return { drag: [cosAlpha * cosBeta, sinBeta, sinAlpha * cosBeta], lift: [0 - sinAlpha, 0, cosAlpha] };
}
