import type { Vec3 } from '../../base/vector.ts';
import type { Tree } from './tree.ts';

/** Triangles are widened by this much of themselves, so that no ray slips between two. */
const OVERLAP = 1e-9;

const pending = new Uint32Array(128);

/** Möller and Trumbore (1997). It is NaN if the line misses the triangle. */
function distanceTo({ positions, indices }: Tree, triangle: number, from: Vec3, along: Vec3): number {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  const px = along[1] * vz - along[2] * vy;
  const py = along[2] * vx - along[0] * vz;
  const pz = along[0] * vy - along[1] * vx;
  const inverse = 1 / (ux * px + uy * py + uz * pz);
  const ox = from[0] - positions[a];
  const oy = from[1] - positions[a + 1];
  const oz = from[2] - positions[a + 2];
  const s = (ox * px + oy * py + oz * pz) * inverse;
  if (!(s >= -OVERLAP && s <= 1 + OVERLAP)) return Number.NaN;
  const qx = oy * uz - oz * uy;
  const qy = oz * ux - ox * uz;
  const qz = ox * uy - oy * ux;
  const t = (along[0] * qx + along[1] * qy + along[2] * qz) * inverse;
  return t >= -OVERLAP && s + t <= 1 + OVERLAP ? (vx * qx + vy * qy + vz * qz) * inverse : Number.NaN;
}

/** Stands for the inverse of nothing, so that a ray along an axis needs no case of its own. */
const HUGE = 1e200;

/** Visits the triangles that a ray meets within `reach` lengths of `along`. `visit` gives the reach from then on. */
function cast(
  tree: Tree,
  from: Vec3,
  along: Vec3,
  reach: number,
  visit: (distance: number, triangle: number) => number,
): void {
  const { boxes, links } = tree;
  const x = from[0];
  const y = from[1];
  const z = from[2];
  const perX = along[0] === 0 ? HUGE : 1 / along[0];
  const perY = along[1] === 0 ? HUGE : 1 / along[1];
  const perZ = along[2] === 0 ? HUGE : 1 / along[2];
  // Of a box's two planes across each axis, the one that the ray meets first.
  const nearX = perX > 0 ? 0 : 3;
  const nearY = perY > 0 ? 1 : 4;
  const nearZ = perZ > 0 ? 2 : 5;
  pending[0] = 0;
  for (let top = 1, limit = reach; top > 0; ) {
    const node = pending[--top];
    const at = 6 * node;
    const enters = Math.max(
      0,
      (boxes[at + nearX] - x) * perX,
      (boxes[at + nearY] - y) * perY,
      (boxes[at + nearZ] - z) * perZ,
    );
    if (enters > limit) continue;
    const leaves = Math.min(
      (boxes[at + 3 - nearX] - x) * perX || HUGE,
      (boxes[at + 5 - nearY] - y) * perY || HUGE,
      (boxes[at + 7 - nearZ] - z) * perZ || HUGE,
    );
    if (enters > leaves * (1 + OVERLAP)) continue;
    const first = links[2 * node];
    const count = links[2 * node + 1];
    if (count === 0) {
      pending[top++] = first + 1;
      pending[top++] = first;
    }
    for (let triangle = first; triangle < first + count; triangle++) {
      const distance = distanceTo(tree, triangle, from, along);
      if (distance >= 0 && distance <= limit) limit = visit(distance, triangle);
    }
  }
}

export interface RayHit {
  distance: number;
  triangle: number;
}

export function firstHit(tree: Tree, from: Vec3, along: Vec3, reach = Number.MAX_VALUE): RayHit | undefined {
  let hit: RayHit | undefined;
  cast(tree, from, along, reach, (distance, triangle) => {
    hit = { distance, triangle };
    return distance;
  });
  return hit;
}

/** Every triangle that a segment meets, in order. One through an edge meets both of its triangles. */
export function hitsAlong(tree: Tree, from: Vec3, span: Vec3): { along: number; triangle: number }[] {
  const hits: { along: number; triangle: number }[] = [];
  cast(tree, from, span, 1, (along, triangle) => {
    hits.push({ along, triangle });
    return 1;
  });
  return hits.sort((a, b) => a.along - b.along);
}
