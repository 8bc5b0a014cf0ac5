import { Conserved, conservedAt, Primitive, primitiveAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { offsetOfLine, pencilAt } from '../layout';
import { storeValue } from '../stored';

// The scratch that one pencil passes through, small enough to stay in the first-level cache.

/** Of the wall's vectors, which the overriding fluxes lie in. */
const PAIR_BYTES: usize = 16;

export const MAX_CHAIN_CELLS = 64;
const SLOT_BYTES = 3 * STATE_BYTES;
const slab = memory.data((MAX_CHAIN_CELLS + 5) * SLOT_BYTES, 64);

@unmanaged
export class Slot {
  get gas(): Primitive {
    return primitiveAt(changetype<usize>(this), 0);
  }
  /** The gas at the low face, half a step on. */
  get low(): Primitive {
    return primitiveAt(changetype<usize>(this), 1);
  }
  get high(): Primitive {
    return primitiveAt(changetype<usize>(this), 2);
  }
  /** Through the low face. It takes the place of the gas, which is spent by then. */
  get flux(): Conserved {
    return conservedAt(changetype<usize>(this), 0);
  }
  get next(): Slot {
    return changetype<Slot>(changetype<usize>(this) + SLOT_BYTES);
  }
  get previous(): Slot {
    return changetype<Slot>(changetype<usize>(this) - SLOT_BYTES);
  }
}

/** Cells −2 and −1 are ghosts. */
export function slotAt(cell: i32): Slot {
  return changetype<Slot>(slab + <usize>(cell + 2) * SLOT_BYTES);
}

/** Replaces the flux that a regular cell sees through a face that it shares with a cut cell. */
@unmanaged
class FluxOverride {
  next: usize;
  flux: usize;
  face: i32;
  laneOffset: usize;
}

export const FLUX_OVERRIDE_BYTES = offsetof<FluxOverride>();

/** Adds an override to a block's table, for face `face` of the line of cells (j, k) along the selected axis. */
export function defineFluxOverride(address: usize, table: usize, face: i32, j: i32, k: i32, flux: usize): void {
  const head = table + 4 * <usize>pencilAt(j, k);
  const entry = changetype<FluxOverride>(address);
  entry.next = load<usize>(head);
  entry.flux = flux;
  entry.face = face;
  entry.laneOffset = offsetOfLine(j);
  store<usize>(head, address);
}

export function applyFluxOverrides(table: usize, pencil: i32, firstCell: i32): void {
  for (let address = load<usize>(table + 4 * <usize>pencil); address; ) {
    const entry = changetype<FluxOverride>(address);
    const flux = slotAt(firstCell + entry.face).flux;
    for (let k = 0; k < VARIABLES; k++) {
      storeValue(flux.addressOf(k) + entry.laneOffset, load<f64>(entry.flux + <usize>k * PAIR_BYTES));
    }
    address = entry.next;
  }
}
