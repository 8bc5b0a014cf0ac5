import { add, type Box, dot, scaled, type Vec3 } from '../../case/vector.ts';
import type { ModelBody } from '../model.ts';
import { hitsAlong } from '../search/hits.ts';
import { mayTouchBox, someNearBox, touchesBox } from '../search/in-box.ts';
import { nearestTo } from '../search/nearest.ts';
import { roundDistance } from '../shapes/round.ts';
import { encloses, SHEET } from '../surface.ts';
import { areaVector, unit, widened } from '../triangles.ts';
import { isAxial, type Ruler } from './ruler.ts';

/** A place on some body's surface. */
export interface Facet {
  point: Vec3;
  /** Out of the body's solid. A sheet's faces whoever asked. */
  normal: Vec3;
  isSheet: boolean;
}

export interface Hit extends Facet {
  /** From 0 to 1 along the segment. */
  along: number;
}

/** The true signed distance at a point; and, if the wall is in reach, the nearest place on it. */
export interface Sample {
  value: number;
  wall?: Facet & { gradient: Vec3 };
}

/** In cells. A vertex this near the wall is on it. */
const ON_WALL = 1e-9;
/**
 * In cells. A face this near a grid plane, and parallel to it, is on it. The whole face moves, so it stays flat, and
 * round-off cannot decide whether a box keeps its edges.
 */
const ON_GRID_PLANE = 1e-4;
/** In cells: how far from a surface we look to see what lies on that side. It steps over cracks that snap shut. */
export const PROBE = 1e-3;
/** Normals that share this much of one direction belong to a wall with no second side: a wedge of 50° has 0.42. */
const PLAIN = 0.4;

export const normalOf = ({ surface, invert }: ModelBody, triangle: number): Vec3 =>
  scaled(unit(areaVector(surface, triangle)), invert ? -1 : 1);

function facetOf(body: ModelBody, triangle: number, point: Vec3, towardAsker: Vec3): Facet {
  const normal = normalOf(body, triangle);
  const isSheet = body.surface.parts[triangle] === SHEET;
  return { point, normal: isSheet && dot(normal, towardAsker) < 0 ? scaled(normal, -1) : normal, isSheet };
}

/** Negative in the body's solid, and clamped at `reach`. */
export function bodyDistance(body: ModelBody, point: Vec3, reach: number, isInside: () => boolean): number {
  if (body.round) return Math.max(-reach, Math.min(reach, (body.invert ? -1 : 1) * roundDistance(body.round, point)));
  const distance = nearestTo(body.surface, point, reach)?.distance ?? reach;
  return isInside() === body.invert ? distance : -distance;
}

/** The union of the bodies, with the tolerances of one lattice. */
export class Scene {
  readonly bodies: ModelBody[];
  readonly ruler: Ruler;

  constructor(bodies: ModelBody[], ruler: Ruler) {
    this.bodies = bodies;
    this.ruler = ruler;
  }

  /** The true signed distance, snapped and clamped. `isInside` tells whether a body's surface encloses the point. */
  distanceAt(point: Vec3, isInside = (body: ModelBody): boolean => encloses(body.surface, point)): number {
    let value = this.ruler.reach;
    for (const body of this.bodies) value = Math.min(value, this.snapped(body, point, isInside));
    return value;
  }

  private snapped(body: ModelBody, point: Vec3, isInside: (body: ModelBody) => boolean): number {
    const { cell, reach } = this.ruler;
    const value = bodyDistance(body, point, reach, () => isInside(body));
    if (Math.abs(value) > ON_GRID_PLANE * cell) return value;
    if (Math.abs(value) < ON_WALL * cell) return 0;
    const nearest = nearestTo(body.surface, point, reach);
    return nearest && isAxial(normalOf(body, nearest.triangle)) ? 0 : value;
  }

  sampleAt(point: Vec3): Sample {
    const { reach, cell } = this.ruler;
    const values = this.bodies.map((body) => this.snapped(body, point, () => encloses(body.surface, point)));
    const value = Math.min(reach, ...values);
    const body = this.bodies[values.indexOf(value)];
    const nearest = Math.abs(value) < reach ? nearestTo(body.surface, point, reach) : undefined;
    if (!nearest) return { value };
    const { triangle, offset, distance } = nearest;
    const facet = facetOf(body, triangle, add(point, offset), scaled(offset, -1));
    // Where a closed part has no thickness, its far face is as near as its near one.
    if (value > 0 && dot(facet.normal, offset) > 0.99 * distance && !body.round)
      facet.normal = scaled(facet.normal, -1);
    const isOnWall = Math.min(distance, Math.abs(value)) <= Math.max(PROBE * cell, body.tolerance ?? 0);
    return {
      value,
      wall: { ...facet, gradient: isOnWall ? facet.normal : scaled(offset, -Math.sign(value) / distance) },
    };
  }

  /** Whether no body's facets enclose the point. */
  isGas(point: Vec3): boolean {
    return this.bodies.every(({ surface, invert }) => encloses(surface, point) === invert);
  }

  /** The point just off a surface, on the side that `direction` faces. */
  beside(point: Vec3, direction: Vec3): Vec3 {
    return add(point, scaled(direction, PROBE * this.ruler.cell));
  }

  /** Whether the flow can reach this side of a surface. */
  isWetted(point: Vec3, direction: Vec3): boolean {
    const probe = this.beside(point, direction);
    return this.ruler.holds(probe) && this.isGas(probe);
  }

  /** The facets that a segment meets, in order. */
  hits(from: Vec3, span: Vec3): Hit[] {
    const hits: Hit[] = [];
    for (const body of this.bodies) {
      for (const { along, triangle } of hitsAlong(body.surface, from, span)) {
        hits.push({ along, ...facetOf(body, triangle, add(from, scaled(span, along)), scaled(span, -1)) });
      }
    }
    return hits.sort((a, b) => a.along - b.along);
  }

  touches(box: Box): boolean {
    return this.bodies.some(({ surface, tolerance = 0 }) => {
      const margin = tolerance + PROBE * this.ruler.cell;
      return touchesBox(surface, widened(box, this.ruler.used([margin, margin, margin])));
    });
  }

  /**
   * Whether the box holds at most one side of one part, so that the true distance needs no correction there. If a box
   * is plain, so is every box inside it.
   */
  isPlain(box: Box): boolean {
    const least = Float64Array.of(1, 1, 1);
    const most = Float64Array.of(-1, -1, -1);
    let owner: { body: ModelBody; part: number } | undefined;
    const spoils = (body: ModelBody, triangle: number): boolean => {
      if (!mayTouchBox(body.surface, triangle, box)) return false;
      const part = body.surface.parts[triangle];
      owner ??= { body, part };
      if (part === SHEET || part !== owner.part || body !== owner.body) return true;
      const normal = areaVector(body.surface, triangle);
      const length = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
      if (length === 0) return false;
      let shared = 0;
      for (let axis = 0; axis < 3; axis++) {
        const component = normal[axis] / length;
        if (component < least[axis]) least[axis] = component;
        if (component > most[axis]) most[axis] = component;
        if (least[axis] > 0) shared += least[axis] * least[axis];
        if (most[axis] < 0) shared += most[axis] * most[axis];
      }
      return shared < PLAIN ** 2;
    };
    return !this.bodies.some((body) => someNearBox(body.surface, box, (triangle) => spoils(body, triangle)));
  }
}
