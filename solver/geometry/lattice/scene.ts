import { add, dot, scaled, type Vec3 } from '../../base/vector.ts';
import type { ModelBody } from '../model.ts';
import { boundsMeet } from '../search/in-box.ts';
import { hitsAlong } from '../search/ray.ts';
import { isGasAmong, SHEET } from '../surface.ts';
import { areaVector, boundsOf, unit } from '../triangles.ts';
import type { Ruler } from './ruler.ts';

/** A place on some body's surface. */
export interface SurfacePoint {
  point: Vec3;
  /** Out of the body's solid. A sheet's faces whoever asked. */
  normal: Vec3;
  isSheet: boolean;
}

export interface Hit extends SurfacePoint {
  /** From 0 to 1 along the segment. */
  along: number;
}

/** In cells: how far from a surface we look to see what lies on that side. It steps over faces that touch. */
const PROBE = 1e-3;

export const normalOf = ({ surface, invert }: ModelBody, triangle: number): Vec3 =>
  scaled(unit(areaVector(surface, triangle)), invert ? -1 : 1);

function surfacePointOf(body: ModelBody, triangle: number, point: Vec3, towardAsker: Vec3): SurfacePoint {
  const normal = normalOf(body, triangle);
  const isSheet = body.surface.parts[triangle] === SHEET;
  return { point, normal: isSheet && dot(normal, towardAsker) < 0 ? scaled(normal, -1) : normal, isSheet };
}

/** The union of the bodies, with the tolerances of one lattice. */
export class Scene {
  readonly bodies: ModelBody[];
  readonly ruler: Ruler;

  constructor(bodies: ModelBody[], ruler: Ruler) {
    this.bodies = bodies;
    this.ruler = ruler;
  }

  /** The point just off a surface, on the side that `direction` faces. */
  beside(point: Vec3, direction: Vec3): Vec3 {
    return add(point, scaled(direction, PROBE * this.ruler.cell));
  }

  /** Whether the flow can reach this side of a surface. */
  isWetted(point: Vec3, direction: Vec3): boolean {
    const probe = this.beside(point, direction);
    return this.ruler.holds(probe) && isGasAmong(this.bodies, probe);
  }

  /** How many faces lie at a point of the surface, facing the same way. */
  layersAt(point: Vec3, normal: Vec3): number {
    const hits = this.hits(this.beside(point, normal), scaled(normal, -2 * PROBE * this.ruler.cell));
    return hits.filter((hit) => dot(hit.normal, normal) > 0.99).length || 1;
  }

  /** The facets that a segment meets, in order. */
  hits(from: Vec3, span: Vec3): Hit[] {
    const hits: Hit[] = [];
    const reach = boundsOf([...from, ...add(from, span)]);
    for (const body of this.bodies) {
      if (!boundsMeet(body.surface, reach)) continue;
      for (const { along, triangle } of hitsAlong(body.surface, from, span)) {
        hits.push({ along, ...surfacePointOf(body, triangle, add(from, scaled(span, along)), scaled(span, -1)) });
      }
    }
    return hits.sort((a, b) => a.along - b.along);
  }
}
