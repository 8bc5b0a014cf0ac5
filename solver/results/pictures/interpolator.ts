import { add, perAxis, product, subtract, type Vec3 } from '../../base/vector.ts';
import type { BlockPlace } from '../../mesh/tree/grid.ts';
import { flatten } from '../../mesh/tree/nodes.ts';
import { type FrameTree, forEachIndex, type Leaf, parentOf } from '../frame-tree.ts';

/** Which cells of the neighbour `step` blocks away go where, in a block with its halo. */
interface HaloCopy {
  step: Vec3;
  reads: number[];
  writes: number[];
}

type Cache = Map<number, Float32Array | undefined>[];

/**
 * One stored variable as a function of position: linear between cell centres, also across changes of level. Cells
 * with no gas are left out of the mean. Blocks get their halo of neighbours' cells when they are first asked for.
 */
export class Interpolator {
  private readonly tree: FrameTree;
  private readonly variable: number;
  private readonly start: number;
  private readonly shape: Vec3;
  /** 1 on the axes that the case uses, otherwise 0. */
  private readonly halo: Vec3;
  private readonly haloShape: Vec3;
  private readonly copies: HaloCopy[];
  /** For each cell of a first child, the cell of its parent that holds it. */
  private readonly parentCells: Int32Array;
  private readonly resampled: Cache;
  private readonly haloed: Cache;
  private recent?: { leaf: Leaf; values: Float32Array };

  constructor(tree: FrameTree, variable: number) {
    const { blockShape, dimension, finestLevel } = tree.grid;
    this.tree = tree;
    this.variable = variable;
    this.start = variable * product(blockShape);
    this.shape = blockShape;
    this.halo = perAxis((axis) => (axis < dimension ? 1 : 0));
    this.haloShape = perAxis((axis) => blockShape[axis] + 2 * this.halo[axis]);
    this.copies = haloCopies(blockShape, this.halo, this.haloShape);
    this.parentCells = new Int32Array(product(blockShape));
    forEachIndex(blockShape, (cell) => {
      this.parentCells[flatten(cell, blockShape)] = flatten([cell[0] >> 1, cell[1] >> 1, cell[2] >> 1], blockShape);
    });
    this.resampled = Array.from({ length: finestLevel + 1 }, () => new Map());
    this.haloed = this.resampled.map(() => new Map());
  }

  /** At a place in the leaf, or up to half a cell outside it. NaN if there is no gas near. */
  at(leaf: Leaf, u: number, v: number, w: number): number {
    if (leaf.piece) return leaf.piece.values[this.variable];
    const { shape } = this;
    const i = u - 0.5;
    const j = v - 0.5;
    const k = w - 0.5;
    const isCenter = i === (i | 0) && j === (j | 0) && k === (k | 0);
    if (isCenter && i >= 0 && j >= 0 && k >= 0 && i < shape[0] && j < shape[1] && k < shape[2]) {
      return leaf.values[this.start + i + shape[0] * (j + shape[1] * k)];
    }
    if (this.recent?.leaf !== leaf) this.recent = { leaf, values: this.withHalo(leaf) };
    return this.blend(this.recent.values, i, j, k);
  }

  /** Cell (0, 0, 0) has its centre at (0, 0, 0) here. */
  private blend(values: Float32Array, i: number, j: number, k: number): number {
    const { halo, haloShape } = this;
    const x = (i + 1) * halo[0];
    const y = (j + 1) * halo[1];
    const z = (k + 1) * halo[2];
    const first = (x | 0) + haloShape[0] * ((y | 0) + haloShape[1] * (z | 0));
    const dx = x - (x | 0);
    const dy = y - (y | 0);
    const dz = z - (z | 0);
    let sum = 0;
    let weights = 0;
    for (let corner = 0; corner < 8; corner++) {
      const weight = (corner & 1 ? dx : 1 - dx) * (corner & 2 ? dy : 1 - dy) * (corner & 4 ? dz : 1 - dz);
      if (weight === 0) continue;
      const value = values[first + (corner & 1) + haloShape[0] * (((corner >> 1) & 1) + haloShape[1] * (corner >> 2))];
      if (Number.isNaN(value)) continue;
      sum += weight * value;
      weights += weight;
    }
    return sum / weights;
  }

