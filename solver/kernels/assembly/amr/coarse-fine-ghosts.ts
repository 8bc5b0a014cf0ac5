import { isUnphysical } from '../equations/equations';
import { Conserved, conservedAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { countOf, half, isNumber, LANES, Lanes, select, splat, swappedInPairs } from '../lanes';
import { above, beside, cellAt, ghostAt, pencilAt, pencilCount, readLines, selectAxis } from '../layout';
import { settings } from '../settings';
import { LANES_BYTES, Real } from '../variant';

// Brings the ghosts at a change of level to the time, and to the stage of the splitting, of the cells beside them.

const lower = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const upper = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));

export function blendHalos(axis: i32, halo: usize, before: usize, after: usize, share: f64): void {
  selectAxis(axis);
  for (let offset: usize = 0, end = <usize>pencilCount() * 2 * STATE_BYTES; offset < end; offset += LANES_BYTES) {
    const start = v128.load(before + offset);
    v128.store(halo + offset, start + splat(share) * (v128.load(after + offset) - start));
  }
}

/** Copies a layer as a step starts, less the cut cells that `cutMask` marks: their gas may be from the far side of a wall. */
export function keepStartLayer(axis: i32, startLayer: usize, block: usize, layer: i32, cutMask: usize): void {
  selectAxis(axis);
  for (let k = 0; k < above.size; k++) {
    for (let j = 0; j < beside.size; j += LANES) {
      const kept = conservedAt(startLayer, pencilAt(j, k));
      readLines(cellAt(block, layer, j, k), kept);
      for (let lane = 0; cutMask && lane < min(LANES, beside.size - j); lane++) {
        if (load<u8>(cutMask + cellAt(0, layer, j + lane, k) / sizeof<Real>()))
          store<Real>(kept.addressOf(0) + <usize>lane * sizeof<Real>(), <Real>NaN);
      }
    }
  }
}

/** What the sweeps of this step have done to the cells of a layer; NaN where there is no regular cell. */
function findChange(startLayer: usize, block: usize, layer: i32, j: i32, k: i32, change: Conserved): void {
  const cell = cellAt(block, layer, j, k);
  const before = conservedAt(startLayer, pencilAt(j, k));
  const isRegular = before.at(0) > splat(0);
  readLines(cell, change);
  for (let n = 0; n < VARIABLES; n++) change.put(n, select(isRegular, change.at(n) - before.at(n), splat(NaN)));
}

/** Leaves out one that is NaN. */
function meanOf(a: Lanes, b: Lanes): Lanes {
  return select(isNumber(a), select(isNumber(b), half() * (a + b), a), b);
}

function shiftGhosts(halo: usize, startGhosts: usize, pencil: i32, change: Conserved): void {
  for (let depth = 0; depth < 2; depth++) {
    const start = ghostAt(startGhosts, pencil, depth);
    const ghost = ghostAt(halo, pencil, depth);
    for (let n = 0; n < VARIABLES; n++) ghost.put(n, start.at(n) + change.at(n));
    const failed = isUnphysical(ghost);
    if (!countOf(failed)) continue;
    settings.fallbacks += countOf(failed);
    for (let n = 0; n < VARIABLES; n++) ghost.put(n, select(failed, start.at(n), ghost.at(n)));
  }
}

/**
 * Brings ghosts from the start of a step to the present stage of the splitting, by giving them the change that the
 * earlier sweeps made in the cells beside them. `startLayer` holds those as they were. The change is a mean over two
 * cells each way: a cell's own would come back to it with the stream, and make a chequered pattern grow.
 */
export function stageGhosts(halo: usize, startGhosts: usize, startLayer: usize, block: usize, layer: i32): void {
  for (let k = 0; k < above.size; k += 2) {
    for (let j = 0; j < beside.size; j += LANES) {
      findChange(startLayer, block, layer, j, k, lower);
      if (above.used) findChange(startLayer, block, layer, j, k + 1, upper);
      for (let n = 0; n < VARIABLES; n++) {
        const own = above.used ? meanOf(lower.at(n), upper.at(n)) : lower.at(n);
        const mean = meanOf(own, swappedInPairs(own));
        lower.put(n, select(isNumber(mean), mean, splat(0)));
      }
      shiftGhosts(halo, startGhosts, pencilAt(j, k), lower);
      if (above.used) shiftGhosts(halo, startGhosts, pencilAt(j, k + 1), lower);
    }
  }
}
