import { holds } from '../base/boxes.ts';
import { dot, radians, type Vec3 } from '../base/vector.ts';
import type { PickedPart } from '../case/setup.ts';
import { distinctNames } from './file-parts.ts';
import type { Model } from './model.ts';
import { edgeRings, triangleOf } from './repair/edges.ts';
import { nearestTo } from './search/nearest.ts';
import type { Surface } from './surface.ts';
import { areaVector, unit } from './triangles.ts';

/** A face ends where its surface bends by more than this. */
const CREASE = Math.cos(radians(20));

export interface Spot {
  body: number;
  triangle: number;
  distance: number;
}

export function nearestSpot({ bodies }: Model, point: Vec3): Spot {
  let best = { body: 0, triangle: 0, distance: Number.POSITIVE_INFINITY };
  bodies.forEach(({ surface, skin }, body) => {
    const found = nearestTo(skin ?? surface, point, best.distance);
    if (!found || found.distance >= best.distance) return;
    best = { body, triangle: skin?.sources[found.triangle] ?? found.triangle, distance: found.distance };
  });
  return best;
}

/** The triangles that can be reached from one without crossing a crease, or into another of the file's parts. */
function faceRound(surface: Surface, start: number): Set<number> {
  const rings = edgeRings(surface);
  const labels = surface.labels?.ofTriangle;
  const normalOf = (triangle: number): Vec3 => unit(areaVector(surface, triangle));
  const face = new Set([start]);
  for (const triangle of face) {
    for (let corner = 0; corner < 3; corner++) {
      const next = triangleOf(rings[3 * triangle + corner]);
      if (labels?.[next] === labels?.[triangle] && dot(normalOf(triangle), normalOf(next)) > CREASE) face.add(next);
    }
  }
  return face;
}

export const facesOf = (model: Model, { faces }: PickedPart): { body: number; triangles: Set<number> }[] =>
  faces.map((point) => {
    const { body, triangle } = nearestSpot(model, point);
    return { body, triangles: faceRound(model.bodies[body].surface, triangle) };
  });

/** Each body is a part, unless its file has several. Picked parts come first, and take their wall from the others. */
export function partsOf(model: Model, picked: PickedPart[] = []): { names: string[]; partAt(point: Vec3): number } {
  const { bodies, dimension } = model;
  const names = picked.map(({ name }) => name);
  const firsts = bodies.map(({ name, surface: { labels } }) => {
    const own = labels?.names.map((part) => (bodies.length > 1 ? `${name}: ${part}` : part)) ?? [name];
    return names.push(...own) - own.length;
  });
  const faces = picked.map((part) => facesOf(model, part));
  return {
    names: distinctNames(names),
    partAt(point) {
      const { body, triangle } = nearestSpot(model, point);
      const chosen = picked.findIndex(
        ({ box }, n) =>
          (box && holds(box, point, dimension)) ||
          faces[n].some((face) => face.body === body && face.triangles.has(triangle)),
      );
      return chosen >= 0 ? chosen : firsts[body] + (bodies[body].surface.labels?.ofTriangle[triangle] ?? 0);
    },
  };
}
