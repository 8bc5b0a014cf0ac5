import { add, cross, dot, subtract, type Vec3 } from '../../case/vector.ts';
import { cornersOf } from '../triangles.ts';
import { someNearBox } from './in-box.ts';
import type { Tree } from './tree.ts';

/** Triangles are widened by this much of themselves, so that no segment slips between two. */
const OVERLAP = 1e-9;

/** How far along the segment it meets the triangle (Möller and Trumbore, 1997), if it does. */
function meeting(tree: Tree, triangle: number, from: Vec3, span: Vec3): number | undefined {
  const [a, b, c] = cornersOf(tree, triangle);
  const toSecond = subtract(b, a);
  const toThird = subtract(c, a);
  const offset = subtract(from, a);
  const p = cross(span, toThird);
  const determinant = dot(toSecond, p);
  const u = dot(offset, p) / determinant;
  if (!(u >= -OVERLAP && u <= 1 + OVERLAP)) return undefined;
  const q = cross(offset, toSecond);
  const v = dot(span, q) / determinant;
  const along = dot(toThird, q) / determinant;
  return v >= -OVERLAP && u + v <= 1 + OVERLAP && along >= 0 && along <= 1 ? along : undefined;
}

/** Every triangle that a short segment meets, in no order. One through an edge meets both of its triangles. */
export function hitsAlong(tree: Tree, from: Vec3, span: Vec3): { along: number; triangle: number }[] {
  const to = add(from, span);
  const min: Vec3 = [Math.min(from[0], to[0]), Math.min(from[1], to[1]), Math.min(from[2], to[2])];
  const max: Vec3 = [Math.max(from[0], to[0]), Math.max(from[1], to[1]), Math.max(from[2], to[2])];
  const hits: { along: number; triangle: number }[] = [];
  someNearBox(tree, { min, max }, (triangle) => {
    const along = meeting(tree, triangle, from, span);
    if (along !== undefined) hits.push({ along, triangle });
    return false;
  });
  return hits;
}
