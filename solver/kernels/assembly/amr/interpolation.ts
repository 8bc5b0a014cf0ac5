import { isUnphysical } from '../equations/equations';
import { Conserved, conservedAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { anyOf, splat } from '../lanes';
import { above, along, beside, cellAt, Direction, offsetOfVariable, readCells } from '../layout';
import { pair } from '../pairs';
import { settings } from '../settings';
import { loadValue } from '../stored';
import { LANES_BYTES } from '../variant';

// Between a cell and its children. Both ways conserve, and neither looks outside the block in hand. In an axisymmetric
// flow the two children along `beside` have 1 ∓ `tilt` of their mean volume.

const children = memory.data(4 * STATE_BYTES, LANES_BYTES);

/** The two children that lie side by side at (i, k) in the last cell that was refined. */
export function childrenAt(i: i32, k: i32): Conserved {
  return conservedAt(children, i + 2 * k);
}

/** 0 beside a solid, whose values are NaN. */
function minmod(a: f64, b: f64): f64 {
  if (!(a * b > 0)) return 0;
  return abs(a) < abs(b) ? a : b;
}

/**
 * From a cell's centre to its children's: a quarter of the limited slope. A cell at the block's edge takes the least
 * of the three differences inside it, which is small where a shock, no more than three cells wide, is among them.
 */
function childOffset(value: usize, direction: Direction, position: i32, extent: i32): f64 {
  if (extent < 3) return 0;
  const isEdge = position === 0 || position === extent - 1;
  const differences = isEdge ? min(3, extent - 1) : 2;
  const behind = position === 0 ? 0 : isEdge ? differences : 1;

  let address = value - <usize>behind * direction.stride;
  let slope = loadValue(address + direction.stride) - loadValue(address);
  for (let n = 1; n < differences; n++) {
    address += direction.stride;
    slope = minmod(slope, loadValue(address + direction.stride) - loadValue(address));
  }
  return 0.25 * slope;
}

/** Interpolates cell (i, j, k) of a block that has `length` × `width` × `height` cells in the domain. */
export function refineCell(
  block: usize,
  i: i32,
  j: i32,
  k: i32,
  length: i32,
  width: i32,
  height: i32,
  tilt: f64,
): void {
  const cell = cellAt(block, i, j, k);
  for (let variable = 0; variable < VARIABLES; variable++) {
    const value = cell + offsetOfVariable(variable);
    const alongStep = splat(childOffset(value, along, i, length));
    const besideStep = childOffset(value, beside, j, width);
    const aboveStep = splat(childOffset(value, above, k, height));
    const middle = splat(loadValue(value) - tilt * besideStep) + pair(-besideStep, besideStep);
    childrenAt(0, 0).put(variable, middle - alongStep - aboveStep);
    childrenAt(1, 0).put(variable, middle + alongStep - aboveStep);
    childrenAt(0, 1).put(variable, middle - alongStep + aboveStep);
    childrenAt(1, 1).put(variable, middle + alongStep + aboveStep);
  }

  let failed = splat(0);
  for (let n = 0; n < 4; n++) failed = failed | isUnphysical(conservedAt(children, n));
  if (!anyOf(failed)) return;
  settings.fallbacks++;
  for (let n = 0; n < 4; n++) readCells(cell, cell, conservedAt(children, n));
}

function sumBeside(value: usize, tilt: f64): f64 {
  const inner = loadValue(value);
  const outer = loadValue(value + beside.stride * beside.used);
  return inner + outer + tilt * (outer - inner);
}

/** The mean of the children that start at a cell. Summed in pairs, so that equal values give that value exactly. */
export function meanOfChildren(cell: usize, variable: i32, tilt: f64): f64 {
  const lower = cell + offsetOfVariable(variable);
  const upper = lower + above.stride * above.used;
  const lowerSum = sumBeside(lower, tilt) + sumBeside(lower + along.stride, tilt);
  const upperSum = sumBeside(upper, tilt) + sumBeside(upper + along.stride, tilt);
  return 0.125 * (lowerSum + upperSum);
}
