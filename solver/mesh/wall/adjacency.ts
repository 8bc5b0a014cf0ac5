import { type Axis, perAxis, type Vec3 } from '../../base/vector.ts';
import type { Block, BlockTree } from '../tree/block-tree.ts';
import { flatten } from '../tree/nodes.ts';

/** A cell of a block. `at` is its index in its level. */
export interface Site {
  block: Block;
  slot: number;
  at: Vec3;
}

export function siteAt(tree: BlockTree, level: number, at: Vec3): Site | undefined {
  const block = tree.leafHolding(level, at);
  const shape = tree.grid.blockShape;
  return block && { block, at, slot: flatten([at[0] % shape[0], at[1] % shape[1], at[2] % shape[2]], shape) };
}

/** The index of the next cell of the same level. Undefined beyond a side of the domain. */
export function indexAcross({ grid }: BlockTree, { block, at }: Site, face: number): Vec3 | undefined {
  const axis = (face >> 1) as Axis;
  const count = grid.cells[axis] << block.level;
  const next: Vec3 = [at[0], at[1], at[2]];
  next[axis] += 2 * (face & 1) - 1;
  if (grid.periodic[axis]) next[axis] = (next[axis] + count) % count;
  return next[axis] < 0 || next[axis] >= count ? undefined : next;
}

/** The cells across a face, of any level. Those of a solid block are left out. Undefined beyond a side of the domain. */
export function sitesAcross(tree: BlockTree, site: Site, face: number): Site[] | undefined {
  const next = indexAcross(tree, site, face);
  if (!next) return undefined;
  const { level } = site.block;
  const { dimension, finestLevel } = tree.grid;
  const found =
    siteAt(tree, level, next) ??
    (level > 0 &&
      siteAt(
        tree,
        level - 1,
        perAxis((axis) => next[axis] >> 1),
      ));
  if (found) return [found];

  const finer: Site[] = [];
  for (let child = 0; level < finestLevel && child < 1 << dimension; child++) {
    if (((child >> (face >> 1)) & 1) === (face & 1)) continue;
    const each = siteAt(
      tree,
      level + 1,
      perAxis((axis) => 2 * next[axis] + ((child >> axis) & 1)),
    );
    if (each) finer.push(each);
  }
  return finer;
}
