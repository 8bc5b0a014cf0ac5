import { childrenAt, meanOfChildren } from '../amr/interpolation';
import { ghostOfLine, halfOf, offsetOf } from '../amr/levels';
import { isUnphysical } from '../equations/gas';
import { VARIABLES } from '../equations/state';
import { anyOf, first, isNumber, Lanes, select, splat } from '../lanes';
import { above, along, beside, cellAt, Direction, offsetOfVariable, readCells, selectAxis } from '../layout';
import { pair, second } from '../pairs';
import { settings } from '../settings';
import { loadValue, storeRun } from '../stored';
import { SMOOTH, vanAlbada } from './reconstruction';

// A fine block's ghosts in a steady run. They follow a parabola through the fine cells and two coarse ones, and the
// coarse cells' slopes along the face.

/** The two differences that give a cell its slope along a face, and their weights. At a block's edge both lie inside it. */
@unmanaged
class Stencil {
  start: isize;
  stride: usize;
  firstWeight: f64;

  place(direction: Direction, position: i32, extent: i32): void {
    const behind = position === 0 ? 0 : position === extent - 1 ? 2 : 1;
    this.stride = extent < 3 ? 0 : direction.stride;
    this.start = -(<isize>(<usize>behind * this.stride));
    this.firstWeight = 1.5 - behind;
  }

  valueAt(value: usize, n: usize): f64 {
    return loadValue(value + <usize>this.start + n * this.stride);
  }
}

const sideways = changetype<Stencil>(memory.data(offsetof<Stencil>(), 8));
const upwards = changetype<Stencil>(memory.data(offsetof<Stencil>(), 8));

/** From a cell's centre to its children's: a quarter of the limited slope, and nothing beside a solid. */
function childOffset(a: Lanes, b: Lanes, weightOfA: Lanes, thresholdSquared: Lanes): Lanes {
  const slope = (b + weightOfA * (a - b)) * vanAlbada(a * b, a * a + b * b, thresholdSquared);
  return select(isNumber(slope), splat(0.25) * slope, splat(0));
}

/** `childrenAt(0, k)` becomes the ghosts that touch the fine block, and `childrenAt(1, k)` those behind them. */
function interpolate(cell: usize, further: usize, fineCells: usize): void {
  const density = loadValue(cell);
  const energy = loadValue(cell + offsetOfVariable(4));
  for (let k = 0; k < VARIABLES; k++) {
    const value = cell + offsetOfVariable(k);
    const own = loadValue(value);
    const threshold = splat(SMOOTH * SMOOTH * (k === 0 ? density : energy) * (k === 4 ? energy : density));
    const before = pair(sideways.valueAt(value, 0), upwards.valueAt(value, 0));
    const middle = pair(sideways.valueAt(value, 1), upwards.valueAt(value, 1));
    const after = pair(sideways.valueAt(value, 2), upwards.valueAt(value, 2));
    const across = childOffset(
      middle - before,
      after - middle,
      pair(sideways.firstWeight, upwards.firstWeight),
      threshold,
    );
    const behind = splat(own - loadValue(further + offsetOfVariable(k)));
    const inwards = childOffset(behind, splat(meanOfChildren(fineCells, k, 0) - own), splat(0.5), threshold);
    const row = splat(own) + pair(-first(across), first(across));
    const up = splat(second(across));
    childrenAt(0, 0).put(k, row - up + inwards);
    childrenAt(1, 0).put(k, row - up - inwards);
    childrenAt(0, 1).put(k, row + up + inwards);
    childrenAt(1, 1).put(k, row + up - inwards);
  }
  let failed = splat(0);
  for (let n = 0; n < 4; n++) failed = failed | isUnphysical(childrenAt(n & 1, n >> 1));
  if (!anyOf(failed)) return;
  settings.fallbacks++;
  for (let n = 0; n < 4; n++) readCells(cell, cell, childrenAt(n & 1, n >> 1));
}

/** From the coarse block on the fine one's low (0) or high (1) side. The fine layers `near` and `near` + 1 lie at that face. */
export function fillFineGhosts(
  axis: i32,
  halo: usize,
  coarse: usize,
  fine: usize,
  near: i32,
  side: i32,
  j0: i32,
  k0: i32,
  length: i32,
  width: i32,
  height: i32,
): void {
  selectAxis(axis);
  for (let k = 0; k < halfOf(above); k++) {
    upwards.place(above, k0 + k, height);
    for (let j = 0; j < halfOf(beside); j++) {
      sideways.place(beside, j0 + j, width);
      const cell = cellAt(coarse, side ? 0 : length - 1, j0 + j, k0 + k);
      interpolate(cell, side ? cell + along.stride : cell - along.stride, cellAt(fine, near, 2 * j, 2 * k));
      for (let upper = 0; upper <= above.used; upper++) {
        for (let layer = 0; layer < 2; layer++) {
          const ghost = ghostOfLine(halo, 2 * j, 2 * k + upper, layer);
          for (let n = 0; n < VARIABLES; n++) storeRun(ghost + offsetOf(n), childrenAt(layer, upper).at(n));
        }
      }
    }
  }
}
