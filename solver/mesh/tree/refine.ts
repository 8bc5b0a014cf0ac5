import { unionOf } from '../../base/boxes.ts';
import { type Box, perAxis } from '../../base/vector.ts';
import { type Collectives, gatherRecords, gatherSet, ONE_RANK, routeRecords } from '../../parallel/communicator.ts';
import type { NodeSets, Nodes } from './nodes.ts';
import type { Skeleton } from './skeleton.ts';

/** A level regrids the levels finer than itself once in this many of its steps. */
export const REGRID_STEPS = 2;

/** No wave crosses more than a cell in a step, so this is how far one gets between regrids, in the finer cells. */
const TRAVEL = 2 * REGRID_STEPS;

/** In the finer cells: how far a level reaches round a feature that stands still. */
const STEADY_MARGIN = 1;

/** Something in the flow that asks for a level. Its box is in cells of the finest level. */
export interface Feature extends Box {
  level: number;
  strength: number;
  /** Its place among those of all ranks, which breaks ties over the budget. */
  order?: number;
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

const boxIn = (record: number[], start: number): Box => ({
  min: perAxis((axis) => record[start + axis]),
  max: perAxis((axis) => record[start + 3 + axis]),
});

/** Collective. Boxes whose middles share a node become one, on one of the ranks. */
function mergedByNode(nodes: Nodes, level: number, boxes: Box[], communicator: Collectives): Box[] {
  const records = boxes.map((box) => [nodes.keyAtMiddleOf(level, box), ...box.min, ...box.max]);
  const byNode = new Map<number, Box>();
  for (const record of routeRecords(communicator, records, 7)) {
    const box = boxIn(record, 1);
    byNode.set(record[0], unionOf([box, byNode.get(record[0]) ?? box]));
  }
  return [...byNode.values()];
}

/**
 * Collective. This rank's part of the nodes to refine so that each feature keeps its level until the next regrid. Each coarser level
 * reaches a block and a travel further, which leaves the finer one room to follow while the coarser one is held in mid-step.
 * A steady flow's features do not travel.
 */
function nodesRound(
  nodes: Nodes,
  features: readonly Feature[],
  baseLevel: number,
  communicator: Collectives,
  isSteady: boolean,
): NodeSets {
  const { finestLevel, blockShape } = nodes.grid;
  const refined = nodes.emptySets();
  let inherited: Box[] = [];
  for (let level = finestLevel - 1; level >= baseLevel; level--) {
    const cell = 1 << (finestLevel - level);
    const own = features.filter((feature) => feature.level === level + 1);
    const boxes = [
      ...inherited,
      ...own.map((feature) => widened(feature, () => ((isSteady ? STEADY_MARGIN : TRAVEL) * cell) / 2)),
    ];
    for (const box of boxes) nodes.addOverlapping(refined[level], level, box);
    if (level === baseLevel) break;

    // Merged, their number falls with the level.
    const merged = mergedByNode(nodes, level, boxes, communicator);
    inherited = merged.map((box) => widened(box, (axis) => (isSteady ? 0 : cell * (blockShape[axis] + REGRID_STEPS))));
  }
  return refined;
}

/** Collective. The nodes that any rank wants and that can be refined, given that the levels below `baseLevel` keep those in `current`. */
export function allowedRefinement(
  skeleton: Skeleton,
  current: NodeSets,
  wanted: NodeSets,
  baseLevel: number,
  communicator = ONE_RANK,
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

  const refined = current.slice(0, baseLevel);
  const exists = (level: number, key: number): boolean => {
    if (level === 0) return true;
    const parent = nodes.parentOf(level, key);
    return refined[level - 1].has(parent) || skeleton.refined[level - 1].has(parent);
  };
  const isAllowed = (level: number, key: number): boolean =>
    !isFixed(level, key) &&
    !skeleton.solid[level].has(key) &&
    exists(level, key) &&
    nodes.neighboursOf(level, key).every((next) => exists(level, next) || skeleton.isInSolid(level, next));
  for (let level = baseLevel; level < wanted.length; level++) {
    const allowed = [...wanted[level]].filter((key) => isAllowed(level, key));
    refined.push(gatherSet(communicator, allowed));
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

function gatherFeatures(communicator: Collectives, own: readonly Feature[]): Feature[] {
  const values = own.flatMap(({ order = 0, level, strength, min, max }) => [order, level, strength, ...min, ...max]);
  const records = gatherRecords(communicator, values, 9);
  return records.map((record) => ({ level: record[1], strength: record[2], ...boxIn(record, 3) }));
}

/** Halvings of the search for how many features fit the budget. */
const BUDGET_SEARCH_STEPS = 6;

/**
 * Collective. The nodes to refine for every rank's features, changing only the levels from `baseLevel` up. Over the budget, the
 * features that ask for the finest level go first, and of those the weakest.
 */
export function planRefinement(
  skeleton: Skeleton,
  current: NodeSets,
  features: readonly Feature[],
  baseLevel: number,
  budget: number,
  communicator = ONE_RANK,
  isSteady = false,
): RefinementPlan {
  function refinedFor(own: readonly Feature[]): NodeSets {
    const wanted = nodesRound(skeleton.nodes, own, baseLevel, communicator, isSteady);
    return allowedRefinement(skeleton, current, wanted, baseLevel, communicator);
  }

  const everything = refinedFor(features);
  const cellsWanted = cellsWith(skeleton, everything);
  if (cellsWanted <= budget) return { refined: everything };

  // A feature that cannot have its own level may still have a coarser one.
  const ranked = gatherFeatures(communicator, features)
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
    const trial = refinedFor(ranked.filter((_, n) => n < count && n % communicator.size === communicator.rank));
    if (cellsWith(skeleton, trial) > budget) {
      tooMany = count;
    } else {
      fitting = count;
      refined = trial;
    }
  }
  return { refined, cellsWanted };
}
