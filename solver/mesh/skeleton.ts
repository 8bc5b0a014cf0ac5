import { product } from '../case/vector.ts';
import { extentOf } from './grid.ts';
import type { NodeSets, Nodes } from './nodes.ts';

/** A skeleton as plain data. */
export interface SkeletonRecord {
  split: number[][];
  solid: number[][];
  crossed: number[];
  nearWall: number[];
}

/** The part of the mesh that the flow cannot change: the wall on the finest level, and the user's boxes. */
export class Skeleton {
  readonly nodes: Nodes;
  readonly refined: NodeSets;
  /** Wholly inside a body: never a block, never refined. */
  readonly solid: NodeSets;
  /** Nodes of the finest level that the wall crosses, and those that it only comes near. */
  readonly crossed: Set<number>;
  readonly nearWall: Set<number>;
  /** In the leaves, solid cells of wall blocks included. */
  cells: number;

  /** The base grid alone, or what a record holds. */
  constructor(nodes: Nodes, record?: SkeletonRecord) {
    this.nodes = nodes;
    this.refined = nodes.emptySets();
    this.solid = nodes.emptySets();
    this.crossed = new Set(record?.crossed);
    this.nearWall = new Set(record?.nearWall);
    this.cells = product(nodes.grid.cells);
    for (let level = 0; record && level <= nodes.grid.finestLevel; level++) {
      for (const key of record.split[level]) this.addRefined(level, key);
      for (const key of record.solid[level]) this.addSolid(level, key);
    }
  }

  record(): SkeletonRecord {
    const listed = (keys: Set<number>): number[] => [...keys];
    const { refined, solid, crossed, nearWall } = this;
    return {
      split: refined.map(listed),
      solid: solid.map(listed),
      crossed: listed(crossed),
      nearWall: listed(nearWall),
    };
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
