import { isBeyondTables } from '../equations/air-tables';
import { isUnphysical, soundSpeed, toConserved, toPrimitive } from '../equations/equations';
import { Conserved, Primitive, STATE_BYTES, VARIABLES } from '../equations/state';
import { abs, bitsOf, countOf, LANES, max, maxOf, splat, storeAsSingles } from '../lanes';
import { changesOf, readUnturned, variableStride } from '../layout';
import { alignedSizeOf } from '../records';
import { settings } from '../settings';
import { VALUE_BYTES } from '../stored';
import { IS_REAL_AIR, LANES_BYTES } from '../variant';

// Passes over a whole block of `cells` cells, in the order of its memory and in the grid's own axes.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const gas = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));

/**
 * The greatest (|u| + a)/Δx over cells and axes: the Courant number of a unit of time. NaN unless just `gasCells` of the
 * cells are finite.
 */
function fastestRate(block: usize, cells: i32, gasCells: i32, perX: f64, perY: f64, perZ: f64): f64 {
  let fastest = splat(0);
  let finite = 0;
  for (let cell = block, end = block + VALUE_BYTES * <usize>cells; cell < end; cell += LANES_BYTES) {
    readUnturned(cell, state);
    toPrimitive(state, gas);
    const sound = soundSpeed(gas);
    const alongX = (abs(gas.u) + sound) * splat(perX);
    const alongY = (abs(gas.v) + sound) * splat(perY);
    const alongZ = (abs(gas.w) + sound) * splat(perZ);
    const rate = max(alongX, max(alongY, alongZ));
    fastest = max(fastest, rate);
    finite += countOf(rate + abs(gas.density) < splat(Infinity));
    if (IS_REAL_AIR) settings.statesBeyondTables += countOf(isBeyondTables(gas.density, gas.pressure));
  }
  return finite === gasCells ? maxOf(fastest) : NaN;
}

/** A page's rate, as it was after so many changes of its block. It starts as zeros. */
@unmanaged
class KnownRate {
  rate: f64;
  changes: i32;
  isKnown: bool;
}

export const KNOWN_RATE_BYTES = alignedSizeOf<KnownRate>(sizeof<f64>());

/** The same for a page of a block, found again only if the block has changed. */
export function rateOfPage(
  record: usize,
  block: usize,
  page: usize,
  cells: i32,
  gasCells: i32,
  perX: f64,
  perY: f64,
  perZ: f64,
): f64 {
  const known = changetype<KnownRate>(record);
  if (!known.isKnown || known.changes !== changesOf(block)) {
    known.rate = fastestRate(page, cells, gasCells, perX, perY, perZ);
    known.changes = changesOf(block);
    known.isKnown = true;
  }
  return known.rate;
}

/** The first cell from `start` on that is not positive, or −1. */
export function findUnphysical(block: usize, start: i32, cells: i32): i32 {
  for (let cell = start; cell < cells; cell += LANES) {
    readUnturned(block + VALUE_BYTES * <usize>cell, state);
    const failed = bitsOf(isUnphysical(state));
    if (failed) return cell + ctz(failed) < cells ? cell + ctz(failed) : -1;
  }
  return -1;
}

function convertBlock(into: usize, block: usize, cells: i32, isToPrimitive: bool): void {
  const source = isToPrimitive ? state : changetype<Conserved>(gas);
  const result = isToPrimitive ? changetype<Conserved>(gas) : state;
  for (let offset: usize = 0; offset < VALUE_BYTES * <usize>cells; offset += LANES_BYTES) {
    readUnturned(block + offset, source);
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

/** The primitive variables as a frame has them: in single precision, one after another with no padding. */
export function blockToFrame(into: usize, block: usize, cells: i32): void {
  const stride = 4 * <usize>cells;
  for (let cell: usize = 0; cell < <usize>cells; cell += LANES) {
    readUnturned(block + VALUE_BYTES * cell, state);
    toPrimitive(state, gas);
    const value = into + 4 * cell;
    storeAsSingles(value, gas.density);
    storeAsSingles(value + stride, gas.u);
    storeAsSingles(value + 2 * stride, gas.v);
    storeAsSingles(value + 3 * stride, gas.w);
    storeAsSingles(value + 4 * stride, gas.pressure);
  }
}
