import { InputError } from '../case/input-error.ts';
import type { Refinement } from '../case/setup.ts';
import { type Box, perAxis, product } from '../case/vector.ts';
import { boxOf, finestLattice } from './grid.ts';
import type { Nodes } from './nodes.ts';
import { Skeleton } from './skeleton.ts';
import type { WallGeometry } from './wall-geometry.ts';

/** No level ends this close to the wall, in its own cells, so stencils that cross levels meet only regular cells. */
const WALL_MARGIN = 2;

/** Refines to the wall and the user's boxes. Throws an `InputError` as soon as these are sure to be over the budget. */
export function fitSkeleton(nodes: Nodes, geometry: WallGeometry, { boxes, budget }: Refinement): Skeleton {
  const { grid } = nodes;
  const skeleton = new Skeleton(nodes);
  // Solid blocks are taken off only as they are found, so on the way the count may be over the budget.
  const hopeless = 2 * budget + product(grid.cells);

  function requireWithin(cells: number, limit: number): void {
    if (grid.finestLevel === 0 || cells <= limit) return;
    throw new InputError(
      `With ${grid.finestLevel} levels of refinement, the wall and the boxes alone need more than the budget of ` +
        `${budget.toLocaleString('en')} cells. Use fewer levels or base cells, or raise refinement.budget.`,
      'refinement.levels',
    );
  }

  function followWall(level: number, key: number): void {
    const place = { level, index: nodes.indexOf(level, key) };
    if (geometry.classify(boxOf(grid, place, WALL_MARGIN)) === 'gas') return;
    const inside = geometry.classify(boxOf(grid, place));
    if (inside === 'solid') {
      skeleton.addSolid(level, key);
    } else if (level === grid.finestLevel) {
      skeleton.nearWall.add(key);
      if (inside === 'wall') skeleton.crossed.add(key);
    } else {
      skeleton.addRefined(level, key);
      requireWithin(skeleton.cells, hopeless);
      for (const child of nodes.childrenOf(level, key)) followWall(level + 1, child);
    }
  }

  for (const key of nodes.roots()) followWall(0, key);

  const wanted = skeleton.refined.map((keys) => new Set(keys));
  for (const box of boxes) {
    for (let level = 0; level < Math.min(box.level, grid.finestLevel); level++) {
      nodes.addOverlapping(wanted[level], level, inFinestCells(nodes, box));
      requireWithin(wanted[level].size * product(grid.blockShape), hopeless);
    }
  }
  skeleton.balance(wanted, 0);
  wanted.forEach((keys, level) => {
    for (const key of keys) {
      if (!skeleton.refined[level].has(key) && !skeleton.isInSolid(level, key)) skeleton.addRefined(level, key);
    }
  });
  requireWithin(skeleton.cells, budget);
  return skeleton;
}

/** Shrunk by a hair, so that a box which ends on a block's face does not reach into the next block. */
function inFinestCells({ grid }: Nodes, { min, max }: Box): Box {
  const { origin, spacing } = finestLattice(grid);
  return {
    min: perAxis((axis) => (min[axis] - origin[axis]) / spacing[axis] + 1e-6),
    max: perAxis((axis) => (max[axis] - origin[axis]) / spacing[axis] - 1e-6),
  };
}
