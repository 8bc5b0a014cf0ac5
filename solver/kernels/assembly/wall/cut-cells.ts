import { isUnphysical, soundSpeed, starDensity, toPrimitive, wallFlux, wallPressure } from '../equations/equations';
import { acousticDamping } from '../equations/low-mach';
import { Conserved, conservedAt, Primitive, primitiveAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { anyOf, first, Lanes, min, select, splat } from '../lanes';
import { readCells, selectedAxis, writeCells } from '../layout';
import {
  laneOf,
  loadVariable,
  recordOf,
  sizeOfRecord,
  stateAfter,
  storeAddress,
  storeLane,
  storeLanes,
} from '../records';
import { settings } from '../settings';
import { addSources, hasSources } from '../sources/sources';
import { LANES_BYTES } from '../variant';
import { cappedAtEdge } from './small-edges';

// Wall facets are kept two to a record, one in each lane: facet n is lane n % 2 of record ⌊n / 2⌋. A cut cell's first
// facet also holds what the update of the cell needs.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const gas = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const turned = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));

/** A frozen state that ran into the wall faster than this share of the sound speed would drain its cell in a sweep. */
const FASTEST_APPROACH = 0.25;

@unmanaged
export class CutPair {
  /** The wall's unit normal, into the solid. */
  normalX: Lanes;
  normalY: Lanes;
  normalZ: Lanes;
  volumeFraction: Lanes;
  /** The fraction of the speed into the wall that raises its pressure. It is below 1 in a narrow crack. */
  response: Lanes;
  /** A mask of the lanes whose facet is of an edge or a step that is smaller than its cell. */
  isEdge: Lanes;
  firstCell: usize;
  secondCell: usize;

  /** F_B of the sweep in hand. */
  get wallFlux(): Conserved {
    return conservedAt(stateAfter(this, 0));
  }
  /** The wall state at the start of the step, in the grid's own axes. */
  get reference(): Primitive {
    return primitiveAt(stateAfter(this, 1));
  }
  /** Where the two cells find their fluxes through face number `face`, from 0 to 5. Those addresses follow the states. */
  fluxAddresses(face: i32): usize {
    return stateAfter(this, 2) + 2 * sizeof<usize>() * <usize>face;
  }
  /** Component 0 is along the selected axis. */
  normal(component: i32): Lanes {
    return turnedComponent(changetype<usize>(this) + offsetof<CutPair>('normalX'), selectedAxis, component);
  }
  /** β·(F − F_B) through the low (0) or high (1) face on the selected axis. */
  excessFlux(side: i32, variable: i32): Lanes {
    const addresses = this.fluxAddresses(2 * selectedAxis + side);
    return loadVariable(load<usize>(addresses), load<usize>(addresses + sizeof<usize>()), variable);
  }
}

export const CUT_PAIR_BYTES = sizeOfRecord<CutPair>(2) + 6 * 2 * sizeof<usize>();

function turnedComponent(vector: usize, axis: i32, component: i32): Lanes {
  return v128.load(vector + <usize>((axis + component) % 3) * LANES_BYTES);
}

export function pairOf(pairs: usize, cell: i32): CutPair {
  return recordOf<CutPair>(pairs, cell, CUT_PAIR_BYTES);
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
  const record = changetype<usize>(pairOf(pairs, n));
  storeAddress(record + offsetof<CutPair>('firstCell'), n & 1, cell);
  storeLane(record + offsetof<CutPair>('volumeFraction'), n & 1, fraction);
  storeLane(record + offsetof<CutPair>('response'), n & 1, response);
  storeLanes(record + offsetof<CutPair>('normalX'), n & 1, x, y, z);
}

export function markEdge(pairs: usize, n: i32, isEdge: bool): void {
  store<i64>(laneOf(changetype<usize>(pairOf(pairs, n)) + offsetof<CutPair>('isEdge'), n), isEdge ? -1 : 0);
}

/** Tells cell n where to find the flux through its face number `face`. */
export function connectCutCell(pairs: usize, n: i32, face: i32, flux: usize): void {
  storeAddress(pairOf(pairs, n).fluxAddresses(face), n & 1, flux);
}

export function wallFluxOf(pairs: usize, n: i32): usize {
  return laneOf(pairOf(pairs, n).wallFlux.addressOf(0), n);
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
  readCells(cut.firstCell, cut.secondCell, state);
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

export function pressureOn(cut: CutPair, gas: Primitive, approach: Lanes): Lanes {
  const sound = soundSpeed(gas);
  const piston = wallPressure(gas, sound, responseOf(cut, gas) * approach);
  return anyOf(cut.isEdge) ? select(cut.isEdge, cappedAtEdge(gas, sound, piston), piston) : piston;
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
    readCells(cut.firstCell, cut.secondCell, state);
    const radius = radii ? v128.load(radii + 8 * <usize>n) : splat(0);
    if (hasSources(first(radius))) {
      toPrimitive(state, gas);
      addSources(state, cut.wallFlux, cut.wallFlux, gas.pressure, splat(dtOverDx), radius);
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
    writeCells(cut.firstCell, cut.secondCell, cut.wallFlux);
    failed = failed | isUnphysical(cut.wallFlux);
  }
  return anyOf(failed);
}
