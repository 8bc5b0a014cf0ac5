import type { Setup } from '../case/setup.ts';
import type { Model } from '../geometry/model.ts';
import { solidOf } from '../geometry/solid-of.ts';
import { BlockTree } from './block-tree.ts';
import { EdgeGeometry } from './edge-geometry.ts';
import { fitSkeleton } from './fit-skeleton.ts';
import { finestLattice, type Grid, gridOf } from './grid.ts';
import { Mesh } from './mesh.ts';
import { type NodeSets, Nodes } from './nodes.ts';
import { Skeleton, type SkeletonRecord } from './skeleton.ts';
import { BodyGeometry, shapesFrom } from './wall-geometry.ts';

/** A mesh's tree as plain data. With the wall's distances it gives the same mesh again, without the bodies. */
export interface MeshRecord {
  grid: Grid;
  skeleton: SkeletonRecord;
  flowSplits: number[][];
}

export function buildMesh(
  setup: Setup,
  model: Model,
  ranks: number,
  flowRefined: (skeleton: Skeleton) => NodeSets,
): Mesh {
  const grid = gridOf(setup);
  const { edgeFraction } = setup.domain;
  const geometry =
    edgeFraction < 1
      ? new EdgeGeometry(grid, edgeFraction)
      : new BodyGeometry(grid, solidOf(model, finestLattice(grid)));
  const skeleton = fitSkeleton(new Nodes(grid), geometry, setup.refinement);
  return new Mesh(new BlockTree(skeleton, flowRefined(skeleton)), ranks, (block) => geometry.shapesOf(block));
}

export const recordOf = ({ grid, tree }: Mesh): MeshRecord => ({
  grid,
  skeleton: tree.skeleton.record(),
  flowSplits: tree.flowRefined.map((keys) => [...keys]),
});

/** `distances` are by block key. Blocks that only the domain's own edge cuts have none. */
export function rebuildMesh(
  setup: Setup,
  record: MeshRecord,
  distances: ReadonlyMap<number, Float64Array>,
  ranks: number,
): Mesh {
  const { grid, skeleton, flowSplits } = record;
  const tree = new BlockTree(
    new Skeleton(new Nodes(grid), skeleton),
    flowSplits.map((keys) => new Set(keys)),
  );
  const edges = new EdgeGeometry(grid, setup.domain.edgeFraction);
  return new Mesh(tree, ranks, (block) => {
    const saved = distances.get(block.key);
    return saved ? shapesFrom(grid, block, saved) : edges.shapesOf(block);
  });
}
