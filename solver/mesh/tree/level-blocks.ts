import type { Vec3 } from '../../base/vector.ts';
import type { BlockPlace } from './grid.ts';

/** A leaf of the tree. Every rank knows all of them, and holds the state of its own. */
export interface Block extends BlockPlace {
  key: number;
  /** Cells in the domain, along each axis. */
  extent: Vec3;
  cells: number;
  curvePosition: number;
  /** Such a block stays for the whole run, on its first rank, so lists of cut cells are built once. */
  nearWall: boolean;
  /** It is so near that it may hold cells that are not regular. */
  atWall: boolean;
  /** Changed only by `LevelBlocks.move`. */
  owner: number;
  /** Of its state in this rank's memory; 0 on every other rank. */
  address: number;
}

/** What a block that the wall crosses costs, against a regular one. */
const WALL_COST = 2;

export const costOf = (block: Block): number => block.cells * (block.atWall ? WALL_COST : 1);

export const alongCurve = (a: Block, b: Block): number => a.curvePosition - b.curvePosition;

/** The place of the first block, from `start` on, that is not before this one. */
function placeOf(block: Block, ordered: readonly Block[], start: number): number {
  let [low, high] = [start, ordered.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (alongCurve(ordered[middle], block) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One level's blocks, by key, along the curve and by rank. A change looks at few of the blocks that it leaves alone. */
export class LevelBlocks {
  /** Of them all. */
  cost = 0;
  /** They stay for the whole run. */
  readonly nearWall: Block[] = [];
  private readonly byKey = new Map<number, Block>();
  private readonly byOwner: { blocks: Set<Block>; ordered?: Block[] }[] = [];
  private ordered: readonly Block[] = [];
  /** Those that have come or gone since the order was last found. */
  private readonly changed = new Set<Block>();

  get(key: number): Block | undefined {
    return this.byKey.get(key);
  }

  /** In the one order that all ranks share. */
  all(): readonly Block[] {
    if (this.changed.size > 0) this.reorder();
    return this.ordered;
  }

  ownedBy(rank: number): readonly Block[] {
    const share = this.shareOf(rank);
    share.ordered ??= [...share.blocks].sort(alongCurve);
    return share.ordered;
  }

  add(block: Block): void {
    this.byKey.set(block.key, block);
    this.cost += costOf(block);
    if (block.nearWall) this.nearWall.push(block);
    this.changed.add(block);
    this.shareToChange(block.owner).add(block);
  }

  remove(block: Block): void {
    this.byKey.delete(block.key);
    this.cost -= costOf(block);
    if (!this.changed.delete(block)) this.changed.add(block);
    this.shareToChange(block.owner).delete(block);
  }

  move(block: Block, rank: number): void {
    this.shareToChange(block.owner).delete(block);
    block.owner = rank;
    this.shareToChange(rank).add(block);
  }

  private shareOf(rank: number): LevelBlocks['byOwner'][number] {
    this.byOwner[rank] ??= { blocks: new Set() };
    return this.byOwner[rank];
  }

  private shareToChange(rank: number): Set<Block> {
    const share = this.shareOf(rank);
    share.ordered = undefined;
    return share.blocks;
  }

  private reorder(): void {
    const old = this.ordered;
    const merged = new Array<Block>(this.byKey.size);
    let [from, to] = [0, 0];
    for (const block of [...this.changed].sort(alongCurve)) {
      for (const end = placeOf(block, old, from); from < end; ) merged[to++] = old[from++];
      if (old[from] === block) from++;
      else merged[to++] = block;
    }
    while (from < old.length) merged[to++] = old[from++];
    this.ordered = merged;
    this.changed.clear();
  }
}
