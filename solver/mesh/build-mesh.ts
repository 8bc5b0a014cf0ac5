import type { Setup } from '../case/setup.ts';
import type { Model } from '../geometry/model.ts';
import { BlockTree } from './block-tree.ts';
import { EdgeGeometry } from './edge-geometry.ts';
import { fitSkeleton } from './fit-skeleton.ts';
import { gridOf } from './grid.ts';
import { Mesh } from './mesh.ts';
import { type NodeSets, Nodes } from './nodes.ts';
import { fillPockets, mayHavePockets } from './pockets.ts';
import type { Skeleton } from './skeleton.ts';
import { WallCells } from './wall-cells.ts';
import { nodesAtBends } from './wall-features.ts';
import { BodyGeometry } from './wall-geometry.ts';

export function buildMesh(
  setup: Setup,
  model: Model,
  ranks: number,
  flowRefined: (skeleton: Skeleton) => NodeSets,
): Mesh {
  const nodes = new Nodes(gridOf(setup));
  const { edgeFraction } = setup.domain;
  const geometry = edgeFraction < 1 ? new EdgeGeometry(nodes.grid, edgeFraction) : new BodyGeometry(nodes.grid, model);
  const skeleton = fitSkeleton(nodes, geometry, setup.refinement, nodesAtBends(nodes, model, setup));
  const wallCells = new WallCells(new BlockTree(skeleton, nodes.emptySets()), geometry);
  const pockets = mayHavePockets(model) ? fillPockets(wallCells) : [];
  return new Mesh(new BlockTree(skeleton, flowRefined(skeleton)), ranks, wallCells, pockets);
}
