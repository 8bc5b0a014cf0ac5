import { AXES } from '../../base/vector.ts';
import type { Address } from '../../kernels/kernels.ts';
import type { NodeSets } from '../../mesh/tree/nodes.ts';
import { planRefinement } from '../../mesh/tree/refine.ts';
import { Wall } from '../cut-cell/wall.ts';
import type { Field } from '../field.ts';
import { Level } from '../level.ts';
import type { Surroundings } from '../regular-sweep.ts';
import { CoarseFineBoundary } from './coarse-fine-boundary.ts';
import { regrid } from './regrid.ts';
import { findFeatures } from './tagging.ts';

/** The levels, the coarse–fine boundaries and the wall, kept in step with the tree as it follows the flow. */
export class Hierarchy {
  /** For each level that has blocks near the wall. */
  readonly walls: (Wall | undefined)[];
  readonly levels: Level[] = [];
  /** Number n joins level n to level n + 1. */
  readonly coarseFineBoundaries: CoarseFineBoundary[] = [];
  private readonly field: Field;
  private readonly surroundings: Surroundings;

  /** Collective. */
  constructor(field: Field) {
    this.field = field;
    this.walls = field.mesh.tree.skeleton.nearWall.map((keys, level) =>
      keys.size > 0 ? new Wall(field, level) : undefined,
    );
    this.walls.forEach((wall, level) => {
      wall?.connectToFiner(this.walls[level + 1]);
    });

    const haloBytes = Math.max(...AXES.slice(0, field.setup.dimension).map((axis) => field.layout.haloBytes(axis)));
    const halos: Address[] = [];
    const solidHalo = field.heap.allocate(haloBytes);
    field.heap.fill(solidHalo, haloBytes, Number.NaN);
    this.surroundings = {
      solidHalo,
      halo: (n) => {
        halos[n] ??= field.heap.allocate(haloBytes);
        return halos[n];
      },
      fluxOverridesOf: (block, axis) => this.walls[block.level]?.fluxOverridesOf(block, axis) ?? 0,
      coarseFineFaceOf: (block, axis, side) =>
        this.coarseFineBoundaries[block.level]?.faceOf(block, axis, side) ??
        this.coarseFineBoundaries[block.level - 1]?.faceOf(block, axis, side),
    };
    this.rebuildFrom(0);
  }

  /**
   * Collective. Refits the levels finer than `baseLevel` to the flow; all levels from it up must be at one time. Gives
   * the cells that the flow asked for, if the budget refused them.
   */
  adapt(baseLevel: number): number | undefined {
    const { field } = this;
    const { shocks, contacts, flowLevels, budget } = field.setup.refinement;
    if (!(shocks || contacts) || baseLevel >= flowLevels) return undefined;

    const { skeleton, flowRefined } = field.mesh.tree;
    const features = findFeatures(field, baseLevel);
    const plan = planRefinement(skeleton, flowRefined, features, baseLevel, budget, field.communicator);
    this.refit(plan.refined, baseLevel);
    return plan.cellsWanted;
  }

  /** Collective. */
  refit(refined: NodeSets, baseLevel: number): void {
    const stale = regrid(this.field, refined, baseLevel);
    if (stale !== undefined) this.rebuildFrom(stale);
  }

  private rebuildFrom(first: number): void {
    const { finestLevel } = this.field.mesh.grid;
    for (let level = first; level < finestLevel; level++) {
      this.coarseFineBoundaries[level]?.release();
      this.coarseFineBoundaries[level] = new CoarseFineBoundary(
        this.field,
        level,
        (block) => this.walls[block.level]?.cutMaskOf(block) ?? 0,
      );
    }
    for (let level = first; level <= finestLevel; level++) {
      this.levels[level]?.release();
      this.levels[level] = new Level(this.field, level, this.surroundings, this.walls[level]);
    }
  }
}
