import { axesOf } from '../../base/vector.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address, Kernels } from '../../kernels/kernels.ts';
import type { Field } from '../field.ts';
import { PairTable } from './pair-table.ts';

// Finite volumes of any shape, for the cut cells and for the aggregates alike.

/** Faces across the grid's axes, each between two gases. */
export class FaceFluxes {
  private readonly kernels: Kernels;
  private readonly tables: PairTable[];

  constructor({ kernels, setup }: Field, arena: Arena) {
    this.kernels = kernels;
    this.tables = axesOf(setup.dimension).map(
      () => new PairTable(kernels, arena, kernels.FACES_BYTES.value, 'findFaceFluxes'),
    );
  }

  /** Gives where its flux will be. For `mixing`, see the kernels' `addMixing`. */
  add(axis: number, leftGas: Address, rightGas: Address, mixing: number): Address {
    return this.tables[axis].add((table, n) => {
      this.kernels.defineFace(table, n, leftGas, rightGas, mixing);
      return this.kernels.faceFluxOf(table, n);
    });
  }

  find(): void {
    for (const [axis, table] of this.tables.entries()) table.run(axis);
  }
}

/** One flux's part in a residual. That of a facet has no axis. */
export interface Inflow {
  flux: Address;
  axis?: number;
  weight: number;
}

/** Cells whose residuals are sums of inflows. */
export class Balances {
  private readonly kernels: Kernels;
  private readonly arena: Arena;
  private readonly table: PairTable;

  constructor({ kernels }: Field, arena: Arena) {
    this.kernels = kernels;
    this.arena = arena;
    this.table = new PairTable(kernels, arena, 2 * kernels.BALANCE_BYTES.value, 'balanceCutCells');
  }

  add(cell: Address, gas: Address, inflows: readonly Inflow[]): void {
    const { kernels } = this;
    const list = this.arena.allocate(inflows.length * kernels.INFLOW_BYTES.value);
    for (const [n, { flux, axis = kernels.FACET_AXIS.value, weight }] of inflows.entries())
      kernels.defineInflow(list, n, flux, axis, weight);
    this.table.add((table, n) => {
      kernels.defineBalance(table, n, cell, gas, list, inflows.length);
      return 0;
    });
  }

  /** Each sum waits in the table until it is stored. */
  find(): void {
    this.table.run();
  }

  store(): void {
    this.table.run(0, 'storeCutResiduals');
  }
}
