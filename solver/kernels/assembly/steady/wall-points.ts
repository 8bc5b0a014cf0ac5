import { Primitive, primitiveAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { abs, Lanes, max, min, one, splat, sqrt, swappedInPairs, tiny } from '../lanes';
import { prefetch } from '../prefetch';
import { laneOf, loadStates, recordOf, sizeOfRecord, splatState, stateAfter, storeAddress } from '../records';
import { Slopes, settings } from '../settings';
import { LANES_BYTES } from '../variant';
import { reconstructFaces } from './reconstruction';

// The gas at the faces, the facets and the middle of each cell near a wall.

export const MOST_NEIGHBOURS = 64;
/** Of the cell's own density and pressure, anywhere in it. Only a flux sees this, so nothing is gained or lost. */
const LEAST_FRACTION = 0.1;
/** A cell whose gas changes by this fraction on the way to a point keeps half of that change. */
const STEEP = 0.45;
/** Of a variable's own size. With none, every smooth peak at the wall is clipped, and a stagnation point is one. */
const LEEWAY = 0.02;

const own = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const other = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const third = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const rise = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
/** How far the neighbours reach below and above the cell's own values, and how far its faces do. */
const lowest = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const highest = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const fall = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const climb = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const limiter = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const differences = memory.data(MOST_NEIGHBOURS * STATE_BYTES, LANES_BYTES);

/**
 * A cell whose gas at each of some points is its own, plus a weighted sum of its neighbours' differences from it. For each
 * pair of points, `weights` holds 1 for one that is on a face and 0 for any other, and then a weight for each neighbour.
 */
@unmanaged
class Fit {
  gas: usize;
  neighbours: usize;
  neighbourCount: i32;
  weights: usize;
  points: usize;
  pairCount: i32;
}

export const FIT_BYTES = offsetof<Fit>();

function fitAt(table: usize, n: i32): Fit {
  return changetype<Fit>(table + <usize>n * FIT_BYTES);
}

export function defineFit(
  table: usize,
  n: i32,
  gas: usize,
  neighbours: usize,
  neighbourCount: i32,
  weights: usize,
  points: usize,
  pairCount: i32,
): void {
  const fit = fitAt(table, n);
  fit.gas = gas;
  fit.neighbours = neighbours;
  fit.neighbourCount = neighbourCount;
  fit.weights = weights;
  fit.points = points;
  fit.pairCount = pairCount;
}

function prefetchFit(fit: Fit): void {
  prefetch(fit.neighbours, sizeof<usize>() * <usize>fit.neighbourCount);
  prefetch(fit.weights, LANES_BYTES * <usize>(fit.pairCount * (fit.neighbourCount + 1)));
  prefetch(fit.points, STATE_BYTES * <usize>fit.pairCount);
}

function clear(gas: Primitive): void {
  for (let k = 0; k < VARIABLES; k++) gas.put(k, splat(0));
}

function findDifferences(fit: Fit): void {
  clear(lowest);
  clear(highest);
  for (let n = 0; n < fit.neighbourCount; n++) {
    splatState(load<usize>(fit.neighbours + sizeof<usize>() * <usize>n), other);
    for (let k = 0; k < VARIABLES; k++) {
      const difference = other.at(k) - own.at(k);
      primitiveAt(differences, n).put(k, difference);
      lowest.put(k, min(lowest.at(k), difference));
      highest.put(k, max(highest.at(k), difference));
    }
  }
}

function scaleOf(variable: i32, speed: Lanes): Lanes {
  return variable > 0 && variable < 4 ? speed : own.at(variable);
}

/** Leaves each point's rise from the cell's own gas in its place. Gives the square of the greatest, relative to that gas. */
function findRises(fit: Fit): Lanes {
  const perDensity = one() / own.density;
  const perPressure = one() / own.pressure;
  let steepest = splat(0);
  clear(fall);
  clear(climb);
  for (let pair = 0, weight = fit.weights; pair < fit.pairCount; pair++, weight += LANES_BYTES) {
    const isFace = v128.load(weight);
    let density = splat(0);
    let u = splat(0);
    let v = splat(0);
    let w = splat(0);
    let pressure = splat(0);
    for (let n = 0; n < fit.neighbourCount; n++) {
      weight += LANES_BYTES;
      const factor = v128.load(weight);
      const difference = primitiveAt(differences, n);
      density = density + factor * difference.density;
      u = u + factor * difference.u;
      v = v + factor * difference.v;
      w = w + factor * difference.w;
      pressure = pressure + factor * difference.pressure;
    }
    rise.set(density, u, v, w, pressure);
    primitiveAt(fit.points, pair).copy(rise);
    for (let k = 0; k < VARIABLES; k++) {
      fall.put(k, min(fall.at(k), isFace * rise.at(k)));
      climb.put(k, max(climb.at(k), isFace * rise.at(k)));
    }
    const ofState = max(abs(density) * perDensity, abs(pressure) * perPressure);
    steepest = max(steepest, ofState * ofState + (u * u + v * v + w * w) * own.density * perPressure);
  }
  return max(steepest, swappedInPairs(steepest));
}

/**
 * No face may lie outside the range of the neighbours by more than a leeway. This is Barth and Jespersen's limiter, with
 * its corner rounded as Michalak and Ollivier-Gooch round it (J. Comput. Phys. 228, 2009).
 */
function fractionWithinRange(variable: i32, leeway: Lanes): Lanes {
  const below = (leeway - lowest.at(variable)) / (tiny() - fall.at(variable));
  const above = (leeway + highest.at(variable)) / (tiny() + climb.at(variable));
  const ofLane = min(splat(1.5), min(below, above));
  const room = min(ofLane, swappedInPairs(ofLane));
  return room - splat(4.0 / 27) * room * room * room;
}

export function reconstructPoints(table: usize, count: i32): void {
  for (let n = 0; n < count; n++) {
    const fit = fitAt(table, n);
    if (n + 1 < count) prefetchFit(fitAt(table, n + 1));
    splatState(fit.gas, own);
    findDifferences(fit);
    const steepness = findRises(fit) * splat(1 / (STEEP * STEEP));
    // A strong shock gets no slope.
    const smoothness = one() / (one() + steepness * steepness);
    const speed = sqrt(own.pressure / own.density);
    for (let k = 0; k < VARIABLES; k++) {
      const inRange =
        settings.slopes === Slopes.VanLeer ? fractionWithinRange(k, splat(LEEWAY) * scaleOf(k, speed)) : one();
      limiter.put(k, smoothness * inRange);
    }
    for (let pair = 0; pair < fit.pairCount; pair++) {
      const point = primitiveAt(fit.points, pair);
      for (let k = 0; k < VARIABLES; k++) point.put(k, own.at(k) + limiter.at(k) * point.at(k));
      point.density = max(point.density, splat(LEAST_FRACTION) * own.density);
      point.pressure = max(point.pressure, splat(LEAST_FRACTION) * own.pressure);
    }
  }
}

/** Two regular cells, each between another and the middle of a cut cell. The gas at their faces with those follows. */
@unmanaged
class Lines {
  firstFar: usize;
  secondFar: usize;
  firstGas: usize;
  secondGas: usize;
  firstCentre: usize;
  secondCentre: usize;
}

export const LINES_BYTES = sizeOfRecord<Lines>(1);

export function defineLine(table: usize, n: i32, far: usize, gas: usize, centre: usize): void {
  const record = recordOf<usize>(table, n, LINES_BYTES);
  storeAddress(record + offsetof<Lines>('firstFar'), n & 1, far);
  storeAddress(record + offsetof<Lines>('firstGas'), n & 1, gas);
  storeAddress(record + offsetof<Lines>('firstCentre'), n & 1, centre);
}

export function lineGasOf(table: usize, n: i32): usize {
  return laneOf(stateAfter(recordOf<Lines>(table, n, LINES_BYTES), 0), n);
}

/** As the regular cells' own kernel would. */
export function reconstructLines(table: usize, count: i32): void {
  for (let n = 0; n < count; n += 2) {
    const lines = recordOf<Lines>(table, n, LINES_BYTES);
    loadStates(lines.firstFar, lines.secondFar, 0, other);
    loadStates(lines.firstGas, lines.secondGas, 0, own);
    loadStates(lines.firstCentre, lines.secondCentre, 0, third);
    reconstructFaces(other, own, third, rise, primitiveAt(stateAfter(lines, 0)));
  }
}
