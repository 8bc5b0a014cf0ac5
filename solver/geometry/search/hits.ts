import { add, dot, norm, scaled, type Vec3 } from '../../base/vector.ts';
import { areaVector, widened } from '../triangles.ts';
import { mayTouchBox, someNearBox } from './in-box.ts';
import type { Tree } from './tree.ts';

/** Triangles are widened by this much of themselves, so that no segment slips between two. */
const OVERLAP = 1e-9;

/** (edge × (point − its start))·normal, written out since a long segment tries many triangles. */
function depthWithin({ positions, indices }: Tree, triangle: number, side: number, point: Vec3, normal: Vec3): number {
  const start = 3 * indices[3 * triangle + side];
  const end = 3 * indices[3 * triangle + ((side + 1) % 3)];
  let depth = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    const across = (positions[end + u] - positions[start + u]) * (point[v] - positions[start + v]);
    depth += (across - (positions[end + v] - positions[start + v]) * (point[u] - positions[start + u])) * normal[axis];
  }
  return depth;
}

/** How far along the segment it meets the triangle, if it does. */
function meeting(tree: Tree, triangle: number, from: Vec3, span: Vec3): number | undefined {
  const normal = areaVector(tree, triangle);
  const first = 3 * tree.indices[3 * triangle];
  let height = 0;
  let rise = 0;
  for (let axis = 0; axis < 3; axis++) {
    height += normal[axis] * (tree.positions[first + axis] - from[axis]);
    rise += normal[axis] * span[axis];
  }
  const along = height / rise;
  if (!(along >= 0 && along <= 1)) return undefined;
  const point = add(from, scaled(span, along));
  const margin = -OVERLAP * dot(normal, normal);
  for (let side = 0; side < 3; side++)
    if (!(depthWithin(tree, triangle, side, point, normal) >= margin)) return undefined;
  return along;
}

/** Every triangle that a short segment meets, in no order. One through an edge meets both of its triangles. */
export function hitsAlong(tree: Tree, from: Vec3, span: Vec3): { along: number; triangle: number }[] {
  const to = add(from, span);
  const min: Vec3 = [Math.min(from[0], to[0]), Math.min(from[1], to[1]), Math.min(from[2], to[2])];
  const max: Vec3 = [Math.max(from[0], to[0]), Math.max(from[1], to[1]), Math.max(from[2], to[2])];
  const slack = OVERLAP * norm(span);
  const hits: { along: number; triangle: number }[] = [];
  const box = widened({ min, max }, [slack, slack, slack]);
  someNearBox(tree, box, (triangle) => {
    const along = mayTouchBox(tree, triangle, box) ? meeting(tree, triangle, from, span) : undefined;
    if (along !== undefined) hits.push({ along, triangle });
    return false;
  });
  return hits;
}
