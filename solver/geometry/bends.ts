import { type Dimension, dot, norm, radians, scaled, subtract, type Vec3 } from '../base/vector.ts';
import type { ModelBody } from './model.ts';
import { edgeRings, following, triangleOf } from './repair/edges.ts';
import { addTo } from './repair/matching.ts';
import { areaVector, cornersOf, pointAt, unit } from './triangles.ts';

/** An edge of the surface, which in 2D is a point. */
export interface Bend {
  from: Vec3;
  to: Vec3;
  /** Those of the faces that meet there. Where a sheet ends they are its two sides. */
  normals: [Vec3, Vec3];
  /** The mean width of those faces, across the edge. The surface turns from one normal to the other over this. */
  width: number;
}

function forEachEdge({ surface }: ModelBody, visit: (bend: Bend) => void): void {
  edgeRings(surface).forEach((other, halfEdge) => {
    if (other < halfEdge) return;
    const from = pointAt(surface.positions, surface.indices[halfEdge]);
    const to = pointAt(surface.positions, surface.indices[following(halfEdge)]);
    const own = areaVector(surface, triangleOf(halfEdge));
    const next = other === halfEdge ? scaled(own, -1) : areaVector(surface, triangleOf(other));
    if (norm(own) === 0 || norm(next) === 0) return;
    visit({ from, to, normals: [unit(own), unit(next)], width: (norm(own) + norm(next)) / norm(subtract(to, from)) });
  });
}

function forEachCorner({ surface }: ModelBody, visit: (bend: Bend) => void): void {
  const meeting = new Map<string, { at: Vec3; normal: Vec3; length: number }[]>();
  for (let triangle = 0; triangle < surface.parts.length; triangle++) {
    const [from, to] = cornersOf(surface, triangle);
    // Of a strip's two triangles, one has the whole segment as its lower edge.
    if (to[2] > 0) continue;
    const segment = { normal: unit(areaVector(surface, triangle)), length: norm(subtract(to, from)) };
    for (const [x, y] of [from, to]) addTo(meeting, `${x} ${y}`, { at: [x, y, 0], ...segment });
  }
  for (const [own, next = { ...own, normal: scaled(own.normal, -1) }] of meeting.values()) {
    visit({ from: own.at, to: own.at, normals: [own.normal, next.normal], width: (own.length + next.length) / 2 });
  }
}

export function forEachBend(body: ModelBody, dimension: Dimension, visit: (bend: Bend) => void): void {
  if (dimension === 3) forEachEdge(body, visit);
  if (dimension === 2) forEachCorner(body, visit);
}

const SQUARE = Math.cos(radians(75));
const HEAD_ON = Math.cos(radians(15));

/** In 3D: whether a face that looks towards −x ends in a square edge, as the front of a box does. */
export function hasSquareFront(body: ModelBody): boolean {
  let isFound = false;
  forEachEdge(body, ({ normals }) => {
    isFound ||= dot(...normals) < SQUARE && normals.some(([x]) => -x > HEAD_ON);
  });
  return isFound;
}
