import { centerOf, sizeOf } from '../../base/boxes.ts';
import { AXES, type Box, type Dimension, perAxis, type Vec3 } from '../../base/vector.ts';
import { isWithinReach } from '../search/nearest.ts';
import type { Surface } from '../surface.ts';
import { areaVector, cornersOf } from '../triangles.ts';

/** What is known of a node. */
export const [UNKNOWN, WALL, OUTSIDE, HOLLOW, SOLID] = [0, 1, 2, 3, 4];

/**
 * In spacings: a node this near the surface is a wall. It is over a half, so that the surface never passes between two
 * neighbours that are both clear. So a gap of under twice this is closed.
 */
export const WALL_REACH = 0.625;
/** Nodes round the bodies. The outermost are walls, which end every flood. */
const MARGIN = 5;

/** A regular lattice of nodes round the bodies, x fastest. */
export class Voxels {
  readonly spacing: number;
  readonly dimension: Dimension;
  readonly counts: Vec3;
  readonly strides: Vec3;
  /** To a node's neighbours: upstream, downstream, and then across. */
  readonly steps: number[];
  readonly states: Uint8Array;
  private readonly origin: Vec3;
  private readonly queue: Int32Array;

  constructor(surface: Surface, bounds: Box, spacing: number, dimension: Dimension) {
    const [size, middle] = [sizeOf(bounds), centerOf(bounds)];
    const halves = perAxis((axis) => (axis < dimension ? Math.ceil(size[axis] / spacing / 2) + MARGIN : 0));
    const [nx, ny, nz] = halves.map((half) => 2 * half + 1);
    this.spacing = spacing;
    this.dimension = dimension;
    this.counts = [nx, ny, nz];
    this.strides = [1, nx, nx * ny];
    this.steps = this.strides.slice(0, dimension).flatMap((stride) => [-stride, stride]);
    this.origin = perAxis((axis) => middle[axis] - halves[axis] * spacing);
    this.states = new Uint8Array(nx * ny * nz).fill(WALL);
    this.queue = new Int32Array(nx * ny * nz);
    for (let k = Math.min(1, nz - 1); k < Math.max(1, nz - 1); k++) {
      for (let j = 1; j < ny - 1; j++) this.states.fill(UNKNOWN, nx * (j + ny * k) + 1, nx * (j + ny * k + 1) - 1);
    }
    for (let triangle = 0; triangle < surface.parts.length; triangle++) this.markWalls(surface, triangle);
  }

  /** A node upstream of the bodies, and well clear of them. */
  get inlet(): number {
    return 2 * (1 + this.counts[0] + (this.dimension === 3 ? this.strides[2] : 0));
  }

  placeOf(node: number): Vec3 {
    const [nx, ny] = this.counts;
    return [node % nx, Math.floor(node / nx) % ny, Math.floor(node / (nx * ny))];
  }

  pointOf(node: number): Vec3 {
    const [[i, j, k], { origin, spacing }] = [this.placeOf(node), this];
    return [origin[0] + i * spacing, origin[1] + j * spacing, origin[2] + k * spacing];
  }

  nodeNear(point: Vec3): number {
    let node = 0;
    for (let axis = 0; axis < this.dimension; axis++) {
      const index = Math.round((point[axis] - this.origin[axis]) / this.spacing);
      node += this.strides[axis] * Math.max(0, Math.min(this.counts[axis] - 1, index));
    }
    return node;
  }

  /**
   * Spreads from a seed, through the nodes whose mark is `from`, and marks them `to`. The list of them that it gives is
   * good until the next flood.
   */
  flood(marks: Uint8Array, seed: number, from: number, to: number, steps = this.steps): Int32Array {
    const { queue } = this;
    let count = 1;
    queue[0] = seed;
    marks[seed] = to;
    for (let next = 0; next < count; next++) {
      for (let n = 0; n < steps.length; n++) {
        const node = queue[next] + steps[n];
        if (marks[node] !== from) continue;
        marks[node] = to;
        queue[count++] = node;
      }
    }
    return queue.subarray(0, count);
  }

  /** Tries the nodes in the slab round a triangle's plane, in columns along the axis that it faces most. */
  private markWalls(surface: Surface, triangle: number): void {
    const { origin, spacing, strides, states, counts } = this;
    const corners = cornersOf(surface, triangle);
    const normal = areaVector(surface, triangle);
    const w = AXES.reduce((best, axis) => (Math.abs(normal[axis]) > Math.abs(normal[best]) ? axis : best));
    if (normal[w] === 0) return;
    const [u, v] = [(w + 1) % 3, (w + 2) % 3];
    const reach = WALL_REACH * spacing;
    const first = (axis: number, at: number): number => Math.max(0, Math.ceil((at - origin[axis]) / spacing));
    const last = (axis: number, at: number): number =>
      Math.min(counts[axis] - 1, Math.floor((at - origin[axis]) / spacing));
    const [lows, highs] = [Math.min, Math.max].map((end) =>
      perAxis((axis) => end(corners[0][axis], corners[1][axis], corners[2][axis])),
    );
    const thickness = (reach * Math.hypot(...normal)) / Math.abs(normal[w]);
    const [[a], point] = [corners, [0, 0, 0] as Vec3];
    for (let i = first(u, lows[u] - reach), iEnd = last(u, highs[u] + reach); i <= iEnd; i++) {
      point[u] = origin[u] + i * spacing;
      for (let j = first(v, lows[v] - reach), jEnd = last(v, highs[v] + reach); j <= jEnd; j++) {
        point[v] = origin[v] + j * spacing;
        const level = a[w] - (normal[u] * (point[u] - a[u]) + normal[v] * (point[v] - a[v])) / normal[w];
        for (let k = first(w, level - thickness), kEnd = last(w, level + thickness); k <= kEnd; k++) {
          const node = i * strides[u] + j * strides[v] + k * strides[w];
          point[w] = origin[w] + k * spacing;
          if (states[node] !== WALL && isWithinReach(surface, triangle, point, reach)) states[node] = WALL;
        }
      }
    }
  }
}
