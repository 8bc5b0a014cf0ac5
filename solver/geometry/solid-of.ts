import type { Body } from '../case/schema.ts';
import { type Dimension, norm, perAxis, product, type Vec3 } from '../case/vector.ts';
import type { Finding } from './finding.ts';
import { loadModel, type Model, type ModelBody } from './model.ts';
import { touchesBox } from './search/in-box.ts';
import { nearestTo } from './search/nearest.ts';
import { roundDistance } from './shapes/round.ts';
import type { Lattice, Solid } from './solid.ts';
import { encloses } from './surface.ts';
import { centreOf, widened } from './triangles.ts';

function bodyDistance({ surface, round, invert }: ModelBody, point: Vec3, reach: number): number {
  if (round) return (invert ? -1 : 1) * roundDistance(round, point);
  const distance = nearestTo(surface, point, reach)?.distance ?? reach;
  return encloses(surface, point) === invert ? distance : -distance;
}

export function solidOf({ bodies }: Model, { dimension, origin, spacing }: Lattice): Solid {
  const used = (vector: Vec3): Vec3 => perAxis((axis) => (axis < dimension ? vector[axis] : 0));
  const reach = 1.01 * norm(used(spacing));
  const distanceAt = (point: Vec3): number => {
    const distance = Math.min(reach, ...bodies.map((body) => bodyDistance(body, point, reach)));
    return Math.abs(distance) < 1e-9 * reach ? 0 : Math.max(distance, -reach);
  };
  return {
    classify({ min, max }) {
      const box = { min: used(min), max: used(max) };
      const marginOf = (body: ModelBody): Vec3 => perAxis(() => (body.tolerance ?? 0) + 1e-3 * reach);
      if (bodies.some((body) => touchesBox(body.surface, widened(box, marginOf(body))))) return 'wall';
      return distanceAt(centreOf(box)) > 0 ? 'gas' : 'solid';
    },
    distances: (first, count) =>
      new Float64Array(product(count)).map((_, at) => {
        const index = [at % count[0], Math.floor(at / count[0]) % count[1], Math.floor(at / (count[0] * count[1]))];
        return distanceAt(used(perAxis((axis) => origin[axis] + (first[axis] + index[axis]) * spacing[axis])));
      }),
  };
}

/** The signed distance to one shape, negative inside it (outside, if it is inverted). */
export function shapeDistance(shape: Body, dimension: Dimension, folder: string): (point: Vec3) => number {
  const [body] = loadModel([shape], dimension, folder).bodies;
  return (point) =>
    bodyDistance(
      body,
      perAxis((axis) => (axis < dimension ? point[axis] : 0)),
      Infinity,
    );
}

export function resolutionFindings(_model: Model, _lattice: Lattice): { warnings: string[]; findings: Finding[] } {
  return { warnings: [], findings: [] };
}
