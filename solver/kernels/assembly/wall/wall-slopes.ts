import { soundSpeed, toPrimitive } from '../equations/equations';
import { Conserved, conservedAt, Primitive, primitiveAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { abs, Lanes, max, min, select, splat } from '../lanes';
import { readCells } from '../layout';
import { recordOf, sizeOfRecord, stateAfter, storeAddress, storeLanes } from '../records';
import { Slopes, settings } from '../settings';
import { LANES_BYTES } from '../variant';
import { pairOf } from './cut-cells';

// For the second-order wall, the gas in a cut cell is linear. These records match those of `cut-cells.ts` one to one.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const neighbour = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const lowest = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const highest = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
/** The slopes along each axis, while they are added up. */
const sums = memory.data(3 * STATE_BYTES, LANES_BYTES);

/** The points of a cell: the middles of its open faces are 0 to 5. */
export const WALL_POINT = 6;
export const CENTRE_POINT = 7;

/** Of a variable's own size. With none, every smooth peak at the wall is clipped, and a stagnation point is one. */
const LEEWAY = 0.02;

/** A vector of each of two cells. */
@unmanaged
class Vectors {
  x: Lanes;
  y: Lanes;
  z: Lanes;

  along(axis: i32): Lanes {
    return v128.load(changetype<usize>(this) + <usize>axis * LANES_BYTES);
  }
}

/** One neighbour of each of two cells, and its weight in their slope along each axis. */
@unmanaged
class Neighbours extends Vectors {
  firstCell: usize;
  secondCell: usize;
}

export const NEIGHBOUR_BYTES = sizeOfRecord<Neighbours>(0);

const STATES = 11;
const POINTS = 8;

/** Its states follow it, and then the offsets of its points. */
@unmanaged
export class SlopePair {
  /** Each holds the state at the middle of the whole cell, which is where a regular neighbour takes it to be. */
  firstCentre: usize;
  secondCentre: usize;
  stencil: usize;
  stencilSize: i32;

  /** At the centroid. This, the slopes and the drifts are in the grid's own axes. */
  get gas(): Primitive {
    return primitiveAt(stateAfter(this, 0));
  }
  /** The change across a whole cell. */
  slope(axis: i32): Primitive {
    return primitiveAt(stateAfter(this, 1), axis);
  }
  /** What the sweeps along an axis are expected to add over the whole step. */
  drift(axis: i32): Primitive {
    return primitiveAt(stateAfter(this, 4), axis);
  }
  /** At the low (0) or high (1) face, half-way through the sweep in hand, and turned to it. */
  faceGas(side: i32): Primitive {
    return primitiveAt(stateAfter(this, 7), 2 * side);
  }
  /** The flux of that gas, less that of the gas at the wall. */
  fluxRise(side: i32): Conserved {
    return conservedAt(stateAfter(this, 8), 2 * side);
  }
  /** From the centroid, in cells. */
  offset(point: i32): Vectors {
    return changetype<Vectors>(stateAfter(this, STATES) + <usize>point * offsetof<Vectors>());
  }
  neighbours(index: i32): Neighbours {
    return changetype<Neighbours>(this.stencil + <usize>index * NEIGHBOUR_BYTES);
  }
  rise(point: i32, variable: i32): Lanes {
    const offset = this.offset(point);
    return (
      this.slope(0).at(variable) * offset.x +
      this.slope(1).at(variable) * offset.y +
      this.slope(2).at(variable) * offset.z
    );
  }
}

export const SLOPE_PAIR_BYTES = sizeOfRecord<SlopePair>(STATES) + POINTS * offsetof<Vectors>();

export function slopePairOf(slopes: usize, cell: i32): SlopePair {
  return recordOf<SlopePair>(slopes, cell, SLOPE_PAIR_BYTES);
}

/** Both cells of a pair give the same `stencil`, with room for `size` neighbours. */
export function defineSlopes(slopes: usize, n: i32, centreCell: usize, stencil: usize, size: i32): void {
  const linear = slopePairOf(slopes, n);
  storeAddress(changetype<usize>(linear) + offsetof<SlopePair>('firstCentre'), n & 1, centreCell);
  linear.stencil = stencil;
  linear.stencilSize = size;
}

export function placeCellPoint(slopes: usize, n: i32, point: i32, x: f64, y: f64, z: f64): void {
  storeLanes(changetype<usize>(slopePairOf(slopes, n).offset(point)), n & 1, x, y, z);
}

export function defineNeighbour(slopes: usize, n: i32, index: i32, cell: usize, x: f64, y: f64, z: f64): void {
  const record = changetype<usize>(slopePairOf(slopes, n).neighbours(index));
  storeLanes(record, n & 1, x, y, z);
  storeAddress(record + offsetof<Neighbours>('firstCell'), n & 1, cell);
}

/** Also finds how far the neighbours reach below and above the cell's own values. */
function fit(linear: SlopePair): void {
  for (let k = 0; k < VARIABLES; k++) {
    for (let axis = 0; axis < 3; axis++) primitiveAt(sums, axis).put(k, splat(0));
    lowest.put(k, splat(0));
    highest.put(k, splat(0));
  }
  for (let index = 0; index < linear.stencilSize; index++) {
    const member = linear.neighbours(index);
    readCells(member.firstCell, member.secondCell, state);
    toPrimitive(state, neighbour);
    for (let k = 0; k < VARIABLES; k++) {
      const difference = neighbour.at(k) - linear.gas.at(k);
      for (let axis = 0; axis < 3; axis++) {
        const sum = primitiveAt(sums, axis);
        sum.put(k, sum.at(k) + difference * member.along(axis));
      }
      lowest.put(k, min(lowest.at(k), difference));
      highest.put(k, max(highest.at(k), difference));
    }
  }
  for (let axis = 0; axis < 3; axis++) linear.slope(axis).copy(primitiveAt(sums, axis));
}

/** Barth and Jespersen's: no face may lie outside the range of the neighbours, by more than a leeway. */
function shareWithinRange(linear: SlopePair, variable: i32): Lanes {
  const isVelocity = variable > 0 && variable < 4;
  const leeway = splat(LEEWAY) * (isVelocity ? soundSpeed(linear.gas) : linear.gas.at(variable));
  let fall = splat(0);
  let climb = splat(0);
  for (let face = 0; face < 6; face++) {
    const rise = linear.rise(face, variable);
    fall = min(fall, rise);
    climb = max(climb, rise);
  }
  const floor = lowest.at(variable) - leeway;
  const ceiling = highest.at(variable) + leeway;
  return min(select(fall < floor, floor / fall, splat(1)), select(climb > ceiling, ceiling / climb, splat(1)));
}

function steepness(linear: SlopePair, variable: i32): Lanes {
  return abs(linear.slope(0).at(variable)) + abs(linear.slope(1).at(variable)) + abs(linear.slope(2).at(variable));
}

/** Falls to nothing as the change across a cell goes from a half to a whole of the value: a strong shock gets no slope. */
function shareForSmoothness(linear: SlopePair): Lanes {
  const gas = linear.gas;
  const speeds = steepness(linear, 1) + steepness(linear, 2) + steepness(linear, 3);
  const ofState = max(steepness(linear, 0) / gas.density, steepness(linear, 4) / gas.pressure);
  const steepest = max(ofState, speeds / soundSpeed(gas));
  return max(splat(0), min(splat(1), splat(2) - splat(2) * steepest));
}

function scaleSlopes(linear: SlopePair, variable: i32, share: Lanes): void {
  for (let axis = 0; axis < 3; axis++) linear.slope(axis).put(variable, share * linear.slope(axis).at(variable));
}

/**
 * Reads each cell's gas. Unless it `refits`, it keeps the slopes, as far as they are still gentle for that gas. Axis 0
 * is selected.
 */
export function findSlopes(pairs: usize, slopes: usize, count: i32, refits: bool): void {
  for (let n = 0; n < count; n += 2) {
    const cut = pairOf(pairs, n);
    const linear = slopePairOf(slopes, n);
    readCells(cut.firstCell, cut.secondCell, state);
    toPrimitive(state, linear.gas);
    if (refits) fit(linear);
    const smooth = shareForSmoothness(linear);
    const isLimited = refits && settings.slopes === Slopes.VanLeer;
    for (let k = 0; k < VARIABLES; k++)
      scaleSlopes(linear, k, isLimited ? smooth * shareWithinRange(linear, k) : smooth);
  }
}
