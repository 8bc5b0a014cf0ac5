import { type Axis, product, type Vec3 } from '../../base/vector.ts';
import { extentOf, type Grid } from './grid.ts';
import { alongCurve, type Block, LevelBlocks } from './level-blocks.ts';
import { type NodeSets, type Nodes, OUTSIDE } from './nodes.ts';
import type { Skeleton } from './skeleton.ts';

export type { Block };

/** What lies across a block's face: a block of its own level, or else one of these. */
export type Across = Block | 'boundary' | 'solid' | 'coarser' | 'finer';

export class BlockTree {
  readonly grid: Grid;
  readonly nodes: Nodes;
  readonly skeleton: Skeleton;
  /** The nodes that the flow has asked to refine, beyond the skeleton's. */
  readonly flowRefined: NodeSets;
  readonly levels: LevelBlocks[];

  constructor(skeleton: Skeleton, flowRefined: NodeSets) {
    this.skeleton = skeleton;
    this.nodes = skeleton.nodes;
    this.grid = this.nodes.grid;
    this.flowRefined = flowRefined;
    this.levels = flowRefined.map(() => new LevelBlocks());
    for (const key of this.nodes.roots()) this.grow(0, key);
  }

  /** A level's blocks, in the one order that all ranks share. */
  blocks(level: number): readonly Block[] {
    return this.levels[level].all();
  }

  allBlocks(): Block[] {
    return this.levels.flatMap((level) => level.all());
  }

  leaf(level: number, key: number): Block | undefined {
    return this.levels[level].get(key);
  }

  /** The block of this level that holds this cell of the level. */
  leafHolding(level: number, cell: Vec3): Block | undefined {
    const [width, depth, height] = this.grid.blockShape;
    const index: Vec3 = [Math.floor(cell[0] / width), Math.floor(cell[1] / depth), Math.floor(cell[2] / height)];
    return this.leaf(level, this.nodes.keyOf(level, index));
  }

  isRefined(level: number, key: number): boolean {
    return this.skeleton.refined[level].has(key) || this.flowRefined[level].has(key);
  }

  across({ level, key }: Block, axis: Axis, side: number): Across {
    const next = this.nodes.neighbourOf(level, key, axis, side);
    if (next === OUTSIDE) return 'boundary';
    const neighbour = this.leaf(level, next);
    if (neighbour) return neighbour;
    if (this.isRefined(level, next)) return 'finer';
    return this.coarserLeaf(level, next) ? 'coarser' : 'solid';
  }

  /**
   * Some blocks of a level, with those of it that touch them or touch `coarser`, in the order that all ranks share. A rank
   * plans its exchanges from these, at a cost that follows its own share.
   */
  blocksRound(level: number, blocks: readonly Block[], coarser: readonly Block[] = []): Block[] {
    const { nodes } = this;
    const refined = coarser
      .flatMap(({ key }) => nodes.neighboursOf(level - 1, key))
      .filter((key) => this.isRefined(level - 1, key));
    const keys = new Set([
      ...blocks.flatMap(({ key }) => [key, ...nodes.neighboursOf(level, key)]),
      ...refined.flatMap((key) => nodes.childrenOf(level - 1, key)),
    ]);
    return [...keys].flatMap((key) => this.leaf(level, key) ?? []).sort(alongCurve);
  }

  /** The block one level up that covers a node. */
  coarserLeaf(level: number, key: number): Block | undefined {
    return level > 0 ? this.leaf(level - 1, this.nodes.parentOf(level, key)) : undefined;
  }

  /** Replaces a block by its children, on its own rank. */
  refine(parent: Block): Block[] {
    this.flowRefined[parent.level].add(parent.key);
    this.levels[parent.level].remove(parent);
    const keys = this.nodes.childrenOf(parent.level, parent.key);
    return keys.map((key) => this.add(parent.level + 1, key, parent.owner));
  }

  /** Replaces a node's children by one block, on the first child's rank. */
  coarsen(level: number, key: number): { parent: Block; children: Block[] } {
    this.flowRefined[level].delete(key);
    const children = this.nodes.childrenOf(level, key).flatMap((child) => this.leaf(level + 1, child) ?? []);
    for (const child of children) this.levels[child.level].remove(child);
    return { parent: this.add(level, key, children[0].owner), children };
  }

  private grow(level: number, key: number): void {
    if (this.isRefined(level, key)) {
      for (const child of this.nodes.childrenOf(level, key)) this.grow(level + 1, child);
    } else if (!this.skeleton.solid[level].has(key)) {
      this.add(level, key, 0);
    }
  }

  private add(level: number, key: number, owner: number): Block {
    const index = this.nodes.indexOf(level, key);
    const extent = extentOf(this.grid, { level, index });
    const block: Block = {
      level,
      index,
      key,
      extent,
      cells: product(extent),
      curvePosition: this.nodes.curvePosition(index),
      nearWall: this.skeleton.nearWall[level].has(key),
      atWall: this.skeleton.atWall[level].has(key),
      owner,
      address: 0,
    };
    this.levels[level].add(block);
    return block;
  }
}

/** The layer of a block that lies `depth` cells in from its low (0) or high (1) face, or as far in as it goes. */
export function layerOf({ extent }: Block, axis: Axis, side: number, depth: number): number {
  const inwards = Math.min(depth, extent[axis] - 1);
  return side === 0 ? inwards : extent[axis] - 1 - inwards;
}
