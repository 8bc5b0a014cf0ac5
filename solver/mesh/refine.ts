import { type Box, perAxis } from '../case/vector.ts';
import type { NodeSets } from './nodes.ts';
import type { Skeleton } from './skeleton.ts';

/** A level regrids the levels finer than itself once in this many of its steps. */
export const REGRID_STEPS = 2;

/** No wave crosses more than a cell in a step, so this is how far one gets between regrids, in the finer cells. */
const TRAVEL = 2 * REGRID_STEPS;

/** Something in the flow that asks for a level. Its box is in cells of the finest level. */
export interface Feature extends Box {
  level: number;
  strength: number;
}

export interface RefinementPlan {
  refined: NodeSets;
  /** The cells that the features asked for, if the budget did not allow them. */
  cellsWanted?: number;
}

const widened = (box: Box, reach: (axis: number) => number): Box => ({
  min: perAxis((axis) => box.min[axis] - reach(axis)),
  max: perAxis((axis) => box.max[axis] + reach(axis)),
});

const union = (a: Box, b: Box): Box => ({
  min: perAxis((axis) => Math.min(a.min[axis], b.min[axis])),
  max: perAxis((axis) => Math.max(a.max[axis], b.max[axis])),
});

/**
 * The nodes to refine so that each feature keeps its level until the next regrid. Each coarser level reaches a block
 * and a travel further, which leaves the finer one room to follow while the coarser one is held in mid-step.
 */
function nodesRound(skeleton: Skeleton, features: readonly Feature[], baseLevel: number): NodeSets {
  const { nodes } = skeleton;
  const { finestLevel, blockShape } = nodes.grid;
  const refined = nodes.emptySets();
  let inherited: Box[] = [];
  for (let level = finestLevel - 1; level >= baseLevel; level--) {
    const cell = 1 << (finestLevel - level);
    const own = features.filter((feature) => feature.level === level + 1);
    const boxes = [...inherited, ...own.map((feature) => widened(feature, () => (TRAVEL * cell) / 2))];
    for (const box of boxes) nodes.addOverlapping(refined[level], level, box);
    if (level === baseLevel) break;

    // Boxes that share a node go up as one, so that their number falls with the level.
    const byNode = new Map<string, Box>();
    for (const box of boxes) {
      const node = perAxis((axis) =>
        Math.floor((box.min[axis] + box.max[axis]) / (2 * cell * blockShape[axis])),
      ).join();
      byNode.set(node, union(box, byNode.get(node) ?? box));
    }
    inherited = [...byNode.values()].map((box) => widened(box, (axis) => cell * (blockShape[axis] + REGRID_STEPS)));
  }
  return refined;
}

/** The wanted nodes that can be refined, given that the levels below `baseLevel` keep those in `current`. */
export function allowedRefinement(
  skeleton: Skeleton,
  current: NodeSets,
  wanted: NodeSets,
  baseLevel: number,
): NodeSets {
  const { nodes } = skeleton;
  const isFixed = (level: number, key: number): boolean =>
    skeleton.refined[level].has(key) || skeleton.nearWall[level].has(key);
  for (let level = baseLevel; level < wanted.length; level++) {
    for (const key of wanted[level]) {
      if (isFixed(level, key) || skeleton.isInSolid(level, key)) wanted[level].delete(key);
    }
  }
  skeleton.balance(wanted, baseLevel);

  const refined = current.map((keys, level) => (level < baseLevel ? keys : new Set<number>()));
  const exists = (level: number, key: number): boolean => {
    if (level === 0) return true;
    const parent = nodes.parentOf(level, key);
    return refined[level - 1].has(parent) || skeleton.refined[level - 1].has(parent);
  };
  for (let level = baseLevel; level < wanted.length; level++) {
    for (const key of wanted[level]) {
      if (isFixed(level, key) || skeleton.solid[level].has(key) || !exists(level, key)) continue;
      const neighbours = nodes.neighboursOf(level, key);
      if (neighbours.every((next) => exists(level, next) || skeleton.isInSolid(level, next))) refined[level].add(key);
    }
  }
  return refined;
}

function cellsWith(skeleton: Skeleton, refined: NodeSets): number {
  let cells = skeleton.cells;
  refined.forEach((keys, level) => {
    for (const key of keys) cells += skeleton.growthOf(level, key);
  });
  return cells;
}

/** Halvings of the search for how many features fit the budget. */
const BUDGET_SEARCH_STEPS = 6;

/**
 * The nodes to refine for these features, changing only the levels from `baseLevel` up. Over the budget, the features that ask
 * for the finest level go first, and of those the weakest.
 */
export function planRefinement(
  skeleton: Skeleton,
  current: NodeSets,
  features: readonly Feature[],
  baseLevel: number,
  budget: number,
): RefinementPlan {
  const refinedFor = (chosen: readonly Feature[]): NodeSets =>
    allowedRefinement(skeleton, current, nodesRound(skeleton, chosen, baseLevel), baseLevel);

  const everything = refinedFor(features);
  const cellsWanted = cellsWith(skeleton, everything);
  if (cellsWanted <= budget) return { refined: everything };

  // A feature that cannot have its own level may still have a coarser one.
  const ranked = features
    .flatMap((feature) =>
      Array.from({ length: Math.max(0, feature.level - baseLevel) }, (_, n) => ({
        ...feature,
        level: feature.level - n,
      })),
    )
    .sort((a, b) => a.level - b.level || b.strength - a.strength);
  let refined = refinedFor([]);
  for (let step = 0, fitting = 0, tooMany = ranked.length; step < BUDGET_SEARCH_STEPS; step++) {
    const count = (fitting + tooMany) >> 1;
    const trial = refinedFor(ranked.slice(0, count));
    if (cellsWith(skeleton, trial) > budget) {
      tooMany = count;
    } else {
      fitting = count;
      refined = trial;
    }
  }
  return { refined, cellsWanted };
}
