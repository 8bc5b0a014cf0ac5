import { hancockChange, toConserved, wallFlux } from '../equations/equations';
import { Conserved, conservedAt, Primitive, STATE_BYTES, VARIABLES } from '../equations/state';
import { max, splat } from '../lanes';
import { readCells, selectedAxis, writeCells } from '../layout';
import { LANES_BYTES } from '../variant';
import { approachOf, freeze, pairOf, pressureOn, turn, turnTo } from './cut-cells';
import { CENTRE_POINT, SlopePair, slopePairOf, WALL_POINT } from './wall-slopes';

// The wall fluxes of the second-order wall. docs/method.md has the equations.

/** Of the cell's own density and pressure, anywhere in it. Only a flux sees this, so nothing is gained or lost. */
const LEAST_SHARE = 0.1;

const middle = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const point = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const lag = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const turned = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const flux = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const otherFlux = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const slope = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));

/** −Δt·A·∂W/∂x along one axis: the regular cells' Hancock predictor, turned to that axis and back. */
function findChange(linear: SlopePair, axis: i32, dtOverDx: f64, change: Primitive): void {
  turnTo(axis, linear.gas, turned);
  turnTo(axis, linear.slope(axis), slope);
  hancockChange(turned, slope.density, slope.u, slope.v, slope.w, slope.pressure, splat(dtOverDx), point);
  turnTo(3 - axis, point, change);
}

function extrapolate(linear: SlopePair, from: Primitive, to: i32, into: Primitive): void {
  for (let k = 0; k < VARIABLES; k++) into.put(k, from.at(k) + linear.rise(to, k));
  into.density = max(into.density, splat(LEAST_SHARE) * linear.gas.density);
  into.pressure = max(into.pressure, splat(LEAST_SHARE) * linear.gas.pressure);
}

/** The shared wall state is that at the wall's centroid, half-way through the step. Axis 0 is selected. */
export function freezeSecondOrderWall(
  pairs: usize,
  slopes: usize,
  count: i32,
  dtOverDx: f64,
  dtOverDy: f64,
  dtOverDz: f64,
): void {
  for (let n = 0; n < count; n += 2) {
    const linear = slopePairOf(slopes, n);
    findChange(linear, 0, dtOverDx, linear.drift(0));
    findChange(linear, 1, dtOverDy, linear.drift(1));
    findChange(linear, 2, dtOverDz, linear.drift(2));
    for (let k = 0; k < VARIABLES; k++) {
      const drift = linear.drift(0).at(k) + linear.drift(1).at(k) + linear.drift(2).at(k);
      middle.put(k, linear.gas.at(k) + splat(0.5) * drift);
    }
    extrapolate(linear, middle, WALL_POINT, point);
    freeze(pairOf(pairs, n), point);
  }
}

/** The wall flux, less its pressure, of `reference` + sign·`lag`. */
function findLaggedFlux(reference: Primitive, sign: f64, into: usize): void {
  for (let k = 0; k < VARIABLES; k++) point.put(k, reference.at(k) + splat(sign) * lag.at(k));
  turn(point, turned);
  wallFlux(turned, splat(0), conservedAt(into));
}

/**
 * Finds F_B, and what each face needs of the cell. By the middle of this sweep, each axis has had half of the step and
 * its `lead`. If the sweep `isHalved`, its other half has the opposite leads, so that what they add cancels.
 */
export function findSecondOrderWallFluxes(
  pairs: usize,
  slopes: usize,
  count: i32,
  dtOverDx: f64,
  isHalved: bool,
  leadX: f64,
  leadY: f64,
  leadZ: f64,
): void {
  for (let n = 0; n < count; n += 2) {
    const cut = pairOf(pairs, n);
    const linear = slopePairOf(slopes, n);
    findChange(linear, selectedAxis, dtOverDx / 2, middle);
    for (let k = 0; k < VARIABLES; k++) {
      middle.put(k, linear.gas.at(k) + middle.at(k));
      const ahead = splat(leadX) * linear.drift(0).at(k) + splat(leadY) * linear.drift(1).at(k);
      lag.put(k, ahead + splat(leadZ) * linear.drift(2).at(k));
    }

    // Between sweeps the gas does not quite follow the wall. Only what goes beyond that raises the pressure.
    turn(lag, turned);
    const expected = approachOf(cut, turned);
    extrapolate(linear, middle, WALL_POINT, point);
    turn(point, turned);
    const pressure = pressureOn(cut, turned, approachOf(cut, turned) - expected);

    wallFlux(turned, turned.pressure, otherFlux);
    for (let side = 0; side < 2; side++) {
      const gas = linear.faceGas(side);
      extrapolate(linear, middle, 2 * selectedAxis + side, point);
      turn(point, gas);
      wallFlux(gas, gas.pressure, flux);
      for (let k = 0; k < VARIABLES; k++) linear.fluxRise(side).put(k, flux.at(k) - otherFlux.at(k));
    }

    turn(cut.reference, turned);
    wallFlux(turned, pressure, cut.wallFlux);
    if (isHalved) {
      findLaggedFlux(cut.reference, 1, changetype<usize>(flux));
      findLaggedFlux(cut.reference, -1, changetype<usize>(otherFlux));
      for (let k = 0; k < VARIABLES; k++)
        cut.wallFlux.put(k, cut.wallFlux.at(k) + splat(0.5) * (flux.at(k) - otherFlux.at(k)));
    }
  }
}

/** As a rise from the cell's own state, so that a uniform gas keeps its bits. Axis 0 is selected. */
export function findCentreStates(pairs: usize, slopes: usize, count: i32): void {
  for (let n = 0; n < count; n += 2) {
    const cut = pairOf(pairs, n);
    const linear = slopePairOf(slopes, n);
    extrapolate(linear, linear.gas, CENTRE_POINT, point);
    toConserved(point, flux);
    toConserved(linear.gas, otherFlux);
    readCells(cut.firstCell, cut.secondCell, state);
    for (let k = 0; k < VARIABLES; k++) state.put(k, state.at(k) + (flux.at(k) - otherFlux.at(k)));
    writeCells(linear.firstCentre, linear.secondCentre, state);
  }
}

/** Puts them in the blocks for the regular sweep, once the cut cells' new states are waiting elsewhere. */
export function showCentreStates(pairs: usize, slopes: usize, count: i32): void {
  for (let n = 0; n < count; n += 2) {
    const cut = pairOf(pairs, n);
    const linear = slopePairOf(slopes, n);
    readCells(linear.firstCentre, linear.secondCentre, state);
    writeCells(cut.firstCell, cut.secondCell, state);
  }
}

/** Axis 0 is selected. */
export function findSecondOrderWallPressures(pairs: usize, slopes: usize, count: i32, pressures: usize): void {
  for (let n = 0; n < count; n += 2) {
    const linear = slopePairOf(slopes, n);
    extrapolate(linear, linear.gas, WALL_POINT, point);
    const cut = pairOf(pairs, n);
    const pressure = pressureOn(cut, point, approachOf(cut, point));
    v128.store(pressures + 8 * <usize>n, pressure);
  }
}

/** Where cell n keeps its `faceGas`, and after it its `fluxRise`. */
export function faceViewOf(slopes: usize, n: i32, side: i32): usize {
  return changetype<usize>(slopePairOf(slopes, n).faceGas(side)) + 8 * <usize>(n & 1);
}
