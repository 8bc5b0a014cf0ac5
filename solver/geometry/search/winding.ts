import type { Vec3 } from '../../base/vector.ts';
import { someNearBox } from './in-box.ts';
import type { Tree } from './tree.ts';

/** A place where a line along +x passes through a triangle. `step` is +1 going in and −1 coming out. */
export interface Passage {
  x: number;
  step: number;
  triangle: number;
}

/**
 * The side of the edge from a to b on which the origin lies. A tie is broken as if the origin were moved by (ε, ε²),
 * and reversing the edge reverses the answer exactly, so a line through an edge or a vertex is counted once.
 */
const sideOf = (area: number, ay: number, az: number, by: number, bz: number): number =>
  Math.sign(area || az - bz || by - ay);

/** Every passage of the line along x that ends at `end`. */
export function passagesUpTo(tree: Tree, end: Vec3): Passage[] {
  const { positions, indices } = tree;
  const y = end[1];
  const z = end[2];
  const passages: Passage[] = [];
  someNearBox(tree, { min: [-Infinity, y, z], max: end }, (triangle) => {
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    const ay = positions[a + 1] - y;
    const az = positions[a + 2] - z;
    const by = positions[b + 1] - y;
    const bz = positions[b + 2] - z;
    const cy = positions[c + 1] - y;
    const cz = positions[c + 2] - z;
    const weightA = by * cz - bz * cy;
    const weightB = cy * az - cz * ay;
    const weightC = ay * bz - az * by;
    const side = sideOf(weightA, by, bz, cy, cz);
    if (side === 0 || side !== sideOf(weightB, cy, cz, ay, az) || side !== sideOf(weightC, ay, az, by, bz))
      return false;
    const shift = weightB * (positions[b] - positions[a]) + weightC * (positions[c] - positions[a]);
    passages.push({ x: positions[a] + (shift / (weightA + weightB + weightC) || 0), step: -side, triangle });
    return false;
  });
  return passages;
}
