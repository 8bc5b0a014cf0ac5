import {
  isUnphysical,
  pitotPressure,
  soundSpeed,
  starDensity,
  toPrimitive,
  wallFlux,
  wallPressure,
} from '../equations/equations';
import { acousticDamping } from '../equations/low-mach';
import { Conserved, conservedAt, Primitive, primitiveAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { anyOf, Lanes, max, min, select, splat, sqrt } from '../lanes';
import { readCells, selectedAxis, writeCells } from '../layout';
import { loadPair } from '../pairs';
import { settings } from '../settings';
import { addRadialSource } from '../sources/axisymmetric';
import { LANES_BYTES } from '../variant';

// Wall facets are kept two to a record, one in each lane: facet n is lane n % 2 of record ⌊n / 2⌋. A cut cell's first
// facet also holds what the update of the cell needs.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const gas = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const turned = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));

/** A frozen state that ran into the wall faster than this share of the sound speed would drain its cell in a sweep. */
const FASTEST_APPROACH = 0.25;

const NORMAL: usize = 2 * STATE_BYTES;
const VOLUME_FRACTION: usize = NORMAL + 3 * LANES_BYTES;
const RESPONSE: usize = VOLUME_FRACTION + LANES_BYTES;
const IS_EDGE: usize = RESPONSE + LANES_BYTES;
const CELLS: usize = IS_EDGE + LANES_BYTES;
const FACES: usize = CELLS + 8;
export const CUT_PAIR_BYTES: usize = FACES + 6 * 8 + 8;

@unmanaged
export class CutPair {
  get address(): usize {
    return changetype<usize>(this);
  }
  /** F_B of the sweep in hand. */
  get wallFlux(): Conserved {
    return conservedAt(this.address, 0);
  }
  /** The wall state at the start of the step, in the grid's own axes. */
  get reference(): Primitive {
    return primitiveAt(this.address, 1);
  }
  get volumeFraction(): Lanes {
    return v128.load(this.address + VOLUME_FRACTION);
  }
  /** The share of the speed into the wall that raises its pressure. It is below 1 in a narrow crack. */
  get response(): Lanes {
    return v128.load(this.address + RESPONSE);
  }
  /** A mask of the lanes whose facet is of an edge or a step that is smaller than its cell. */
  get isEdge(): Lanes {
    return v128.load(this.address + IS_EDGE);
  }
  /** The wall's unit normal, into the solid. Component 0 is along the selected axis. */
  normal(component: i32): Lanes {
    return turnedComponent(this.address + NORMAL, selectedAxis, component);
  }
  cell(lane: i32): usize {
    return load<usize>(this.address + CELLS + 4 * <usize>lane);
  }
  /** β·(F − F_B) through the low (0) or high (1) face on the selected axis. */
  excessFlux(side: i32, variable: i32): Lanes {
    const faces = this.address + FACES + 8 * <usize>(2 * selectedAxis + side);
    const offset = <usize>variable * LANES_BYTES;
    return loadPair(load<usize>(faces) + offset, load<usize>(faces + 4) + offset);
  }
}

function turnedComponent(vector: usize, axis: i32, component: i32): Lanes {
  return v128.load(vector + <usize>((axis + component) % 3) * LANES_BYTES);
}

export function pairOf(pairs: usize, cell: i32): CutPair {
  return changetype<CutPair>(pairs + <usize>(cell >> 1) * CUT_PAIR_BYTES);
}

export function defineCutCell(
  pairs: usize,
  n: i32,
  cell: usize,
  fraction: f64,
  response: f64,
  x: f64,
  y: f64,
  z: f64,
): void {
  const record = pairOf(pairs, n).address;
  const lane = <usize>(n & 1);
  store<usize>(record + CELLS + 4 * lane, cell);
  store<f64>(record + VOLUME_FRACTION + 8 * lane, fraction);
  store<f64>(record + RESPONSE + 8 * lane, response);
  store<f64>(record + NORMAL + 8 * lane, x);
  store<f64>(record + NORMAL + LANES_BYTES + 8 * lane, y);
  store<f64>(record + NORMAL + 2 * LANES_BYTES + 8 * lane, z);
}

export function markEdge(pairs: usize, n: i32, isEdge: bool): void {
  store<i64>(pairOf(pairs, n).address + IS_EDGE + 8 * <usize>(n & 1), isEdge ? -1 : 0);
}

/** Tells cell n where to find the flux through its face number `side`, from 0 to 5. */
export function connectCutCell(pairs: usize, n: i32, side: i32, flux: usize): void {
  store<usize>(pairOf(pairs, n).address + FACES + <usize>(8 * side + 4 * (n & 1)), flux);
}

export function wallFluxOf(pairs: usize, n: i32): usize {
  return pairOf(pairs, n).wallFlux.addressOf(0) + 8 * <usize>(n & 1);
}

/** Makes u the velocity along `axis`. Turning by 3 − `axis` undoes it. */
export function turnTo(axis: i32, from: Primitive, into: Primitive): void {
  const velocity = changetype<usize>(from) + offsetof<Primitive>('u');
  const u = turnedComponent(velocity, axis, 0);
  into.set(from.density, u, turnedComponent(velocity, axis, 1), turnedComponent(velocity, axis, 2), from.pressure);
}

/** From the grid's own axes to those of the sweep. */
export function turn(from: Primitive, into: Primitive): void {
  turnTo(selectedAxis, from, into);
}

/** The speed into the wall. */
export function approachOf(cut: CutPair, gas: Primitive): Lanes {
  return gas.u * cut.normal(0) + gas.v * cut.normal(1) + gas.w * cut.normal(2);
}

function responseOf(cut: CutPair, gas: Primitive): Lanes {
  return settings.leastDamping < 1 ? cut.response * acousticDamping(gas) : cut.response;
}

function readGas(cut: CutPair): void {
  readCells(cut.cell(0), cut.cell(1), state);
  toPrimitive(state, gas);
}

/** Solves the wall-normal Riemann problem for the state that all sweeps of a step share. Axis 0 is selected. */
export function freeze(cut: CutPair, gas: Primitive): void {
  const approach = approachOf(cut, gas);
  const sound = soundSpeed(gas);
  const pressure = wallPressure(gas, sound, min(responseOf(cut, gas) * approach, splat(FASTEST_APPROACH) * sound));
  cut.reference.set(
    starDensity(gas, pressure),
    gas.u - approach * cut.normal(0),
    gas.v - approach * cut.normal(1),
    gas.w - approach * cut.normal(2),
    pressure,
  );
}

export function freezeWallStates(pairs: usize, count: i32): void {
  for (let n = 0; n < count; n += 2) {
    readGas(pairOf(pairs, n));
    freeze(pairOf(pairs, n), gas);
  }
}

/**
 * The Riemann problem takes the wall for a piston that stops all of the gas. An edge that is smaller than its cell lets
 * fast gas flow round, and so changes the pressure by no more than a pitot tube would. It must still reflect sound in
 * full, or that would grow.
 */
export function pressureOn(cut: CutPair, gas: Primitive, approach: Lanes): Lanes {
  const sound = soundSpeed(gas);
  const piston = wallPressure(gas, sound, responseOf(cut, gas) * approach);
  if (!anyOf(cut.isEdge)) return piston;
  const speed = sqrt(gas.u * gas.u + gas.v * gas.v + gas.w * gas.w);
  const acoustic = gas.density * speed * max(splat(0), sound - speed);
  const most = acoustic + pitotPressure(gas) - gas.pressure;
  return select(cut.isEdge, min(gas.pressure + most, max(gas.pressure - most, piston)), piston);
}

function freshWallPressure(cut: CutPair): Lanes {
  readGas(cut);
  return pressureOn(cut, gas, approachOf(cut, gas));
}

export function findWallFluxes(pairs: usize, count: i32): void {
  for (let n = 0; n < count; n += 2) {
    const cut = pairOf(pairs, n);
    turn(cut.reference, turned);
    wallFlux(turned, freshWallPressure(cut), cut.wallFlux);
  }
}

export function findWallPressures(pairs: usize, count: i32, pressures: usize): void {
  for (let n = 0; n < count; n += 2) v128.store(pressures + 8 * <usize>n, freshWallPressure(pairOf(pairs, n)));
}

/**
 * Eq. 21: U += Δt/(αΔx)·[β(F − F_B) in, less out]. The new state waits in the wall flux's place, which is spent by now.
 * `radii` lists the cells' own, in cells, for the radial sweep of an axisymmetric flow; otherwise it is 0.
 */
export function advanceCutCells(pairs: usize, count: i32, dtOverDx: f64, radii: usize): void {
  for (let n = 0; n < count; n += 2) {
    const cut = pairOf(pairs, n);
    const gain = splat(dtOverDx) / cut.volumeFraction;
    readCells(cut.cell(0), cut.cell(1), state);
    if (radii) {
      toPrimitive(state, gas);
      addRadialSource(
        state,
        cut.wallFlux,
        cut.wallFlux,
        gas.pressure,
        splat(dtOverDx) / v128.load(radii + 8 * <usize>n),
      );
    }
    for (let k = 0; k < VARIABLES; k++) {
      cut.wallFlux.put(k, state.at(k) + gain * (cut.excessFlux(0, k) - cut.excessFlux(1, k)));
    }
  }
}

/** Writes the waiting states into the blocks, after the regular sweep. Returns whether any is not positive. */
export function storeCutCells(pairs: usize, count: i32): bool {
  let failed = splat(0);
  for (let n = 0; n < count; n += 2) {
    const cut = pairOf(pairs, n);
    writeCells(cut.cell(0), cut.cell(1), cut.wallFlux);
    failed = failed | isUnphysical(cut.wallFlux);
  }
  return anyOf(failed);
}
