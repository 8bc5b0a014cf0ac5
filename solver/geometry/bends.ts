import { add, type Dimension, dot, norm, radians, scaled, subtract, type Vec3 } from '../base/vector.ts';
import type { ModelBody } from './model.ts';
import { edgeRings, following, triangleOf } from './repair/edges.ts';
import { addTo } from './repair/matching.ts';
import { firstHit } from './search/ray.ts';
import { PLUG } from './surface.ts';
import { areaVector, cornersOf, meanOf, pointAt, unit } from './triangles.ts';

/** An edge of the surface, which in 2D is a point. */
export interface Bend {
  from: Vec3;
  to: Vec3;
  /** Those of the faces that meet there. Where a sheet ends they are its two sides. */
  normals: [Vec3, Vec3];
  /** The mean width of those faces, across the edge. The surface turns from one normal to the other over this. */
  width: number;
}

/** Of a face's width: how far beyond its edge the wall is looked for. */
const STEP = 1e-3;

/**
 * Passes on only the bends that the gas touches. Where a face ends against another part, as at a joint, the wall goes on
 * as that part does.
 */
function whereBare({ surface, skin }: ModelBody, visit: (bend: Bend) => void): Visit {
  if (!skin) return visit;
  const bare = new Set(skin.sources.filter((triangle) => surface.parts[triangle] < PLUG));
  return (bend, triangles) => {
    const sides = [0, 1].filter((side) => bare.has(triangles[side]));
    if (sides.length === 2) visit(bend);
    if (sides.length !== 1) return;
    const [normal, buried] = [bend.normals[sides[0]], bend.normals[1 - sides[0]]];
    const onwards = unit(subtract(buried, scaled(normal, dot(buried, normal))));
    const step = STEP * bend.width;
    const above = add(meanOf([bend.from, bend.to]), scaled(add(onwards, scaled(normal, 2)), step));
    const hit = firstHit(skin, above, scaled(normal, -1), 4 * step);
    visit(hit ? { ...bend, normals: [normal, unit(areaVector(skin, hit.triangle))] } : bend);
  };
}

type Visit = (bend: Bend, triangles: [number, number]) => void;

function forEachEdge({ surface }: ModelBody, visit: Visit): void {
  edgeRings(surface).forEach((other, halfEdge) => {
    if (other < halfEdge) return;
    const from = pointAt(surface.positions, surface.indices[halfEdge]);
    const to = pointAt(surface.positions, surface.indices[following(halfEdge)]);
    const own = areaVector(surface, triangleOf(halfEdge));
    const next = other === halfEdge ? scaled(own, -1) : areaVector(surface, triangleOf(other));
    if (norm(own) === 0 || norm(next) === 0) return;
    const width = (norm(own) + norm(next)) / norm(subtract(to, from));
    visit({ from, to, normals: [unit(own), unit(next)], width }, [triangleOf(halfEdge), triangleOf(other)]);
  });
}

function forEachCorner({ surface }: ModelBody, visit: Visit): void {
  const meeting = new Map<string, { at: Vec3; normal: Vec3; length: number; triangle: number }[]>();
  for (let triangle = 0; triangle < surface.parts.length; triangle++) {
    const [from, to] = cornersOf(surface, triangle);
    // Of a strip's two triangles, one has the whole segment as its lower edge.
    if (to[2] > 0 || surface.parts[triangle] >= PLUG) continue;
    const segment = { normal: unit(areaVector(surface, triangle)), length: norm(subtract(to, from)), triangle };
    for (const [x, y] of [from, to]) addTo(meeting, `${x} ${y}`, { at: [x, y, 0], ...segment });
  }
  for (const [own, next = { ...own, normal: scaled(own.normal, -1) }] of meeting.values()) {
    const width = (own.length + next.length) / 2;
    visit({ from: own.at, to: own.at, normals: [own.normal, next.normal], width }, [own.triangle, next.triangle]);
  }
}

export function forEachBend(body: ModelBody, dimension: Dimension, visit: (bend: Bend) => void): void {
  if (dimension === 3) forEachEdge(body, whereBare(body, visit));
  if (dimension === 2) forEachCorner(body, whereBare(body, visit));
}

const SQUARE = Math.cos(radians(75));
const HEAD_ON = Math.cos(radians(15));

/** In 3D: whether a face that looks towards −x ends in a square edge, as the front of a box does. */
export function hasSquareFront(body: ModelBody): boolean {
  let isFound = false;
  forEachBend(body, 3, ({ normals }) => {
    isFound ||= dot(...normals) < SQUARE && normals.some(([x]) => -x > HEAD_ON);
  });
  return isFound;
}
