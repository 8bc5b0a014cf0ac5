import { type Axis, add, axesOf, product, type Vec3 } from '../case/vector.ts';
import type { Model } from '../geometry/model.ts';
import { Sets } from '../geometry/repair/matching.ts';
import { SHEET } from '../geometry/surface.ts';
import { sitesAcross } from './adjacency.ts';
import type { Block } from './block-tree.ts';
import { idOf, placeOfId } from './cell-id.ts';
import { REGULAR, SOLID } from './cut-shape.ts';
import { firstCellOf, pointAt } from './grid.ts';
import { unflatten } from './nodes.ts';
import type { WallCells } from './wall-cells.ts';

/** The gas that reaches a side of the domain. It is the least label, so it stands for its set. */
const OUTSIDE = 0;

/** Repair has filled the cavities of single parts already, so only several can seal some gas between them. */
export function mayHavePockets({ dimension, bodies }: Model): boolean {
  if (dimension === 1 || bodies.some(({ invert, keepsCavities }) => invert || keepsCavities)) return false;
  return (
    bodies.length > 1 ||
    bodies.some(({ surface: { parts } }) => parts.some((part) => part !== parts[0] || part === SHEET))
  );
}

/** A label for each slot of a block at the wall, and one for any other block. */
class Labels {
  readonly count: number;
  private readonly cells: WallCells;
  private readonly firsts = new Map<Block, number>();

  constructor(cells: WallCells) {
    this.cells = cells;
    this.count = OUTSIDE + 1;
    for (const block of cells.tree.allBlocks()) {
      this.firsts.set(block, this.count);
      this.count += cells.shapesOf(block)?.shapes.length ?? 1;
    }
  }

  of(block: Block, slot: number): number {
    return (this.firsts.get(block) as number) + (block.atWall ? slot : 0);
  }

  ofId(id: number): number {
    const { level, key, hostSlot, number } = placeOfId(this.cells.tree.grid, id);
    const block = this.cells.tree.leaf(level, key) as Block;
    return this.of(
      block,
      number === 0 ? hostSlot : (this.cells.shapesOf(block)?.secondSlots.get(hostSlot) as number) + number - 1,
    );
  }
}

/** A regular cell is open to all its neighbours, and a piece knows its own. */
function joinNeighbours(cells: WallCells, labels: Labels, sets: Sets, block: Block): void {
  const { tree } = cells;
  const { blockShape, dimension } = tree.grid;
  const shapes = cells.shapesOf(block)?.shapes;
  const first = firstCellOf(tree.grid, block);
  const strides = [1, blockShape[0], blockShape[0] * blockShape[1]];
  const joinAcross = (slot: number, face: number): void => {
    const sites = sitesAcross(tree, { block, slot, at: add(first, unflatten(slot, blockShape)) }, face);
    if (!sites) sets.join(labels.of(block, slot), OUTSIDE);
    for (const site of sites ?? []) sets.join(labels.of(block, slot), labels.of(site.block, site.slot));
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
      else sets.join(labels.of(block, slot), labels.of(block, slot + strides[axis]));
    }
  }
  shapes?.forEach(({ links }, slot) => {
    for (const { to } of links) sets.join(labels.of(block, slot), to === undefined ? OUTSIDE : labels.ofId(to));
  });
}

/** Makes solid the gas that has no way to a side of the domain, and gives a point in each such pocket. */
export function fillPockets(cells: WallCells): Vec3[] {
  const { tree } = cells;
  const labels = new Labels(cells);
  const sets = new Sets(labels.count);
  for (const block of tree.allBlocks()) joinNeighbours(cells, labels, sets, block);

  const pockets = new Map<number, Vec3>();
  const ids: number[] = [];
  const wholeBlocks: Block[] = [];
  let hasOutside = false;
  for (const block of tree.allBlocks()) {
    (cells.shapesOf(block)?.shapes ?? [REGULAR]).forEach((shape, slot) => {
      if (shape === SOLID) return;
      const pocket = sets.find(labels.of(block, slot));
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
