import { type Axis, add, perAxis, product, subtract, type Vec3 } from '../case/vector.ts';
import type { Block, BlockTree } from './block-tree.ts';
import type { CutShape } from './cut-shape.ts';
import { cellsAt, firstCellOf, type Grid, spacingAt, vertexShape } from './grid.ts';
import { flatten, unflatten } from './nodes.ts';
import { partition } from './partition.ts';
import { type BlockShapes, REGULAR, SOLID } from './wall-geometry.ts';

/** A cell that holds gas. */
export interface Cell {
  /** Its index in its level, flattened. */
  id: number;
  at: Vec3;
  block: Block;
  /** Its place in the block's arrays. */
  slot: number;
  shape: CutShape;
}

export const isCut = ({ shape }: Cell): boolean => shape !== REGULAR;

/** The blocks of all levels, shared out among the ranks, and the shape of any cell of them. */
export class Mesh {
  readonly grid: Grid;
  readonly tree: BlockTree;
  private readonly findShapes: (block: Block) => BlockShapes;
  private readonly shapes = new Map<number, BlockShapes>();

  constructor(tree: BlockTree, ranks: number, findShapes: (block: Block) => BlockShapes) {
    this.grid = tree.grid;
    this.tree = tree;
    this.findShapes = findShapes;
    for (let level = 0; level <= tree.grid.finestLevel; level++) {
      const owners = partition(this.tree, level, ranks, false);
      this.tree.blocks(level).forEach((block, n) => {
        block.owner = owners[n];
      });
    }
  }

  /** Undefined for a block of regular cells. Found on first use. */
  shapesOf(block: Block): BlockShapes | undefined {
    if (!block.nearWall || !this.tree.skeleton.crossed.has(block.key)) return undefined;
    let shapes = this.shapes.get(block.key);
    if (!shapes) {
      shapes = this.findShapes(block);
      this.shapes.set(block.key, shapes);
    }
    return shapes;
  }

  /** Undefined in a solid, or where the mesh has another level. */
  cellAt(level: number, at: Vec3): Cell | undefined {
    const block = this.tree.leafHolding(level, at);
    if (!block) return undefined;
    const slot = flatten(subtract(at, firstCellOf(this.grid, block)), this.grid.blockShape);
    const shape = this.shapesOf(block)?.shapes[slot] ?? REGULAR;
    return shape === SOLID ? undefined : { id: flatten(at, cellsAt(this.grid, level)), at, block, slot, shape };
  }

  cellWithId(level: number, id: number): Cell | undefined {
    return this.cellAt(level, unflatten(id, cellsAt(this.grid, level)));
  }

  ownerOfCell(level: number, id: number): number | undefined {
    return this.tree.leafHolding(level, unflatten(id, cellsAt(this.grid, level)))?.owner;
  }

  cellIn(block: Block, slot: number): Cell | undefined {
    return this.cellAt(block.level, add(firstCellOf(this.grid, block), unflatten(slot, this.grid.blockShape)));
  }

  cutCellsIn(block: Block): Cell[] {
    const shapes = this.shapesOf(block)?.shapes ?? [];
    return shapes.flatMap((shape, slot) =>
      shape === REGULAR || shape === SOLID ? [] : (this.cellIn(block, slot) ?? []),
    );
  }

  /** The cell of the same level across the low (0) or high (1) face, whether or not the face is open. */
  neighbourOf({ at, block }: Cell, axis: Axis, side: number): Cell | undefined {
    const count = this.grid.cells[axis] << block.level;
    const next: Vec3 = [...at];
    next[axis] += 2 * side - 1;
    if (this.grid.periodic[axis]) next[axis] = (next[axis] + count) % count;
    return next[axis] < 0 || next[axis] >= count ? undefined : this.cellAt(block.level, next);
  }

  /** The cells, and all that share an open face with them, in the order of their ids. */
  widen(cells: readonly Cell[]): Cell[] {
    const found = new Map(cells.map((cell) => [cell.id, cell]));
    for (const cell of cells) {
      for (let face = 0; face < 2 * this.grid.dimension; face++) {
        const next = cell.shape.apertures[face] > 0 && this.neighbourOf(cell, (face >> 1) as Axis, face & 1);
        if (next) found.set(next.id, next);
      }
    }
    return [...found.values()].sort((a, b) => a.id - b.id);
  }

  /** A point of a cell, from its coordinates in the unit cube. */
  pointIn({ at, block }: Cell, within: Vec3): Vec3 {
    const spacing = spacingAt(this.grid, block.level);
    return perAxis((axis) => this.grid.origin[axis] + (at[axis] + within[axis]) * spacing[axis]);
  }

  /** The length of the ring through a cell's centroid, in an axisymmetric flow; otherwise 1. */
  radiusWeightOf({ at, block, shape }: Cell): number {
    return this.radiusWeightAt(block, at[1] + shape.centroid[1]);
  }

  /** The same for the middle of the open part of face number `face`. */
  faceRadiusWeightOf({ at, block, shape }: Cell, face: number): number {
    if (!this.grid.axisymmetric) return 1;
    if (face >> 1 === 1) return this.radiusWeightAt(block, at[1] + (face & 1));
    const corner = add(subtract(at, firstCellOf(this.grid, block)), [face & 1, 0, 0]);
    const isOpenBelow = (this.shapesOf(block)?.distances?.[flatten(corner, vertexShape(this.grid))] ?? 1) > 0;
    const middle = shape.apertures[face] / 2;
    return this.radiusWeightAt(block, at[1] + (isOpenBelow ? middle : 1 - middle));
  }

  /** The gas in each of a block's cells, in units of `cellVolumeAt`. */
  volumesIn(block: Block): Float64Array {
    const { blockShape } = this.grid;
    const shapes = this.shapesOf(block)?.shapes;
    const volumes = new Float64Array(product(blockShape));
    const lowest = block.index[1] * blockShape[1];
    for (let k = 0; k < block.extent[2]; k++) {
      for (let j = 0; j < block.extent[1]; j++) {
        const row = blockShape[0] * (j + blockShape[1] * k);
        for (let slot = row; slot < row + block.extent[0]; slot++) {
          const { volumeFraction, centroid } = shapes?.[slot] ?? REGULAR;
          volumes[slot] = volumeFraction * this.radiusWeightAt(block, lowest + j + centroid[1]);
        }
      }
    }
    return volumes;
  }

  /** A·n, into the solid, from the differences of the apertures: conservation rests on this identity. */
  wallVector(cell: Cell): Vec3 {
    const { apertures, volumeFraction } = cell.shape;
    const [dx, dy, dz] = spacingAt(this.grid, this.grid.finestLevel);
    const faceAreas = [dy * dz, dx * dz, dx * dy];
    const open = (face: number): number => apertures[face] * this.faceRadiusWeightOf(cell, face);
    // A ring's outer side is larger than its inner, with no wall to account for it.
    const widening = [0, this.grid.axisymmetric ? volumeFraction * this.radiusWeightAt(cell.block, 1) : 0, 0];
    return perAxis((axis) =>
      axis < this.grid.dimension ? faceAreas[axis] * (open(2 * axis) - open(2 * axis + 1) + widening[axis]) : 0,
    );
  }

  /** `radius` is in the block's cells. */
  private radiusWeightAt({ level }: Block, radius: number): number {
    return this.grid.axisymmetric ? (2 * Math.PI * radius * this.grid.spacing[1]) / 2 ** level : 1;
  }
}
