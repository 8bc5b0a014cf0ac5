import { isUnphysical, soundSpeed, toConserved, toPrimitive } from './equations';
import { all, countOf, first, greatest, magnitude, second } from './lanes';
import { variableStride } from './layout';
import { Conserved, conservedAt, primitiveAt, VARIABLES } from './state';

// Passes over a whole block of `cells` cells, in the order of its memory and in the grid's own axes.

const scratch = memory.data(2 * 80, 16);
const state = conservedAt(scratch, 0);
const gas = primitiveAt(scratch, 1);

let finiteCells = 0;

export function readRun(cell: usize, into: Conserved): void {
  into.set(
    v128.load(cell),
    v128.load(cell + variableStride),
    v128.load(cell + 2 * variableStride),
    v128.load(cell + 3 * variableStride),
    v128.load(cell + 4 * variableStride),
  );
}

/** The greatest (|u| + a)/Δx over cells and axes: the Courant number of a unit of time. */
export function fastestRate(block: usize, cells: i32, perX: f64, perY: f64, perZ: f64): f64 {
  let fastest = all(0);
  let finite = 0;
  for (let cell = block, end = block + 8 * <usize>cells; cell < end; cell += 16) {
    readRun(cell, state);
    toPrimitive(state, gas);
    const sound = soundSpeed(gas);
    const alongX = (magnitude(gas.u) + sound) * all(perX);
    const alongY = (magnitude(gas.v) + sound) * all(perY);
    const alongZ = (magnitude(gas.w) + sound) * all(perZ);
    const rate = greatest(alongX, greatest(alongY, alongZ));
    fastest = greatest(fastest, rate);
    finite += countOf(rate + magnitude(gas.density) < all(Infinity));
  }
  finiteCells += finite;
  return max(first(fastest), second(fastest));
}

/** How many cells `fastestRate` has found to be finite since the last call. */
export function takeFiniteCells(): i32 {
  const count = finiteCells;
  finiteCells = 0;
  return count;
}

/** The first cell from `start` on that is not positive, or −1. */
export function findUnphysical(block: usize, start: i32, cells: i32): i32 {
  for (let cell = start & ~1; cell < cells; cell += 2) {
    readRun(block + 8 * <usize>cell, state);
    const lanes = i64x2.bitmask(isUnphysical(state));
    if (lanes & 1 && cell >= start) return cell;
    if (lanes & 2) return cell + 1;
  }
  return -1;
}

function convertBlock(into: usize, block: usize, cells: i32, isToPrimitive: bool): void {
  const source = conservedAt(scratch, isToPrimitive ? 0 : 1);
  const result = conservedAt(scratch, isToPrimitive ? 1 : 0);
  for (let offset: usize = 0; offset < 8 * <usize>cells; offset += 16) {
    readRun(block + offset, source);
    if (isToPrimitive) toPrimitive(state, gas);
    else toConserved(gas, state);
    for (let k = 0; k < VARIABLES; k++) v128.store(into + offset + <usize>k * variableStride, result.at(k));
  }
}

export function blockToPrimitive(into: usize, block: usize, cells: i32): void {
  convertBlock(into, block, cells, true);
}

export function blockToConserved(into: usize, block: usize, cells: i32): void {
  convertBlock(into, block, cells, false);
}
