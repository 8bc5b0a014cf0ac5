import { product } from '../../base/vector.ts';
import { extentOf } from './grid.ts';
import type { NodeSets, Nodes } from './nodes.ts';

/** The part of the mesh that the flow cannot change: the wall's levels, and the user's boxes. */
export class Skeleton {
  readonly nodes: Nodes;
  readonly refined: NodeSets;
  /** Wholly inside a body: never a block, never refined. */
  readonly solid: NodeSets;
  /** Leaves that are near the wall, and those of them that are at it: see `Block`. */
  readonly nearWall: NodeSets;
  readonly atWall: NodeSets;
  /** In the leaves, solid cells of wall blocks included. */
  cells: number;

  /** The base grid alone. */
  constructor(nodes: Nodes) {
    this.nodes = nodes;
    this.refined = nodes.emptySets();
    this.solid = nodes.emptySets();
    this.nearWall = nodes.emptySets();
    this.atWall = nodes.emptySets();
    this.cells = product(nodes.grid.cells);
  }

  addRefined(level: number, key: number): void {
    this.refined[level].add(key);
    this.cells += this.growthOf(level, key);
  }

  addSolid(level: number, key: number): void {
    this.solid[level].add(key);
    this.cells -= this.cellsIn(level, key);
  }

  isInSolid(level: number, key: number): boolean {
    if (this.solid[level].has(key)) return true;
    return level > 0 && this.isInSolid(level - 1, this.nodes.parentOf(level, key));
  }

  /** Refines the nodes, down to `baseLevel`, that keep blocks which share a face within one level of each other. */
  balance(refined: NodeSets, baseLevel: number): void {
    for (let level = refined.length - 1; level > baseLevel; level--) {
      for (const key of refined[level]) {
        for (const needed of [key, ...this.nodes.neighboursOf(level, key)]) {
          refined[level - 1].add(this.nodes.parentOf(level, needed));
        }
      }
    }
  }

  /** How many more cells the mesh has once this node is refined. */
  growthOf(level: number, key: number): number {
    return this.cellsIn(level, key) * (2 ** this.nodes.grid.dimension - 1);
  }

  private cellsIn(level: number, key: number): number {
    return product(extentOf(this.nodes.grid, { level, index: this.nodes.indexOf(level, key) }));
  }
}
