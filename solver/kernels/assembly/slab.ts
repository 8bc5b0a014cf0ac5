import { offsetOfLine, pencilAt } from './layout';
import { Conserved, conservedAt, LANES_BYTES, Primitive, primitiveAt, STATE_BYTES, VARIABLES } from './state';
import { storeValue } from './stored';

// The scratch that one pencil passes through, small enough to stay in the first-level cache.

export const MAX_CHAIN_CELLS = 64;
const SLOT_BYTES = 3 * STATE_BYTES;
const slab = memory.data((MAX_CHAIN_CELLS + 5) * 240, 64);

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
class Patch {
  next: usize;
  flux: usize;
  face: i32;
  laneOffset: usize;
}

export const PATCH_BYTES = offsetof<Patch>();

/** Adds a patch to a block's table, for face `face` of the line of cells (j, k) along the selected axis. */
export function definePatch(address: usize, table: usize, face: i32, j: i32, k: i32, flux: usize): void {
  const head = table + 4 * <usize>pencilAt(j, k);
  const patch = changetype<Patch>(address);
  patch.next = load<usize>(head);
  patch.flux = flux;
  patch.face = face;
  patch.laneOffset = offsetOfLine(j);
  store<usize>(head, address);
}

export function applyPatches(table: usize, pencil: i32, firstCell: i32): void {
  for (let address = load<usize>(table + 4 * <usize>pencil); address; ) {
    const patch = changetype<Patch>(address);
    const flux = slotAt(firstCell + patch.face).flux;
    for (let k = 0; k < VARIABLES; k++) {
      storeValue(flux.addressOf(k) + patch.laneOffset, load<f64>(patch.flux + <usize>k * LANES_BYTES));
    }
    address = patch.next;
  }
}
