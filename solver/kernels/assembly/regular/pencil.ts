import { toPrimitive } from '../equations/equations';
import { Conserved, conservedAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { Lanes } from '../lanes';
import { along, ghostAt, readLines, selectedAxis, variableStride } from '../layout';
import { LANES_BYTES } from '../variant';
import { linkAt } from './link';
import { applyFluxOverrides, slotAt } from './slab';

// Between a chain of blocks and the slab: a pencil's gas goes in, and its fluxes are shared with the wall and the next level.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));

const CACHE_LINE = 64;
const sink = memory.data(4);

function readPencil(chain: usize, offset: usize, length: i32, isAlongX: bool): void {
  const stride = along.stride;
  let slot = slotAt(0);
  for (let link = 0, done = 0; done < length; link++, done += along.size) {
    let cell = linkAt(chain, link).block + offset;
    for (const end = slotAt(min(done + along.size, length)); slot !== end; slot = slot.next, cell += stride) {
      readLines(cell, state, isAlongX);
      toPrimitive(state, slot.gas);
    }
  }
}

/** With no halo, the gas beyond an end is known to be that of its last cell. */
function readGhosts(halo: usize, pencil: i32, last: i32, outwards: i32): void {
  for (let layer = 0; layer < 2; layer++) {
    const ghost = slotAt(last + outwards * (layer + 1)).gas;
    if (halo) toPrimitive(ghostAt(halo, pencil, layer), ghost);
    else ghost.copy(slotAt(last).gas);
  }
}

export function loadPencil(
  chain: usize,
  offset: usize,
  pencil: i32,
  length: i32,
  lowHalo: usize,
  highHalo: usize,
): void {
  if (selectedAxis === 0) readPencil(chain, offset, length, true);
  else readPencil(chain, offset, length, false);
  readGhosts(lowHalo, pencil, 0, -1);
  readGhosts(highHalo, pencil, length - 1, 1);
}

/** Adds up Δt·F/Δx on a face where the level changes, for refluxing. */
function record(register: usize, pencil: i32, flux: Conserved, dtOverDx: Lanes): void {
  const sum = conservedAt(register, pencil);
  for (let k = 0; k < VARIABLES; k++) sum.put(k, sum.at(k) + dtOverDx * flux.at(k));
}

/** Takes the wall's fluxes at the faces of cut cells, and records those at the ends where the level changes. */
export function shareFluxes(
  chain: usize,
  pencil: i32,
  length: i32,
  lowRegister: usize,
  highRegister: usize,
  dtOverDx: Lanes,
): void {
  for (let link = 0; link * along.size < length; link++) {
    const overrides = linkAt(chain, link).overrides;
    if (overrides) applyFluxOverrides(overrides, pencil, link * along.size);
  }
  if (lowRegister) record(lowRegister, pencil, slotAt(0).flux, dtOverDx);
  if (highRegister) record(highRegister, pencil, slotAt(length).flux, dtOverDx);
}

export class Prefetch {
  /** Pencils hop through memory in a way that the processor cannot foresee, so each block is first touched in order. */
  @noinline
  static chain(chain: usize, length: i32): void {
    let touched = 0;
    for (let link = 0; link * along.size < length; link++) {
      const block = linkAt(chain, link).block;
      for (let line = block, end = block + VARIABLES * variableStride; line < end; line += CACHE_LINE) {
        touched |= load<i32>(line);
      }
    }
    store<i32>(sink, touched);
  }
}
