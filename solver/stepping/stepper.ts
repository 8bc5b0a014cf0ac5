import type { Cell } from '../mesh/mesh.ts';
import type { Block } from '../mesh/tree/block-tree.ts';
import { REGRID_STEPS } from '../mesh/tree/refine.ts';
import { Hierarchy } from './amr/hierarchy.ts';
import type { Field } from './field.ts';
import { repair } from './repair.ts';
import { type Stage, stagesOf } from './splitting.ts';

/** An impulsive start makes waves far faster than any in the starting flow, so the first steps are short. */
const FIRST_STEP_SHARE = 0.1;
const STEP_GROWTH = 1.2;

/** A split scheme's steady state moves with the step, so the last steps share the time left, and none is a stub. */
const EVENED_STEPS = 20;

/** All that the next step depends on, beside the mesh and the flow. The same on every rank. */
export interface Clock {
  time: number;
  /** Steps taken by each level. */
  steps: number[];
  /** Each level's step when the levels above it were last refitted. */
  regriddedAt: number[];
  repairs: number;
  /** Those of them that refluxing made, away from the wall. */
  refluxRepairs?: number;
  /** The most cells that refinement has asked for and the budget refused; 0 if it never has. */
  cellsRefused: number;
  /** The time at which this mesh took over from a coarser one. */
  since?: number;
}

export const startingClock = (finestLevel: number): Clock => ({
  time: 0,
  steps: new Array(finestLevel + 1).fill(0),
  regriddedAt: new Array(finestLevel + 1).fill(0),
  repairs: 0,
  cellsRefused: 0,
});

/** Advances the flow: each level by split sweeps, and the next finer one twice within each of its steps. */
export class Stepper {
  readonly clock: Clock;
  readonly hierarchy: Hierarchy;
  /** On this rank, since it started. */
  cellSteps = 0;
  cellSweepsSkipped = 0;
  fallbacks = 0;
  statesBeyondTables = 0;
  private readonly field: Field;
  private readonly stages: [Stage[], Stage[]];
  private readonly suspects = new Set<Block>();
  /** Below 1 near the end. Stabilising for a stub of a step would jolt the smallest cells in next to no time. */
  private shortening = 1;

  /** Collective. */
  constructor(field: Field, clock: Clock) {
    this.field = field;
    this.clock = clock;
    this.hierarchy = new Hierarchy(field);
    this.stages = stagesOf(field.setup.scheme.splitting, field.setup.dimension);
  }

  /** Collective. One step of the coarsest level, which ends at `endTime` if it would pass it. */
  step(endTime: number): void {
    const { clock } = this;
    this.regridIfDue(0);
    const stable = this.stableStep();
    const timeLeft = endTime - clock.time;
    const stepsLeft = Math.ceil(timeLeft / stable);
    const isEvened = stepsLeft <= EVENED_STEPS && this.field.setup.equations === 'euler';
    const dt = isEvened ? timeLeft / stepsLeft : Math.min(stable, timeLeft);
    this.shortening = dt / stable;
    this.advance(0, dt);
    clock.time = stepsLeft === 1 ? endTime : clock.time + dt;
    this.fallbacks += this.field.kernels.takeFallbacks();
    this.statesBeyondTables += this.field.kernels.takeStatesBeyondTables();
  }

  /** Collective. Throws if any cell is no longer finite. */
  stableStep(): number {
    const rate = Math.max(...this.hierarchy.levels.map((level, depth) => level.rate() / 2 ** depth));
    return (this.ramp * this.field.setup.scheme.cfl) / rate;
  }

  get sweepsInStep(): number {
    return this.stages[0].length;
  }

  /** The share of the Courant number that the next step takes. */
  get ramp(): number {
    return this.field.setup.equations === 'euler'
      ? Math.min(1, FIRST_STEP_SHARE * STEP_GROWTH ** this.clock.steps[0])
      : 1;
  }

