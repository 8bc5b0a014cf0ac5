import { isUnphysical } from '../equations/equations';
import { Conserved, STATE_BYTES, VARIABLES } from '../equations/state';
import { countOf, first, splat } from '../lanes';
import {
  above,
  along,
  beside,
  cellAt,
  Direction,
  markChanged,
  offsetOfLine,
  offsetOfVariable,
  pencilAt,
  readCells,
  selectAxis,
  writeCells,
} from '../layout';
import { second } from '../pairs';
import { loadRun, loadValue, storeRun, storeValue, VALUE_BYTES } from '../stored';
import { LANES_BYTES, PENCIL_BYTES } from '../variant';
import { childrenAt, meanOfChildren, refineCell } from './interpolation';

// What passes between a coarse block and a fine one. The fine block covers the half of the coarse one that starts
// at coarse cell (i0, j0, k0). `radius` is that of the centre of the coarse block's line j = 0, in its own cells, where
// `beside` is the radial direction of an axisymmetric flow; otherwise it is 0.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));

function tiltAt(radius: f64, j: i32): f64 {
  return radius ? 0.25 / (radius + j) : 0;
}

export function halfOf(direction: Direction): i32 {
  return direction.size >> direction.used;
}

/** Where line j's first value lies, in state number `state` of a halo or a register. For an even j, the next line's follows. */
function valueOfLine(states: usize, state: i32, j: i32): usize {
  return states + <usize>(VARIABLES * state) * PENCIL_BYTES + offsetOfLine(j);
}

export function ghostOfLine(halo: usize, j: i32, k: i32, layer: i32): usize {
  return valueOfLine(halo, 2 * pencilAt(j, k) + layer, j);
}

function registerOfLine(register: usize, j: i32, k: i32): usize {
  return valueOfLine(register, pencilAt(j, k), j);
}

/** From a line's first value to that of a variable. */
export function offsetOf(variable: i32): usize {
  return <usize>variable * PENCIL_BYTES;
}

export function refineBlock(
  fine: usize,
  coarse: usize,
  radius: f64,
  i0: i32,
  j0: i32,
  k0: i32,
  length: i32,
  width: i32,
  height: i32,
): void {
  for (let k = 0; k < min(halfOf(above), height - k0); k++) {
    for (let j = 0; j < min(halfOf(beside), width - j0); j++) {
      for (let i = 0; i < min(halfOf(along), length - i0); i++) {
        refineCell(coarse, i0 + i, j0 + j, k0 + k, length, width, height, tiltAt(radius, j0 + j));
        for (let child = 0; child < 2 << above.used; child++) {
          const cell = cellAt(fine, 2 * i + (child & 1), 2 * j, 2 * k + (child >> 1));
          writeCells(cell, cell + beside.stride * beside.used, childrenAt(child & 1, child >> 1));
        }
      }
    }
  }
}

export function coarsenBlock(coarse: usize, fine: usize, radius: f64, i0: i32, j0: i32, k0: i32): void {
  for (let k = 0; k < halfOf(above); k++) {
    for (let j = 0; j < halfOf(beside); j++) {
      for (let i = 0; i < halfOf(along); i++) {
        const cell = cellAt(coarse, i0 + i, j0 + j, k0 + k);
        const children = cellAt(fine, 2 * i, 2 * j, 2 * k);
        for (let n = 0; n < VARIABLES; n++)
          storeValue(cell + offsetOfVariable(n), meanOfChildren(children, n, tiltAt(radius, j0 + j)));
      }
    }
  }
}

/** A fine block's ghosts, from the coarse block on its low (0) or high (1) side. */
export function interpolateGhosts(
  axis: i32,
  halo: usize,
  coarse: usize,
  side: i32,
  j0: i32,
  k0: i32,
  length: i32,
  width: i32,
  height: i32,
): void {
  selectAxis(axis);
  for (let k = 0; k < halfOf(above); k++) {
    for (let j = 0; j < halfOf(beside); j++) {
      refineCell(coarse, side ? 0 : length - 1, j0 + j, k0 + k, length, width, height, 0);
      for (let upper = 0; upper <= above.used; upper++) {
        const near = ghostOfLine(halo, 2 * j, 2 * k + upper, 0);
        const far = ghostOfLine(halo, 2 * j, 2 * k + upper, 1);
        for (let n = 0; n < VARIABLES; n++) {
          storeRun(near + offsetOf(n), childrenAt(1 - side, upper).at(n));
          storeRun(far + offsetOf(n), childrenAt(side, upper).at(n));
        }
      }
    }
  }
}

/** Part of a coarse block's ghosts: the means of the fine layers that start at `near` and at `far`. */
export function averageGhosts(axis: i32, halo: usize, fine: usize, near: i32, far: i32, j0: i32, k0: i32): void {
  selectAxis(axis);
  for (let k = 0; k < halfOf(above); k++) {
    for (let j = 0; j < halfOf(beside); j++) {
      for (let layer = 0; layer < 2; layer++) {
        const ghost = ghostOfLine(halo, j0 + j, k0 + k, layer);
        let children = cellAt(fine, layer ? far : near, 2 * j, 2 * k);
        // The far layers may reach into a solid.
        if (!(meanOfChildren(children, 0, 0) > -Infinity)) children = cellAt(fine, near, 2 * j, 2 * k);
        for (let n = 0; n < VARIABLES; n++) storeValue(ghost + offsetOf(n), meanOfChildren(children, n, 0));
      }
    }
  }
}

/**
 * Gives a layer of coarse cells the flux that the fine block saw in place of their own. `inwards` is the face's area
 * over a cell's section, and negative if the face is on their high side. Returns whether any is no longer positive.
 * `cutMask`, unless it is 0, has a byte for each cell, which is set for those that the wall refluxes instead.
 */
export function reflux(
  axis: i32,
  coarse: usize,
  cutMask: usize,
  layer: i32,
  inwards: f64,
  coarseRegister: usize,
  fineRegister: usize,
  radius: f64,
  j0: i32,
  k0: i32,
): bool {
  selectAxis(axis);
  markChanged(coarse);
  let failures = 0;
  for (let k = 0; k < halfOf(above); k++) {
    for (let j = 0; j < halfOf(beside); j++) {
      const cell = cellAt(coarse, layer, j0 + j, k0 + k);
      if (cutMask && load<u8>(cutMask + (cell - coarse) / VALUE_BYTES)) continue;
      const own = registerOfLine(coarseRegister, j0 + j, k0 + k);
      const lower = registerOfLine(fineRegister, 2 * j, 2 * k);
      const upper = registerOfLine(fineRegister, 2 * j, 2 * k + above.used);
      readCells(cell, cell, state);
      for (let n = 0; n < VARIABLES; n++) {
        // The mean of four fine faces, halved because their registers are divided by the fine spacing.
        const sums = loadRun(lower + offsetOf(n)) + loadRun(upper + offsetOf(n));
        const inner = first(sums);
        const outer = beside.used ? second(sums) : inner;
        const fine = 0.125 * (inner + outer + tiltAt(radius, j0 + j) * (outer - inner));
        state.put(n, state.at(n) + splat(inwards * (fine - loadValue(own + offsetOf(n)))));
      }
      writeCells(cell, cell, state);
      failures += countOf(isUnphysical(state));
    }
  }
  return failures > 0;
}
