import { isUnphysical } from './equations';
import { childrenAt, meanOfChildren, splitCell } from './interpolation';
import { all, countOf, first, pick, second } from './lanes';
import {
  above,
  along,
  beside,
  cellAt,
  Direction,
  ghostAt,
  offsetOfVariable,
  pencilAt,
  pencilCount,
  readCells,
  writeCells,
} from './layout';
import { settings } from './settings';
import { conservedAt, VARIABLES } from './state';

// What passes between a coarse block and a fine one. The fine block covers the half of the coarse one that starts
// at coarse cell (i0, j0, k0).

const scratch = memory.data(80, 16);

function halfOf(direction: Direction): i32 {
  return direction.size >> direction.used;
}

export function splitBlock(
  fine: usize,
  coarse: usize,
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
        splitCell(coarse, i0 + i, j0 + j, k0 + k, length, width, height);
        for (let child = 0; child < 2 << above.used; child++) {
          const cell = cellAt(fine, 2 * i + (child & 1), 2 * j, 2 * k + (child >> 1));
          writeCells(cell, cell + beside.stride * beside.used, childrenAt(child & 1, child >> 1));
        }
      }
    }
  }
}

export function mergeBlock(coarse: usize, fine: usize, i0: i32, j0: i32, k0: i32): void {
  for (let k = 0; k < halfOf(above); k++) {
    for (let j = 0; j < halfOf(beside); j++) {
      for (let i = 0; i < halfOf(along); i++) {
        const cell = cellAt(coarse, i0 + i, j0 + j, k0 + k);
        const children = cellAt(fine, 2 * i, 2 * j, 2 * k);
        for (let n = 0; n < VARIABLES; n++) store<f64>(cell + offsetOfVariable(n), meanOfChildren(children, n));
      }
    }
  }
}

/** A fine block's ghosts, from the coarse block on its low (0) or high (1) side. */
export function interpolateGhosts(
  halo: usize,
  coarse: usize,
  side: i32,
  j0: i32,
  k0: i32,
  length: i32,
  width: i32,
  height: i32,
): void {
  for (let k = 0; k < halfOf(above); k++) {
    for (let j = 0; j < halfOf(beside); j++) {
      splitCell(coarse, side ? 0 : length - 1, j0 + j, k0 + k, length, width, height);
      for (let upper = 0; upper <= above.used; upper++) {
        const pencil = pencilAt(2 * j, 2 * k + upper);
        ghostAt(halo, pencil, 0).copy(childrenAt(1 - side, upper));
        ghostAt(halo, pencil, 1).copy(childrenAt(side, upper));
      }
    }
  }
}

/** Part of a coarse block's ghosts: the means of the fine layers that start at `near` and at `far`. */
export function averageGhosts(halo: usize, fine: usize, near: i32, far: i32, j0: i32, k0: i32): void {
  for (let k = 0; k < halfOf(above); k++) {
    for (let j = 0; j < halfOf(beside); j++) {
      for (let layer = 0; layer < 2; layer++) {
        const ghost = ghostAt(halo, pencilAt(j0 + j, k0 + k), layer);
        const children = cellAt(fine, layer ? far : near, 2 * j, 2 * k);
        const laneOffset = 8 * <usize>((j0 + j) & 1);
        for (let n = 0; n < VARIABLES; n++) store<f64>(ghost.addressOf(n) + laneOffset, meanOfChildren(children, n));
      }
    }
  }
}

export function blendHalos(halo: usize, before: usize, after: usize, share: f64): void {
  for (let offset: usize = 0, end = <usize>pencilCount() * 160; offset < end; offset += 16) {
    const start = v128.load(before + offset);
    v128.store(halo + offset, start + all(share) * (v128.load(after + offset) - start));
  }
}

/**
 * Brings ghosts from the start of a step to the present stage of the splitting, by giving them the change that the
 * earlier sweeps made in the cell beside them. `startLayers` holds that cell as it was.
 */
export function stageGhosts(halo: usize, startGhosts: usize, startLayers: usize, block: usize, layer: i32): void {
  const now = conservedAt(scratch);
  for (let k = 0; k < above.size; k++) {
    for (let j = 0; j < beside.size; j += 2) {
      const pencil = pencilAt(j, k);
      const cell = cellAt(block, layer, j, k);
      const before = ghostAt(startLayers, pencil, 0);
      readCells(cell, cell + beside.stride, now);
      for (let depth = 0; depth < 2; depth++) {
        const start = ghostAt(startGhosts, pencil, depth);
        const ghost = ghostAt(halo, pencil, depth);
        for (let n = 0; n < VARIABLES; n++) ghost.put(n, start.at(n) + (now.at(n) - before.at(n)));
        const failed = isUnphysical(ghost);
        if (!countOf(failed)) continue;
        settings.fallbacks += countOf(failed);
        for (let n = 0; n < VARIABLES; n++) ghost.put(n, pick(failed, start.at(n), ghost.at(n)));
      }
    }
  }
}

/**
 * Gives a layer of coarse cells the flux that the fine block saw in place of their own. `inwards` is +1 if the face
 * is on their low side. Returns whether any is no longer positive.
 */
export function reflux(
  coarse: usize,
  layer: i32,
  inwards: f64,
  coarseRegister: usize,
  fineRegister: usize,
  j0: i32,
  k0: i32,
): bool {
  const state = conservedAt(scratch);
  let failures = 0;
  for (let k = 0; k < halfOf(above); k++) {
    for (let j = 0; j < halfOf(beside); j++) {
      const cell = cellAt(coarse, layer, j0 + j, k0 + k);
      const own = conservedAt(coarseRegister, pencilAt(j0 + j, k0 + k));
      const lower = conservedAt(fineRegister, pencilAt(2 * j, 2 * k));
      const upper = conservedAt(fineRegister, pencilAt(2 * j, 2 * k + above.used));
      readCells(cell, cell, state);
      for (let n = 0; n < VARIABLES; n++) {
        // The mean of four fine faces, halved because their registers are divided by the fine spacing.
        const sums = lower.at(n) + upper.at(n);
        const fine = 0.125 * (first(sums) + (beside.used ? second(sums) : first(sums)));
        const ownFlux = (j0 + j) & 1 ? second(own.at(n)) : first(own.at(n));
        state.put(n, state.at(n) + all(inwards * (fine - ownFlux)));
      }
      writeCells(cell, cell, state);
      failures += countOf(isUnphysical(state));
    }
  }
  return failures > 0;
}
