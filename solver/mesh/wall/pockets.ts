import { type Axis, add, axesOf, product, type Vec3 } from '../../base/vector.ts';
import type { Model } from '../../geometry/model.ts';
import { Sets } from '../../geometry/repair/matching.ts';
import { SHEET } from '../../geometry/surface.ts';
import type { Block } from '../tree/block-tree.ts';
import { idOf, placeOfId } from '../tree/cell-id.ts';
import { firstCellOf, pointAt } from '../tree/grid.ts';
import { unflatten } from '../tree/nodes.ts';
import { sitesAcross } from './adjacency.ts';
import { type CutShape, REGULAR, SOLID } from './cut-shape.ts';
import type { WallCells } from './wall-cells.ts';

/** The gas that reaches a side of the domain which is not one of the `mirrors`. It is the least label, so it stands for its set. */
const OUTSIDE = 0;

/** Repair has filled the cavities of single parts already, so only several can seal some gas between them. */
export function mayHavePockets({ dimension, bodies }: Model): boolean {
  if (dimension === 1 || bodies.some(({ invert, keepsCavities }) => invert || keepsCavities)) return false;
  return (
    bodies.length > 1 ||
    bodies.some(({ surface: { parts } }) => parts.some((part) => part !== parts[0] || part === SHEET))
  );
}

/** Some blocks' gas, in the sets that are open to each other within those blocks. */
class Regions {
  private readonly cells: WallCells;
  private readonly mirrors: readonly boolean[];
  private readonly sets: Sets;
  /** There is a label for each slot of a block at the wall, and one for any other block. */
  private readonly firstLabels = new Map<Block, number>();

  constructor(cells: WallCells, blocks: Block[], mirrors: readonly boolean[]) {
    this.cells = cells;
    this.mirrors = mirrors;
    let count = OUTSIDE + 1;
    for (const block of blocks) {
      this.firstLabels.set(block, count);
      count += cells.shapesOf(block)?.shapes.length ?? 1;
    }
    this.sets = new Sets(count);
    for (const block of blocks) this.joinNeighbours(block);
  }

  /** Visits a block's gas with the set that each part is in. A block of regular cells is one part. */
  forEachIn(block: Block, visit: (region: number, shape: CutShape, slot: number) => void): void {
    (this.cells.shapesOf(block)?.shapes ?? [REGULAR]).forEach((shape, slot) => {
      if (shape !== SOLID) visit(this.sets.find(this.labelOf(block, slot)), shape, slot);
    });
  }

  private labelOf(block: Block, slot: number): number {
    return (this.firstLabels.get(block) as number) + (block.atWall ? slot : 0);
  }

  private join(label: number, block: Block, slot: number): void {
    if (this.firstLabels.has(block)) this.sets.join(label, this.labelOf(block, slot));
  }

  private joinToPiece(label: number, id: number): void {
    const { level, key, hostSlot, number } = placeOfId(this.cells.tree.grid, id);
    const block = this.cells.tree.leaf(level, key) as Block;
    if (number === 0) this.join(label, block, hostSlot);
    else this.join(label, block, (this.cells.shapesOf(block)?.secondSlots.get(hostSlot) as number) + number - 1);
  }

  /** A regular cell is open to all its neighbours, and a piece knows its own. */
  private joinNeighbours(block: Block): void {
    const { tree } = this.cells;
    const { blockShape, dimension } = tree.grid;
    const shapes = this.cells.shapesOf(block)?.shapes;
    const first = firstCellOf(tree.grid, block);
    const strides = [1, blockShape[0], blockShape[0] * blockShape[1]];
    const joinAcross = (slot: number, face: number): void => {
      const sites = sitesAcross(tree, { block, slot, at: add(first, unflatten(slot, blockShape)) }, face);
      if (!sites && !this.mirrors[face]) this.join(OUTSIDE, block, slot);
      for (const site of sites ?? []) this.join(this.labelOf(block, slot), site.block, site.slot);
    };

    for (const axis of axesOf(dimension) as Axis[]) {
      const last = block.extent[axis] - 1;
      if (!shapes) {
        joinAcross(0, 2 * axis);
        joinAcross(last * strides[axis], 2 * axis + 1);
        continue;
      }
      for (let slot = 0; slot < product(blockShape); slot++) {
        if (shapes[slot] !== REGULAR) continue;
        const layer = Math.floor(slot / strides[axis]) % blockShape[axis];
        if (layer === 0) joinAcross(slot, 2 * axis);
        if (layer === last) joinAcross(slot, 2 * axis + 1);
        else this.join(this.labelOf(block, slot), block, slot + strides[axis]);
      }
    }
    shapes?.forEach(({ links }, slot) => {
      for (const { to, face } of links) {
        if (to !== undefined) this.joinToPiece(this.labelOf(block, slot), to);
        else if (!this.mirrors[face]) this.join(OUTSIDE, block, slot);
      }
    });
  }
}

/** Whether all the gas of a rank's blocks plainly reaches a side of the domain. It cuts only the wall round those blocks. */
export function isOpenToOutside(
  cells: WallCells,
  isOwn: (block: Block) => boolean,
  mirrors: readonly boolean[],
): boolean {
  const { tree } = cells;
  const blocks = tree.allBlocks();
  const own = new Set(blocks.filter((block) => !block.atWall || isOwn(block)));
  const touchesOwnWall = ({ level, key }: Block): boolean =>
    tree.nodes.neighboursOf(level, key).some((next) => {
      const block = tree.leaf(level, next) ?? tree.coarserLeaf(level, next);
      return block?.atWall && own.has(block);
    });
  const regions = new Regions(
    cells,
    blocks.filter((block) => own.has(block) || touchesOwnWall(block)),
    mirrors,
  );
  let isOpen = true;
  for (const block of own) regions.forEachIn(block, (region) => (isOpen &&= region === OUTSIDE));
  return isOpen;
}

/** Makes solid the gas that has no way to a side of the domain, and gives a point in each such pocket. */
export function fillPockets(cells: WallCells, mirrors: readonly boolean[]): Vec3[] {
  const { tree } = cells;
  const regions = new Regions(cells, tree.allBlocks(), mirrors);
  const pockets = new Map<number, Vec3>();
  const ids: number[] = [];
  const wholeBlocks: Block[] = [];
  let hasOutside = false;
  for (const block of tree.allBlocks()) {
    regions.forEachIn(block, (pocket, shape, slot) => {
      hasOutside ||= pocket === OUTSIDE;
      if (pocket === OUTSIDE) return;
      const hostSlot = shape === REGULAR ? slot : shape.hostSlot;
      const at = add(firstCellOf(tree.grid, block), unflatten(hostSlot, tree.grid.blockShape));
      pockets.set(pocket, pointAt(tree.grid, block.level, add(at, shape.centroid)));
      if (block.atWall) ids.push(idOf(tree.grid, block, hostSlot, shape.number));
      else wholeBlocks.push(block);
    });
  }
  // With no gas at the domain's sides, the bodies are a vessel and what they hold is the flow.
  if (!hasOutside || pockets.size === 0) return [];
  cells.fill(ids);
  for (const { level, key } of wholeBlocks) tree.skeleton.addSolid(level, key);
  return [...pockets.values()];
}
