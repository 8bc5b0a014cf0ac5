import { InputError } from '../case/input-error.ts';
import type { Setup } from '../case/setup.ts';
import type { Model } from '../geometry/model.ts';
import type { Resolution } from '../geometry/resolution.ts';
import { resolutionFindings } from '../geometry/solid-of.ts';
import { buildMesh, rebuildMesh } from '../mesh/build-mesh.ts';
import { finestLattice } from '../mesh/grid.ts';
import { type Communicator, sumCounts } from '../parallel/communicator.ts';
import { Field } from '../stepping/field.ts';
import { StartingFlow } from '../stepping/start.ts';
import { Stepper, startingClock } from '../stepping/stepper.ts';
import { type Checkpoint, restore, type Tally } from './checkpoint.ts';
import { coefficientsOf, dynamicPressureOf, LoadMeter } from './loads.ts';
import { readProbes } from './probes.ts';
import type { MeshReport, Sample } from './report.ts';
import { LEAST_FORCE_COEFFICIENT, Settling } from './settling.ts';
import { meshReportOf, totalsOf } from './survey.ts';
import { type Seed, WarmStart } from './warm-start.ts';

export interface Problem {
  setup: Setup;
  model: Model;
  /** What the paths in `setup` are relative to. */
  folder: string;
  /** A flow to start from, in place of the set-up's own start. */
  seed?: Seed;
}

/** One rank's flow, and what is measured of it after each step. Every method is collective. */
export class Simulation {
  readonly model: Model;
  readonly field: Field;
  readonly stepper: Stepper;
  readonly settling: Settling | undefined;
  /** Of the present state. */
  sample: Sample;
  private readonly before: Tally;
  private readonly meter: LoadMeter;
  private readonly hasWall: boolean;
  private readonly resolution: Resolution;

  constructor({ setup, model, folder, seed }: Problem, communicator: Communicator, checkpoint?: Checkpoint) {
    this.model = model;
    const start = seed ? new WarmStart(setup, folder, seed) : new StartingFlow(setup, folder);
    const mesh = checkpoint
      ? rebuildMesh(setup, checkpoint.mesh, checkpoint.distances, communicator.size)
      : buildMesh(setup, model, communicator.size, (skeleton) => start.splits(skeleton));
    this.resolution = resolutionFindings(model, finestLattice(mesh.grid));
    this.field = new Field(setup, mesh, communicator);
    if (checkpoint) restore(this.field, checkpoint);
    else start.fill(this.field);

    this.stepper = new Stepper(this.field, checkpoint?.clock ?? startingClock(mesh.grid.finestLevel));
    this.meter = new LoadMeter(this.field, this.stepper.hierarchy.wall);
    this.hasWall = communicator.max(this.stepper.hierarchy.wall.cells.length) > 0;
    this.sample = this.measure();
    if (this.sample.cells === 0) {
      throw new InputError(
        'The bodies fill the whole domain, so there is no gas. Check their units and "invert", or enlarge the domain.',
        'bodies',
      );
    }
    const initialTotals = checkpoint?.tally.initialTotals ?? totalsOf(this.field);
    this.before = checkpoint?.tally ?? {
      initialTotals,
      cellUpdates: 0,
      cellsSkipped: 0,
      fallbacks: 0,
      solveSeconds: 0,
      readings: [],
    };

    const unitForce = (dynamicPressureOf(setup) || setup.ambient.pressure) * setup.reference.area;
    const leastSize = this.hasWall ? LEAST_FORCE_COEFFICIENT * unitForce : 0;
    this.settling = setup.stop.steady && new Settling(setup.stop.steady, leastSize, this.before.readings);
    if (!checkpoint) this.settling?.add(0, this.settlingValues());
  }

  get endTime(): number {
    const { time, steady } = this.field.setup.stop;
    return time ?? steady?.giveUpTime ?? Number.POSITIVE_INFINITY;
  }

  get isFinished(): boolean {
    const { step, time } = this.sample;
    const lastStep = this.field.setup.stop.steps ?? Number.POSITIVE_INFINITY;
    return time >= this.endTime || step >= lastStep || this.settling?.isSettled === true;
  }

  step(): void {
    this.stepper.step(this.endTime);
    this.sample = this.measure();
    this.settling?.add(this.sample.time, this.settlingValues());
  }

  meshReport(warnings: string[]): MeshReport {
    return meshReportOf(this.field, this.stepper.hierarchy, this.resolution, warnings);
  }

  /** `seconds` is how long this sitting has been solving. */
  tally(seconds: number): Tally {
    const { before, stepper } = this;
    const counts = [stepper.cellSteps, stepper.cellSweepsSkipped, stepper.fallbacks];
    const [cellSteps, cellSweepsSkipped, fallbacks] = sumCounts(this.field.communicator, counts);
    const cellsSkipped = Math.round(cellSweepsSkipped / stepper.sweepsInStep);
    return {
      initialTotals: before.initialTotals,
      cellUpdates: before.cellUpdates + cellSteps - cellsSkipped,
      cellsSkipped: before.cellsSkipped + cellsSkipped,
      fallbacks: before.fallbacks + fallbacks,
      solveSeconds: before.solveSeconds + seconds,
      readings: this.settling?.readings ?? [],
    };
  }

  private measure(): Sample {
    const { field } = this;
    const { clock, hierarchy } = this.stepper;
    const [cells] = sumCounts(field.communicator, [hierarchy.levels.reduce((sum, level) => sum + level.gasCells, 0)]);
    const loads = this.meter.measure();
    const coefficients = coefficientsOf(field.setup, loads);
    const counts = { step: clock.steps[0], time: clock.time, cells, repairs: clock.repairs };
    return { ...counts, ...loads, ...(coefficients && { coefficients }), probes: readProbes(field) };
  }

  private settlingValues(): number[] {
    if (this.hasWall) return this.sample.force;
    const { mass, energy } = totalsOf(this.field);
    const { initialTotals } = this.before;
    return [mass / (initialTotals.mass || 1), energy / (initialTotals.energy || 1)];
  }
}
