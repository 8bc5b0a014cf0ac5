import { type Axis, add, axesOf, type Box, perAxis, product, type Vec3 } from '../../base/vector.ts';
import { blocksAt, type Grid } from './grid.ts';

/** Past a side of the domain that is not periodic. */
export const OUTSIDE = -1;

/** Blocks along x that take one place on the curve. */
const STRETCH = 4;

/** One set of node keys for each level. */
export type NodeSets = Set<number>[];

/** Numbers every place where a block could be. A node's key is its index, flattened within its level. */
export class Nodes {
  readonly grid: Grid;
  readonly axes: readonly Axis[];
  private readonly counts: Vec3[];

  constructor(grid: Grid) {
    this.grid = grid;
    this.axes = axesOf(grid.dimension);
    this.counts = Array.from({ length: grid.finestLevel + 1 }, (_, level) => blocksAt(grid, level));
  }

  emptySets(): NodeSets {
    return this.counts.map(() => new Set());
  }

  roots(): number[] {
    return Array.from({ length: product(this.counts[0]) }, (_, key) => key);
  }

  /** Whether the domain has a node at this index. */
  holds(level: number, [i, j, k]: Vec3): boolean {
    const [columns, rows, layers] = this.counts[level];
    return i >= 0 && j >= 0 && k >= 0 && i < columns && j < rows && k < layers;
  }

  keyOf(level: number, index: Vec3): number {
    return flatten(index, this.counts[level]);
  }

  indexOf(level: number, key: number): Vec3 {
    return unflatten(key, this.counts[level]);
  }

  parentOf(level: number, key: number): number {
    const [i, j, k] = this.indexOf(level, key);
    return this.keyOf(level - 1, [i >> 1, j >> 1, k >> 1]);
  }

  /** Those that lie in the domain. */
  childrenOf(level: number, key: number): number[] {
    const [i, j, k] = this.indexOf(level, key);
    const counts = this.counts[level + 1];
    const children: number[] = [];
    for (let child = 0; child < 1 << this.grid.dimension; child++) {
      const index: Vec3 = [2 * i + (child & 1), 2 * j + ((child >> 1) & 1), 2 * k + (child >> 2)];
      if (index[0] < counts[0] && index[1] < counts[1] && index[2] < counts[2]) children.push(flatten(index, counts));
    }
    return children;
  }

  /** Across the low (0) or high (1) face, or `OUTSIDE`. */
  neighbourOf(level: number, key: number, axis: Axis, side: number): number {
    const counts = this.counts[level];
    const stride = axis === 0 ? 1 : axis === 1 ? counts[0] : counts[0] * counts[1];
    const position = Math.floor(key / stride) % counts[axis];
    const step = 2 * side - 1;
    if (position + step >= 0 && position + step < counts[axis]) return key + step * stride;
    return this.grid.periodic[axis] ? key - step * stride * (counts[axis] - 1) : OUTSIDE;
  }

  neighboursOf(level: number, key: number): number[] {
    const neighbours: number[] = [];
    for (const axis of this.axes) {
      for (let side = 0; side < 2; side++) {
        const neighbour = this.neighbourOf(level, key, axis, side);
        if (neighbour !== OUTSIDE) neighbours.push(neighbour);
      }
    }
    return neighbours;
  }

  /** Numbers the node at the middle of a box, given in cells of the finest level. It may lie just outside the domain. */
  keyAtMiddleOf(level: number, { min, max }: Box): number {
    const { finestLevel, blockShape } = this.grid;
    const index = perAxis((axis) =>
      Math.floor((min[axis] + max[axis]) / 2 / (blockShape[axis] << (finestLevel - level))),
    );
    return flatten(add(index, [1, 1, 1]), add(this.counts[level], [2, 2, 2]));
  }

  /** Adds the nodes that overlap a box, given in cells of the finest level. It wraps round periodic axes. */
  addOverlapping(keys: Set<number>, level: number, box: Box): void {
    const [columns, rows, layers] = [0, 1, 2].map((axis) => this.overlapping(level, axis as Axis, box));
    for (const k of layers) {
      for (const j of rows) {
        for (const i of columns) keys.add(this.keyOf(level, [i, j, k]));
      }
    }
  }

  private overlapping(level: number, axis: Axis, box: Box): number[] {
    const { dimension, finestLevel, blockShape, cells, periodic } = this.grid;
    if (axis >= dimension) return [0];
    const size = blockShape[axis] << (finestLevel - level);
    const period = cells[axis] << finestLevel;
    const positions: number[] = [];
    for (const shift of periodic[axis] ? [-period, 0, period] : [0]) {
      const from = Math.max(0, box.min[axis] + shift);
      const to = Math.min(period, box.max[axis] + shift);
      if (from >= to) continue;
      for (let position = Math.floor(from / size); position * size < to; position++) positions.push(position);
    }
    return positions;
  }

  /**
   * The place along Morton's curve, which keeps near blocks near each other. It is stretched along x: ranks then part
   * along the stream, so that each has its share of the disturbed gas, and longer chains.
   */
  curvePosition(index: Vec3): number {
    const rest = perAxis((axis) => (axis === 0 ? Math.floor(index[0] / STRETCH) : index[axis]));
    let position = 0;
    for (let weight = 1; rest[0] | rest[1] | rest[2]; ) {
      for (const axis of this.axes) {
        position += weight * (rest[axis] & 1);
        rest[axis] >>= 1;
        weight *= 2;
      }
    }
    return STRETCH * position + (index[0] % STRETCH);
  }
}

export const flatten = (index: Vec3, counts: Vec3): number => index[0] + counts[0] * (index[1] + counts[1] * index[2]);

export function unflatten(flat: number, counts: Vec3): Vec3 {
  const row = Math.floor(flat / counts[0]);
  const layer = Math.floor(row / counts[1]);
  return [flat - row * counts[0], row - layer * counts[1], layer];
}
