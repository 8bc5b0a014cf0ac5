import { norm, scaled, type Vec3 } from '../../base/vector.ts';
import type { WallCondition } from '../../case/setup.ts';
import type { Arena, Heap } from '../../kernels/heap.ts';
import type { Address, Kernels } from '../../kernels/kernels.ts';
import type { Field } from '../field.ts';
import { PairTable, type TableKernelName } from './pair-table.ts';

/** The kernel of each wall condition, from `kernels/assembly/steady/wall-conditions.ts`. */
const KERNELS: Record<WallCondition['type'], TableKernelName> = { slip: 'findSlipFluxes', wake: 'findOpenFluxes' };

const SLIP: WallCondition = { type: 'slip' };

/** Facets of a wall, each in the table of its condition, so that a plain wall pays nothing for the others. */
export class FacetFluxes {
  private readonly kernels: Kernels;
  private readonly heap: Heap;
  private readonly arena: Arena;
  private readonly tables = new Map<WallCondition['type'], PairTable>();
  private pressureArray = 0;

  constructor({ kernels, heap }: Field, arena: Arena) {
    this.kernels = kernels;
    this.heap = heap;
    this.arena = arena;
  }

  get slipCount(): number {
    return this.tableOf('slip').count;
  }

  /** Gives where its flux will be. `vector` points into the solid. */
  add(gas: Address, cellGas: Address, vector: Vec3, condition = SLIP, isSmallEdge = false): Address {
    const { kernels } = this;
    const normal = scaled(vector, norm(vector) > 0 ? 1 / norm(vector) : 0);
    return this.tableOf(condition.type).add((table, n) => {
      kernels.defineFacet(table, n, gas, cellGas, isSmallEdge, ...normal);
      if ('gas' in condition)
        kernels.holdAtFacet(table, n, condition.gas.density, ...condition.gas.velocity, condition.gas.pressure);
      return kernels.facetFluxOf(table, n);
    });
  }

  find(): void {
    for (const table of this.tables.values()) table.run();
  }

  /** On the slip facets in their order, from the fluxes that were last found. */
  slipPressures(): Float64Array {
    const { chunks, count } = this.tableOf('slip');
    this.pressureArray ||= this.arena.allocate(8 * (count + 1));
    let next = this.pressureArray;
    for (const chunk of chunks) {
      this.kernels.findFacetPressures(chunk.table, chunk.count, next);
      next += 8 * chunk.count;
    }
    return this.heap.doublesAt(this.pressureArray, count);
  }

  private tableOf(type: WallCondition['type']): PairTable {
    const { kernels } = this;
    const table =
      this.tables.get(type) ?? new PairTable(kernels, this.arena, kernels.FACETS_BYTES.value, KERNELS[type]);
    this.tables.set(type, table);
    return table;
  }
}
