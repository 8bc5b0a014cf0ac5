import type { Axis } from '../base/vector.ts';
import { ACROSS } from '../kernels/block-layout.ts';
import { Arena } from '../kernels/heap.ts';
import type { Address } from '../kernels/kernels.ts';
import type { Cell } from '../mesh/mesh.ts';
import type { Block } from '../mesh/tree/block-tree.ts';
import { unflatten } from '../mesh/tree/nodes.ts';
import type { Field } from './field.ts';

/** What the regular cells' kernels need to know of the wall: which cells are cut, and the fluxes through their faces. */
export class WallMarks {
  private readonly field: Field;
  private readonly arena: Arena;
  private readonly cutMasks = new Map<Block, Address>();
  private readonly overrides = [0, 1, 2].map(() => new Map<Block, Address>());

  constructor(field: Field) {
    const { layout, heap, mesh } = field;
    this.field = field;
    this.arena = new Arena(heap);
    for (const block of field.ownBlocks().filter(({ atWall }) => atWall)) {
      const mask = this.arena.filled(8 * Math.ceil(layout.cells / 8), 0);
      const bytes = new Uint8Array(heap.words.buffer, mask, layout.cells);
      for (const { slot } of mesh.cutCellsIn(block)) if (slot < layout.cells) bytes[slot] = 1;
      this.cutMasks.set(block, mask);
    }
  }

  /** A byte for each of a block's cells, set where it is cut; or 0. */
  cutMaskOf(block: Block): Address {
    return this.cutMasks.get(block) ?? 0;
  }

  /** 0 unless the block has regular cells beside cut ones. */
  fluxOverridesOf(block: Block, axis: Axis): Address {
    return this.overrides[axis].get(block) ?? 0;
  }

  /** A regular cell is to take the flux at this address through its low (0) or high (1) face. */
  overrideFlux({ block, slot }: Cell, axis: Axis, side: number, flux: Address): void {
    const { kernels, layout } = this.field;
    const table = this.overrides[axis].get(block) ?? this.arena.filled(8 * layout.pencils(axis), 0);
    this.overrides[axis].set(block, table);
    const at = unflatten(slot, layout.shape);
    const [beside, above] = ACROSS[axis];
    kernels.selectAxis(axis);
    const entry = this.arena.allocate(kernels.FLUX_OVERRIDE_BYTES.value);
    kernels.defineFluxOverride(entry, table, at[axis] + side, at[beside], at[above], flux);
  }
}
