import { perAxis, type Vec3 } from '../case/vector.ts';
import { Arena } from '../kernels/heap.ts';
import type { Block } from '../mesh/block-tree.ts';
import { firstRadiusOf } from '../mesh/grid.ts';
import type { NodeSets } from '../mesh/nodes.ts';
import { partition } from '../mesh/partition.ts';
import type { Field } from './field.ts';
import { Shipment } from './shipment.ts';

/** The first of its parent's cells that a block covers. */
const cornerInParent = ({ layout }: Field, { index }: Block): Vec3 =>
  perAxis((axis) => (index[axis] & 1) * (layout.shape[axis] >> 1));

const missingFrom = (keys: Set<number>, others: Set<number>): number[] => [...keys].filter((key) => !others.has(key));

function mergeNodes(field: Field, level: number, keys: number[]): void {
  const arena = new Arena(field.heap);
  const shipment = new Shipment(field);
  // The order of a set depends on its history, which a resumed run does not share; that of the keys does not.
  const families = keys.sort((a, b) => a - b).map((key) => field.mesh.tree.merge(level, key));
  const states = families.map(({ parent, children }) =>
    children.map((child) => shipment.lend(child, parent.owner, (bytes) => arena.allocate(bytes))),
  );
  shipment.deliver();
  families.forEach(({ parent, children }, n) => {
    if (field.owns(parent)) parent.address = field.allocateBlock();
    const radius = firstRadiusOf(field.mesh.grid, parent);
    children.forEach((child, k) => {
      if (field.owns(parent))
        field.kernels.mergeBlock(parent.address, states[n][k], radius, ...cornerInParent(field, child));
      field.freeBlock(child);
    });
  });
  arena.release();
}

function splitBlock(field: Field, parent: Block): void {
  const radius = firstRadiusOf(field.mesh.grid, parent);
  for (const child of field.mesh.tree.split(parent)) {
    if (!field.owns(child)) continue;
    child.address = field.allocateBlock();
    field.kernels.splitBlock(child.address, parent.address, radius, ...cornerInParent(field, child), ...parent.extent);
  }
  field.freeBlock(parent);
}

function rebalance(field: Field, level: number): void {
  const { mesh, communicator, heap } = field;
  const owners = partition(mesh.tree, level, communicator.size, true);
  const shipment = new Shipment(field);
  const blocks = mesh.tree.blocks(level);
  const addresses = blocks.map((block, n) => shipment.lend(block, owners[n], (bytes) => heap.allocate(bytes)));
  shipment.deliver();
  blocks.forEach((block, n) => {
    if (block.owner === owners[n]) return;
    field.freeBlock(block);
    block.owner = owners[n];
    block.address = addresses[n];
  });
}

/**
 * Collective. Splits and merges blocks until the tree has `splits`, and shares the changed levels out again. Gives the
 * coarsest level whose sweeps and seam must be planned again, or undefined if nothing changed.
 */
export function regrid(field: Field, splits: NodeSets, baseLevel: number): number | undefined {
  const { tree, grid } = field.mesh;
  const toMerge = splits.map((keys, level) => missingFrom(tree.flowSplits[level], keys));
  const toSplit = splits.map((keys, level) => missingFrom(keys, tree.flowSplits[level]));
  const changed = splits.findIndex((_, level) => toMerge[level].length + toSplit[level].length > 0);
  if (changed < 0) return undefined;

  field.kernels.selectAxis(0);
  for (let level = grid.finestLevel - 1; level >= changed; level--) {
    if (toMerge[level].length > 0) mergeNodes(field, level, toMerge[level]);
  }
  for (let level = changed; level < grid.finestLevel; level++) {
    for (const key of toSplit[level]) splitBlock(field, tree.leaf(level, key) as Block);
  }
  // The seam below the base level is in mid-step and outlasts this regrid, so that level's blocks must stay put.
  const isFree = changed > baseLevel || baseLevel === 0;
  for (let level = isFree ? changed : changed + 1; level <= grid.finestLevel; level++) rebalance(field, level);
  return isFree ? Math.max(0, changed - 1) : changed;
}