  private withHalo(place: BlockPlace): Float32Array {
    const key = this.tree.keyOf(place);
    const known = this.haloed[place.level].get(key);
    if (known) return known;
    const values = new Float32Array(product(this.haloShape)).fill(Number.NaN);
    for (const { step, reads, writes } of this.copies) {
      const source = this.valuesAt({ level: place.level, index: add(place.index, step) });
      if (source) for (let cell = 0; cell < reads.length; cell++) values[writes[cell]] = source[reads[cell]];
    }
    this.haloed[place.level].set(key, values);
    return values;
  }

  /** The values that a block at this place has or would have; none outside the domain or inside a body. */
  private valuesAt(place: BlockPlace): Float32Array | undefined {
    const cache = this.resampled[place.level];
    const key = this.tree.keyOf(place);
    if (cache.has(key)) return cache.get(key);
    const leaf = this.tree.leafOver(place);
    let values: Float32Array | undefined;
    if (leaf?.level === place.level) values = leaf.values.subarray(this.start, this.start + product(this.shape));
    else if (leaf) values = this.fromCoarser(place);
    else if (this.tree.isRefined(place)) values = this.fromFiner(place);
    cache.set(key, values);
    return values;
  }

  private fromCoarser(place: BlockPlace): Float32Array {
    const parent = this.withHalo(parentOf(place));
    const values = new Float32Array(product(this.shape));
    const [x, y, z] = perAxis((axis) => ((place.index[axis] & 1) * this.shape[axis]) / 2 - 0.25);
    const [nx, ny, nz] = this.shape;
    let cell = 0;
    for (let k = 0; k < nz; k++) {
      for (let j = 0; j < ny; j++) {
        for (let i = 0; i < nx; i++) values[cell++] = this.blend(parent, x + i / 2, y + j / 2, z + k / 2);
      }
    }
    return values;
  }

  private fromFiner({ level, index }: BlockPlace): Float32Array {
    const { shape, halo, parentCells } = this;
    const sums = new Float64Array(product(shape));
    const counts = new Uint8Array(sums.length);
    forEachIndex(add(halo, [1, 1, 1]), (half) => {
      const child = this.valuesAt({ level: level + 1, index: add(add(index, index), half) });
      if (!child) return;
      const corner = flatten(
        perAxis((axis) => (half[axis] * shape[axis]) >> 1),
        shape,
      );
      for (let cell = 0; cell < child.length; cell++) {
        if (Number.isNaN(child[cell])) continue;
        sums[corner + parentCells[cell]] += child[cell];
        counts[corner + parentCells[cell]]++;
      }
    });
    const means = new Float32Array(sums.length);
    for (let cell = 0; cell < means.length; cell++) means[cell] = sums[cell] / counts[cell];
    return means;
  }
}

function haloCopies(shape: Vec3, halo: Vec3, haloShape: Vec3): HaloCopy[] {
  const copies: HaloCopy[] = [];
  forEachIndex(haloShape, (padded) => {
    const cell = subtract(padded, halo);
    const step = perAxis((axis) => Math.floor(cell[axis] / shape[axis]));
    const slot = flatten(add(step, [1, 1, 1]), [3, 3, 3]);
    copies[slot] ??= { step, reads: [], writes: [] };
    copies[slot].reads.push(
      flatten(
        perAxis((axis) => cell[axis] - step[axis] * shape[axis]),
        shape,
      ),
    );
    copies[slot].writes.push(flatten(padded, haloShape));
  });
  return copies.filter(Boolean);
}
