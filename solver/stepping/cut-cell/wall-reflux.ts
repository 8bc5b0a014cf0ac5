import type { Axis } from '../../base/vector.ts';
import { VARIABLES } from '../../gas/variables.ts';
import type { Address } from '../../kernels/kernels.ts';
import type { Cell } from '../../mesh/mesh.ts';
import type { Block } from '../../mesh/tree/block-tree.ts';
import { widenedRound } from '../../mesh/wall/small-cells.ts';
import { FluxRegisters } from '../amr/flux-registers.ts';
import { HaloExchange } from '../halo-exchange.ts';
import type { FaceSide, FaceTable, WallContext } from './face-table.ts';
import { Merging } from './merging.ts';

const REGISTER_BYTES = 8 * VARIABLES;

/** A coarse cell with less volume than this share of a face is too small for that face's correction, and is merged. */
const LEAST_DEPTH = 0.5;

/** A cut face between two levels, as one of them holds it. */
interface Crossing {
  coarse: Cell;
  fine: Cell;
  axis: Axis;
  /** 1 if the coarse cell is on the right. */
  coarseLane: number;
  own: FaceSide;
  /** Δt·F/Δx, summed over the coarse step. */
  register: Address;
}

const inOneOrder = (a: Crossing, b: Crossing): number =>
  a.coarse.id - b.coarse.id || a.fine.id - b.fine.id || a.coarseLane - b.coarseLane;

/**
 * Where the wall crosses levels, each level finds the flux of a cut face by itself, from the other's latest state. This
 * records those fluxes, and then gives the coarse cell the fine level's in place of its own.
 */
export class WallReflux {
  private readonly coarseRegisters: FluxRegisters;
  private readonly fineRegisters: FluxRegisters;
  private readonly context: WallContext;
  private readonly toCoarser: Crossing[] = [];
  private readonly toFiner: Crossing[] = [];
  private readonly byAxis: Crossing[][];
  private readonly refluxedBlocks: Set<Block>;
  private readonly exchange: HaloExchange;
  private fineSums: Address[] = [];
  private finer: WallReflux | undefined;
  private merging: Merging | undefined;

  constructor(context: WallContext, tables: readonly FaceTable[]) {
    const { field, level, arena } = context;
    this.context = context;
    this.exchange = new HaloExchange(field);
    this.coarseRegisters = new FluxRegisters(field.kernels, arena);
    this.fineRegisters = new FluxRegisters(field.kernels, arena);
    for (const { list, sides } of tables) {
      list.forEach(({ sides: [left, right], axis }, n) => {
        if (!left || !right || left.block.level === right.block.level) return;
        const coarseLane = right.block.level < left.block.level ? 1 : 0;
        const [coarse, fine] = coarseLane ? [right, left] : [left, right];
        const isCoarse = coarse.block.level === level;
        const own = sides[n][isCoarse ? coarseLane : 1 - coarseLane];
        const register = (isCoarse ? this.coarseRegisters : this.fineRegisters).allocate(REGISTER_BYTES);
        (isCoarse ? this.toFiner : this.toCoarser).push({ coarse, fine, axis, coarseLane, own, register });
      });
    }
    const all = [...this.toCoarser.sort(inOneOrder), ...this.toFiner.sort(inOneOrder)];
    this.refluxedBlocks = new Set(this.toFiner.map(({ coarse }) => coarse.block));
    this.byAxis = tables.map((_, axis) => all.filter((crossing) => crossing.axis === axis));
  }

  /** Collective. */
  connect(finer: WallReflux): void {
    const { field, arena } = this.context;
    const local = finer.toCoarser.filter(({ coarse }) => field.owns(coarse.block));
    for (const { coarse, register } of finer.toCoarser) {
      if (!field.owns(coarse.block)) this.exchange.send(coarse.block.owner, register, REGISTER_BYTES);
    }
    let next = 0;
    this.fineSums = this.toFiner.map(({ fine }) => {
      if (field.owns(fine.block)) return local[next++].register;
      const register = arena.allocate(REGISTER_BYTES);
      this.exchange.receive(fine.block.owner, register, REGISTER_BYTES);
      return register;
    });
    const shallow = this.toFiner.filter(
      ({ coarse: { shape }, axis, coarseLane }) =>
        shape.volumeFraction < LEAST_DEPTH * shape.apertures[2 * axis + 1 - coarseLane],
    );
    this.merging = new Merging(
      field,
      arena,
      [...new Set(shallow.map(({ coarse }) => coarse))].map((cell) => widenedRound(field.mesh, cell)),
    );
    this.finer = finer;
  }

  /** As this level starts a step that the finer one will follow. */
  clear(): void {
    this.coarseRegisters.clear();
    this.finer?.fineRegisters.clear();
  }

  /** Once the faces across this axis have their fluxes. */
  record(axis: Axis, dtOverDx: number): void {
    const { doubles } = this.context.field.heap;
    for (const { own, register } of this.byAxis[axis]) {
      for (let k = 0; k < VARIABLES; k++) {
        const flux = doubles[own.wallFlux / 8 + 2 * k] + doubles[own.excess / 8 + 2 * k] / own.aperture;
        doubles[register / 8 + k] += dtOverDx * flux;
      }
    }
  }

  /** Collective, once the finer level has caught up. Adds the blocks that it changes to `suspects`. */
  apply(suspects: Set<Block>): void {
    if (!this.finer) return;
    const { field } = this.context;
    const { valueBytes, variableStride } = field.layout;
    this.exchange.run();
    const { doubles, values } = field.heap;
    this.toFiner.forEach(({ coarse, axis, coarseLane, own, register }, n) => {
      const gain = ((2 * coarseLane - 1) * own.aperture) / coarse.shape.volumeFraction;
      for (let k = 0; k < VARIABLES; k++) {
        // Fluxes are turned to their axis, and the fine register is divided by the fine spacing.
        const variable = k === 0 || k === 4 ? k : 1 + ((axis + k - 1) % 3);
        const change = 0.5 * doubles[this.fineSums[n] / 8 + k] - doubles[register / 8 + k];
        values[(own.state + variable * variableStride) / valueBytes] += gain * change;
      }
    });
    for (const block of this.refluxedBlocks) {
      field.markChanged(block);
      suspects.add(block);
    }
    this.merging?.apply(suspects);
  }
}
