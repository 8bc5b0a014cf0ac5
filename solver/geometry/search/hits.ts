import { add, cross, dot, norm, scaled, subtract, type Vec3 } from '../../case/vector.ts';
import { areaVector, cornersOf, widened } from '../triangles.ts';
import { mayTouchBox, someNearBox } from './in-box.ts';
import type { Tree } from './tree.ts';

/** Triangles are widened by this much of themselves, so that no segment slips between two. */
const OVERLAP = 1e-9;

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
  const corners = cornersOf(tree, triangle);
  const margin = -OVERLAP * dot(normal, normal);
  const isWithin = corners.every((corner, side) => {
    const edge = subtract(corners[(side + 1) % 3], corner);
    return dot(cross(edge, subtract(point, corner)), normal) >= margin;
  });
  return isWithin ? along : undefined;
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
