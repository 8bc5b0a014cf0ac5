import type { Vec3 } from '../../base/vector.ts';
import type { Tree } from './tree.ts';

export interface Nearest {
  distance: number;
  triangle: number;
  /** From the point asked about to the nearest point of the surface. */
  offset: Vec3;
}

// This is the hot loop of meshing, so it works on scalars and keeps its state here rather than allocate.
const origin = new Float64Array(3);
const best = new Float64Array(4);
const SQUARED = 3;
const pendingNodes = new Uint32Array(128);
const pendingGaps = new Float64Array(128);

function offer(x: number, y: number, z: number): void {
  const squared = x * x + y * y + z * z;
  if (!(squared < best[SQUARED])) return;
  best[0] = x;
  best[1] = y;
  best[2] = z;
  best[SQUARED] = squared;
}

/** Offers the point nearest the origin on the segment from a to a + e. */
function offerEdge(ax: number, ay: number, az: number, ex: number, ey: number, ez: number): void {
  const projection = -(ax * ex + ay * ey + az * ez);
  const along = projection > 0 ? Math.min(1, projection / (ex * ex + ey * ey + ez * ez)) : 0;
  offer(ax + along * ex, ay + along * ey, az + along * ez);
}

function offerTriangle({ positions, indices }: Tree, triangle: number): void {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  // The corner a as seen from the point, the edges u = b − a and v = c − a, and the normal n = u × v.
  const ax = positions[a] - origin[0];
  const ay = positions[a + 1] - origin[1];
  const az = positions[a + 2] - origin[2];
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const normalSquared = nx * nx + ny * ny + nz * nz;
  const height = ax * nx + ay * ny + az * nz;
  if (height * height > best[SQUARED] * normalSquared) return;

  // With m = n × a, the foot of the perpendicular is a + (s·u + t·v)/n².
  const mx = ny * az - nz * ay;
  const my = nz * ax - nx * az;
  const mz = nx * ay - ny * ax;
  const s = -(mx * vx + my * vy + mz * vz);
  const t = mx * ux + my * uy + mz * uz;
  if (s > 0 && t > 0 && s + t < normalSquared) {
    const factor = height / normalSquared;
    offer(factor * nx, factor * ny, factor * nz);
    return;
  }
  if (t <= 0) offerEdge(ax, ay, az, ux, uy, uz);
  if (s <= 0) offerEdge(ax, ay, az, vx, vy, vz);
  if (s + t >= normalSquared) offerEdge(ax + ux, ay + uy, az + uz, vx - ux, vy - uy, vz - uz);
}

/** How far a value lies outside a range. It has no branch, since one here would be mispredicted half the time. */
const outside = (value: number, low: number, high: number): number =>
  0.5 * (low - value + Math.abs(low - value) + (value - high + Math.abs(value - high)));

function squaredGap(boxes: Float64Array, node: number): number {
  const x = outside(origin[0], boxes[6 * node], boxes[6 * node + 3]);
  const y = outside(origin[1], boxes[6 * node + 1], boxes[6 * node + 4]);
  const z = outside(origin[2], boxes[6 * node + 2], boxes[6 * node + 5]);
  return x * x + y * y + z * z;
}

/** The nearest point of the surface, if there is one within `reach`. */
export function nearestTo(tree: Tree, point: Vec3, reach: number): Nearest | undefined {
  const { boxes, links } = tree;
  let triangle = -1;
  for (let axis = 0; axis < 3; axis++) origin[axis] = point[axis];
  best[SQUARED] = reach * reach;
  pendingNodes[0] = 0;
  pendingGaps[0] = squaredGap(boxes, 0);
  for (let pending = 1; pending > 0; ) {
    pending--;
    if (pendingGaps[pending] >= best[SQUARED]) continue;
    const first = links[2 * pendingNodes[pending]];
    const count = links[2 * pendingNodes[pending] + 1];
    for (let each = first; each < first + count; each++) {
      const before = best[SQUARED];
      offerTriangle(tree, each);
      if (best[SQUARED] < before) triangle = each;
    }
    if (count > 0) continue;
    // The nearer child goes on top.
    const firstGap = squaredGap(boxes, first);
    const secondGap = squaredGap(boxes, first + 1);
    const isFirstNearer = firstGap <= secondGap;
    pendingNodes[pending] = isFirstNearer ? first + 1 : first;
    pendingGaps[pending++] = isFirstNearer ? secondGap : firstGap;
    pendingNodes[pending] = isFirstNearer ? first : first + 1;
    pendingGaps[pending++] = isFirstNearer ? firstGap : secondGap;
  }
  if (triangle < 0) return undefined;
  return { distance: Math.sqrt(best[SQUARED]), triangle, offset: [best[0], best[1], best[2]] };
}

export function isWithinReach(tree: Tree, triangle: number, point: Vec3, reach: number): boolean {
  for (let axis = 0; axis < 3; axis++) origin[axis] = point[axis];
  best[SQUARED] = reach * reach;
  offerTriangle(tree, triangle);
  return best[SQUARED] < reach * reach;
}