  private advance(depth: number, dt: number): void {
    const { levels, coarseFineBoundaries, walls } = this.hierarchy;
    const coarseFine = levels[depth].isEmpty ? undefined : coarseFineBoundaries[depth];

    coarseFine?.startCoarseStep();
    walls[depth]?.reflux.clear();
    this.sweep(depth, dt);
    if (depth + 1 === levels.length) return;

    coarseFine?.endCoarseStep();
    this.subcycle(depth + 1, dt);
    if (coarseFine) this.reflux(depth);
  }

  /**
   * A local time step, for a steady flow: the level takes another step like its last, while the finer ones wait. It is
   * refluxed as it was then. That leaves the steady state as it is, and cannot feed on itself, as a longer step would.
   */
  private advanceAlone(depth: number, dt: number): void {
    const { coarseFineBoundaries, walls } = this.hierarchy;
    const registers = [coarseFineBoundaries[depth].coarseRegisters, walls[depth]?.reflux.coarseRegisters];
    for (const each of registers) each?.save();
    coarseFineBoundaries[depth].averageGhosts();
    this.sweep(depth, dt);
    for (const each of registers) each?.restore();
    this.reflux(depth);
  }

  private sweep(depth: number, dt: number): void {
    const level = this.hierarchy.levels[depth];
    for (const stage of level.isEmpty ? [] : this.stages[this.clock.steps[depth] % 2]) {
      this.cellSweepsSkipped += level.sweep(stage, dt, dt / this.shortening, this.suspects);
      this.repair();
    }
    this.clock.steps[depth]++;
    this.cellSteps += level.gasCells;
  }

  private reflux(depth: number): void {
    this.hierarchy.coarseFineBoundaries[depth].reflux(this.suspects);
    this.hierarchy.walls[depth]?.reflux.apply(this.suspects);
    const awayFromWall = this.repair().filter(({ block }) => !block.atWall).length;
    if (awayFromWall > 0) this.clock.refluxRepairs = (this.clock.refluxRepairs ?? 0) + awayFromWall;
  }

  /** Two steps, unless the waves have sped up so much since the span was chosen that it needs more. */
  private subcycle(depth: number, span: number): void {
    const { scheme, refinement, stop } = this.field.setup;
    const { levels, coarseFineBoundaries } = this.hierarchy;
    const greatestCourant = (scheme.cfl + 1) / 2 + 1e-9;
    // The flow refits no edge level, so the registers last from one step to the next.
    const hasEdgeLevelBelow = depth >= refinement.levels && depth + 1 < levels.length;
    const mayBeAlone = stop.steady?.localSteps && hasEdgeLevelBelow && !levels[depth].isEmpty;
    for (let elapsed = 0, stepsLeft = 2; stepsLeft > 0; stepsLeft--) {
      this.regridIfDue(depth);
      const courantLeft = (span - elapsed) * levels[depth].rate();
      if (courantLeft > stepsLeft * greatestCourant) stepsLeft = Math.ceil(courantLeft / scheme.cfl);
      const dt = (span - elapsed) / stepsLeft;
      coarseFineBoundaries[depth - 1].startFineStep(elapsed / span);
      if (mayBeAlone && elapsed === span / 2 && dt === elapsed) this.advanceAlone(depth, dt);
      else this.advance(depth, dt);
      elapsed += dt;
    }
  }

  private regridIfDue(depth: number): void {
    const { clock } = this;
    if (clock.steps[depth] - clock.regriddedAt[depth] < REGRID_STEPS) return;
    clock.cellsRefused = Math.max(clock.cellsRefused, this.hierarchy.adapt(depth) ?? 0);
    for (let finer = depth; finer < clock.steps.length; finer++) clock.regriddedAt[finer] = clock.steps[finer];
  }

  private repair(): Cell[] {
    const cells = repair(this.field, this.suspects);
    this.clock.repairs += cells.length;
    return cells;
  }
}
