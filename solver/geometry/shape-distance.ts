import { type Dimension, perAxis, type Vec3 } from '../base/vector.ts';
import type { Body } from '../case/schema.ts';
import { loadModel } from './model.ts';
import { nearestTo } from './search/nearest.ts';
import { roundDistance } from './shapes/round.ts';
import { encloses } from './surface.ts';

/** The signed distance to one shape, negative inside it (outside, if it is inverted). */
export function shapeDistance(shape: Body, dimension: Dimension, folder: string): (point: Vec3) => number {
  const [{ round, surface, invert }] = loadModel([shape], dimension, folder).bodies;
  return (given) => {
    const point = perAxis((axis) => (axis < dimension ? given[axis] : 0));
    if (round) return (invert ? -1 : 1) * roundDistance(round, point);
    const distance = nearestTo(surface, point, Infinity)?.distance ?? Infinity;
    return encloses(surface, point) === invert ? distance : -distance;
  };
}
