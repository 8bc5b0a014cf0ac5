import type { Box } from '../../base/vector.ts';
import { areaVector } from '../triangles.ts';
import type { Tree } from './tree.ts';

export const boundsMeet = ({ boxes }: Tree, { min, max }: Box): boolean =>
  boxes[0] <= max[0] &&
  boxes[3] >= min[0] &&
  boxes[1] <= max[1] &&
  boxes[4] >= min[1] &&
  boxes[2] <= max[2] &&
  boxes[5] >= min[2];

/** Offers the triangles of every leaf that overlaps the box to `test`, until it accepts one. */
export function someNearBox({ boxes, links }: Tree, { min, max }: Box, test: (triangle: number) => boolean): boolean {
  const pending = [0];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const at = 6 * node;
    if (boxes[at] > max[0] || boxes[at + 1] > max[1] || boxes[at + 2] > max[2]) continue;
    if (boxes[at + 3] < min[0] || boxes[at + 4] < min[1] || boxes[at + 5] < min[2]) continue;
    const first = links[2 * node];
    const count = links[2 * node + 1];
    if (count === 0) pending.push(first + 1, first);
    for (let triangle = first; triangle < first + count; triangle++) if (test(triangle)) return true;
  }
  return false;
}

/** False only if the triangle misses the box: either its own bounds or its plane lie clear of it. */
export function mayTouchBox(tree: Tree, triangle: number, { min, max }: Box): boolean {
  const { positions, indices } = tree;
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  let holdsCorner = true;
  for (let axis = 0; axis < 3; axis++) {
    if (positions[a + axis] > max[axis]) {
      if (positions[b + axis] > max[axis] && positions[c + axis] > max[axis]) return false;
      holdsCorner = false;
    } else if (positions[a + axis] < min[axis]) {
      if (positions[b + axis] < min[axis] && positions[c + axis] < min[axis]) return false;
      holdsCorner = false;
    }
  }
  if (holdsCorner) return true;
  const normal = areaVector(tree, triangle);
  let lowest = 0;
  let highest = 0;
  for (let axis = 0; axis < 3; axis++) {
    const atMin = normal[axis] * (min[axis] - positions[a + axis]);
    const atMax = normal[axis] * (max[axis] - positions[a + axis]);
    lowest += Math.min(atMin, atMax);
    highest += Math.max(atMin, atMax);
  }
  return lowest <= 0 && highest >= 0;
}

export const touchesBox = (tree: Tree, box: Box): boolean =>
  someNearBox(tree, box, (triangle) => mayTouchBox(tree, triangle, box));
