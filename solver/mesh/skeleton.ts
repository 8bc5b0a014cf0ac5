import { InputError } from '../case/input-error.ts';
import type { Refinement } from '../case/setup.ts';
import { type Box, perAxis, product } from '../case/vector.ts';
import { boxOf, extentOf, finestLattice } from './grid.ts';
import type { NodeSets, Nodes } from './nodes.ts';
import type { WallGeometry } from './wall-geometry.ts';

/** No level ends this close to the wall, in its own cells, so stencils that cross levels meet only regular cells. */
const WALL_MARGIN = 2;

/** The part of the mesh that the flow cannot change: the wall on the finest level, and the user's boxes. */
export class Skeleton {
  readonly nodes: Nodes;
  readonly split: NodeSets;
  /** Wholly inside a body: never a block, never split. */
  readonly solid: NodeSets;
  /** Nodes of the finest level that the wall crosses, and those that it only comes near. */
  readonly crossed = new Set<number>();
  readonly nearWall = new Set<number>();
  /** In the leaves, solid cells of wall blocks included. */
  cells: number;
  private readonly budget: number;

  constructor(nodes: Nodes, geometry: WallGeometry, { boxes, budget }: Refinement) {
    this.nodes = nodes;
    this.budget = budget;
    this.split = nodes.emptySets();
    this.solid = nodes.emptySets();
    this.cells = product(nodes.grid.cells);
    for (const key of nodes.roots()) this.followWall(geometry, 0, key);

    const wanted = this.split.map((keys) => new Set(keys));
    for (const box of boxes) this.wantBox(wanted, box);
    this.balance(wanted, 0);
    wanted.forEach((keys, level) => {
      for (const key of keys) if (!this.split[level].has(key) && !this.isInSolid(level, key)) this.add(level, key);
    });
    this.checkBudget(1);
  }

  isInSolid(level: number, key: number): boolean {
    if (this.solid[level].has(key)) return true;
    return level > 0 && this.isInSolid(level - 1, this.nodes.parentOf(level, key));
  }

  /** Adds the splits, down to `baseLevel`, that keep blocks which share a face within one level of each other. */
  balance(splits: NodeSets, baseLevel: number): void {
    for (let level = splits.length - 1; level > baseLevel; level--) {
      for (const key of splits[level]) {
        for (const needed of [key, ...this.nodes.neighboursOf(level, key)]) {
          splits[level - 1].add(this.nodes.parentOf(level, needed));
        }
      }
    }
  }

  /** How many more cells the mesh has once this node is split. */
  growthOf(level: number, key: number): number {
    return this.cellsIn(level, key) * (2 ** this.nodes.grid.dimension - 1);
  }

  private cellsIn(level: number, key: number): number {
    return product(extentOf(this.nodes.grid, { level, index: this.nodes.indexOf(level, key) }));
  }

  private followWall(geometry: WallGeometry, level: number, key: number): void {
    const { grid } = this.nodes;
    const place = { level, index: this.nodes.indexOf(level, key) };
    if (geometry.classify(boxOf(grid, place, WALL_MARGIN)) === 'gas') return;
    const inside = geometry.classify(boxOf(grid, place));
    if (inside === 'solid') {
      this.solid[level].add(key);
      this.cells -= this.cellsIn(level, key);
    } else if (level === grid.finestLevel) {
      this.nearWall.add(key);
      if (inside === 'wall') this.crossed.add(key);
    } else {
      this.add(level, key);
      for (const child of this.nodes.childrenOf(level, key)) this.followWall(geometry, level + 1, child);
    }
  }

  private wantBox(wanted: NodeSets, { min, max, level }: Refinement['boxes'][number]): void {
    const { origin, spacing } = finestLattice(this.nodes.grid);
    // A box that ends on a block's face, to round-off, does not reach into the next block.
    const inCells: Box = {
      min: perAxis((axis) => (min[axis] - origin[axis]) / spacing[axis] + 1e-6),
      max: perAxis((axis) => (max[axis] - origin[axis]) / spacing[axis] - 1e-6),
    };
    const limit = (2 * this.budget) / product(this.nodes.grid.blockShape);
    for (let coarser = 0; coarser < Math.min(level, this.nodes.grid.finestLevel); coarser++) {
      this.nodes.addOverlapping(wanted[coarser], coarser, inCells);
      if (wanted[coarser].size > limit) this.refuse();
    }
  }

  private add(level: number, key: number): void {
    this.split[level].add(key);
    this.cells += this.growthOf(level, key);
    // Solid blocks are yet to be taken off, so only a count far over the budget is sure to stay over it.
    this.checkBudget(2);
  }

  private checkBudget(slack: number): void {
    if (
      this.nodes.grid.finestLevel > 0 &&
      this.cells > slack * this.budget + (slack - 1) * product(this.nodes.grid.cells)
    ) {
      this.refuse();
    }
  }

  private refuse(): never {
    const levels = this.nodes.grid.finestLevel;
    throw new InputError(
      `With ${levels} levels of refinement, the wall and the boxes alone need more than the budget of ` +
        `${this.budget.toLocaleString('en')} cells. Use fewer levels or base cells, or raise refinement.budget.`,
      'refinement.levels',
    );
  }
}
