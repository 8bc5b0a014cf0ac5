import { InputError } from '../base/input-error.ts';
import { dot } from '../base/vector.ts';
import type { Panel, WallFlow } from '../boundary-layer/panel.ts';
import type { Setup } from '../case/setup.ts';
import { isSubsonicStream } from '../case/setup.ts';
import type { Model } from '../geometry/model.ts';
import { type Resolution, resolutionOf } from '../geometry/resolution.ts';
import { buildMesh } from '../mesh/build-mesh.ts';
import { finestLattice, unfoldedGrid } from '../mesh/tree/grid.ts';
import { type Communicator, fromLeader, sumCounts } from '../parallel/communicator.ts';
import { gatherFrame } from '../results/capture.ts';
import type { Checkpoint, Tally } from '../results/checkpoint.ts';
import { attachedDragOf, type SolvedFlow } from '../results/drag/drag-parts.ts';
import { gatherPanels, wallFlowOf } from '../results/drag/wall-flow.ts';
import { totalsOf } from '../results/field-measures.ts';
import type { Frame } from '../results/frame.ts';
import { coefficientsOf, LoadMeter } from '../results/loads.ts';
import { meshReportOf } from '../results/mesh-report.ts';
import { readProbes } from '../results/probes.ts';
import type { MeshReport, Sample } from '../results/report.ts';
import { Field } from '../stepping/field.ts';
import { StartingFlow } from '../stepping/start.ts';
import { Stepper, startingClock } from '../stepping/stepper.ts';
import { refinementOf, restore } from './resume.ts';
import { quantitiesOf, readingOf } from './settled-quantities.ts';
import { Settling } from './settling.ts';
import { withScheme } from './vessel-warning.ts';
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
  readonly hasWall: boolean;
  /** Its flow only serves to start a finer mesh. */
  readonly isPreliminary: boolean;
  settling: Settling | undefined;
  /** Of the present state. */
  sample: Sample;
  private before: Tally;
  private readonly meter: LoadMeter;
  private readonly resolution: Resolution;

  /** With `final`, this is a coarser mesh on the way to that one, whose findings are those that matter. */
  constructor(
    { setup, model, folder, seed }: Problem,
    communicator: Communicator,
    checkpoint?: Checkpoint,
    final?: Simulation,
  ) {
    this.model = model;
    this.isPreliminary = final !== undefined;
    const start = seed ? new WarmStart(setup, folder, seed) : new StartingFlow(setup, folder);
    const mesh = buildMesh(setup, model, communicator, (skeleton) =>
      checkpoint ? refinementOf(checkpoint, skeleton) : start.nodesToRefine(skeleton),
    );
    this.resolution =
      final?.resolution ?? withScheme(resolutionOf(model, finestLattice(unfoldedGrid(mesh.grid))), setup.scheme);
    this.field = new Field(setup, mesh, communicator);
    if (checkpoint) restore(this.field, checkpoint);
    else start.fill(this.field);

    this.stepper = new Stepper(this.field, checkpoint?.clock ?? startingClock(mesh.grid.finestLevel));
    this.meter = new LoadMeter(this.field, this.stepper.hierarchy.walls);
    this.hasWall =
      communicator.max(Math.max(...this.stepper.hierarchy.walls.map((wall) => wall?.cells.length ?? 0))) > 0;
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
      ...(seed && { isWarm: true }),
    };
    this.startSettling();
  }

  get endTime(): number {
    const { time, steady } = this.field.setup.stop;
    return time ?? (this.stepper.clock.since ?? 0) + (steady?.giveUpTime ?? Number.POSITIVE_INFINITY);
  }

  get isFinished(): boolean {
    const { step, time } = this.sample;
    const { stop } = this.field.setup;
    if (time >= this.endTime || step >= (stop.steps ?? Number.POSITIVE_INFINITY)) return true;
    return !!this.settling && (this.settling.isSettled || (stop.time === undefined && this.settling.isOscillating));
  }

  step(): void {
    this.stepper.step(this.endTime);
    this.sample = this.measure();
    this.settling?.add(this.sample.time, this.settlingValues());
  }

  /** Goes on from where a coarser mesh ended, with that mesh's flow in `frame`. */
  takeOver(coarser: Simulation, frame: Frame): void {
    const { field, stepper } = this;
    const start = new WarmStart(field.setup, '', { frame, ambient: field.setup.ambient });
    stepper.hierarchy.refit(start.nodesToRefine(field.mesh.tree.skeleton), 0);
    start.fill(field);
    for (const block of field.ownBlocks()) field.markChanged(block);

    const { time, steps, repairs, refluxRepairs } = coarser.stepper.clock;
    Object.assign(stepper.clock, { time, since: time, repairs, refluxRepairs });
    stepper.clock.steps[0] = stepper.clock.regriddedAt[0] = steps[0];
    const { initialTotals } = this.before;
    const tally = coarser.tally(0);
    const drag = coarser.measureDrag(attachedDragOf);
    const coarserAttachedDrags = drag === undefined ? undefined : [...(tally.coarserAttachedDrags ?? []), drag];
    this.before = { ...tally, initialTotals, readings: [], isWarm: coarser.settling?.isSettled, coarserAttachedDrags };
    this.sample = this.measure();
    this.startSettling();
  }

  /** Collective. */
  panels(): Panel[] {
    return gatherPanels(this.field, this.stepper.hierarchy.walls);
  }

  /** Undefined with no boundary layer or no wall. A caller that has the `panels` spares gathering them again. */
  measureDrag<Drag>(
    measure: (flow: WallFlow, solved: SolvedFlow) => Drag,
    options = this.field.setup.boundaryLayer,
    panels?: Panel[],
  ): Drag | undefined {
    const { setup, mesh, communicator } = this.field;
    const flow = options && wallFlowOf(setup, options, mesh.grid, panels ?? this.panels());
    if (!flow || flow.panels.length === 0) return undefined;
    const frame = isSubsonicStream(setup) ? gatherFrame(this.field, 0, 0) : undefined;
    return fromLeader(communicator, () => measure(flow, { setup, force: this.sample.force, frame }));
  }

  meshReport(warnings: string[]): MeshReport {
    return meshReportOf(this.field, this.stepper.hierarchy, this.resolution, warnings);
  }

  /** `seconds` is how long this launch has been solving. */
  tally(seconds: number): Tally {
    const { before, stepper } = this;
    const counts = [stepper.cellSteps, stepper.cellSweepsSkipped, stepper.fallbacks, stepper.statesBeyondTables];
    const [cellSteps, cellSweepsSkipped, fallbacks, beyond] = sumCounts(this.field.communicator, counts);
    const statesBeyondTables = (before.statesBeyondTables ?? 0) + beyond;
    const cellsSkipped = Math.round(cellSweepsSkipped / stepper.sweepsInStep);
    return {
      initialTotals: before.initialTotals,
      cellUpdates: before.cellUpdates + cellSteps - cellsSkipped,
      cellsSkipped: before.cellsSkipped + cellsSkipped,
      fallbacks: before.fallbacks + fallbacks,
      solveSeconds: before.solveSeconds + seconds,
      readings: this.settling?.readings ?? [],
      ...(this.field.setup.gas.model && { statesBeyondTables }),
      ...(before.isWarm && { isWarm: true }),
      ...(before.coarserAttachedDrags && { coarserAttachedDrags: before.coarserAttachedDrags }),
    };
  }

  private startSettling(): void {
    const { setup } = this.field;
    const { readings, isWarm } = this.before;
    this.settling =
      setup.stop.steady && new Settling(setup.stop.steady, quantitiesOf(setup, this.hasWall), readings, isWarm);
    if (readings.length === 0) this.settling?.add(this.sample.time, this.settlingValues());
  }

  private measure(): Sample {
    const { field } = this;
    const { clock, hierarchy } = this.stepper;
    const [cells] = sumCounts(field.communicator, [hierarchy.levels.reduce((sum, level) => sum + level.gasCells, 0)]);
    const loads = this.meter.measure();
    if (field.farVortex && field.setup.windAxes) field.farVortex.lift = dot(loads.force, field.setup.windAxes.lift);
    const coefficients = coefficientsOf(field.setup, loads);
    const counts = { step: clock.steps[0], time: clock.time, cells, repairs: clock.repairs };
    return { ...counts, ...loads, ...(coefficients && { coefficients }), probes: readProbes(field) };
  }

  private settlingValues(): number[] {
    return readingOf(this.field, this.hasWall ? this.sample : undefined, this.before.initialTotals);
  }
}
