import { Conserved, conservedAt, Primitive, STATE_BYTES, VARIABLES } from '../equations/state';
import { anyOf, Lanes, splat } from '../lanes';
import { residualOf, variableStride } from '../layout';
import { prefetch } from '../prefetch';
import { laneOf, laneValue, loadStates, recordOf, sizeOfRecord, stateAfter, storeAddress, storeLane } from '../records';
import { loadValue, storeValue } from '../stored';
import { LANES_BYTES } from '../variant';
import { addMixing, steadyFlux } from './flux';

// The fluxes through the faces of cut cells, and those cells' residuals.

const left = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const right = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const flux = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const sums = memory.data(8 * VARIABLES, 8);

/** In items of a table. */
const AHEAD = 6;

/** Two faces across one axis, and the gas on each side. Their fluxes follow, turned to that axis. */
@unmanaged
class Faces {
  /** See `addMixing`. */
  mixing: Lanes;
  firstLeft: usize;
  secondLeft: usize;
  firstRight: usize;
  secondRight: usize;

  prefetchGas(): void {
    prefetch(this.firstLeft, STATE_BYTES);
    prefetch(this.secondLeft, STATE_BYTES);
    prefetch(this.firstRight, STATE_BYTES);
    prefetch(this.secondRight, STATE_BYTES);
  }
}

export const FACES_BYTES = sizeOfRecord<Faces>(1);

export function defineFace(table: usize, n: i32, leftGas: usize, rightGas: usize, mixing: f64): void {
  const record = recordOf<usize>(table, n, FACES_BYTES);
  storeLane(record + offsetof<Faces>('mixing'), n & 1, mixing);
  storeAddress(record + offsetof<Faces>('firstLeft'), n & 1, leftGas);
  storeAddress(record + offsetof<Faces>('firstRight'), n & 1, rightGas);
}

export function faceFluxOf(table: usize, n: i32): usize {
  return laneOf(stateAfter(recordOf<Faces>(table, n, FACES_BYTES), 0), n);
}

export function findFaceFluxes(table: usize, count: i32, axis: i32): void {
  for (let n = 0; n < count; n += 2) {
    const faces = recordOf<Faces>(table, n, FACES_BYTES);
    if (n + AHEAD < count) recordOf<Faces>(table, n + AHEAD, FACES_BYTES).prefetchGas();
    loadStates(faces.firstLeft, faces.secondLeft, axis, left);
    loadStates(faces.firstRight, faces.secondRight, axis, right);
    steadyFlux(left, right, flux);
    if (anyOf(faces.mixing > splat(0))) addMixing(left, right, faces.mixing, flux);
    conservedAt(stateAfter(faces, 0)).copy(flux);
  }
}

/** A facet's flux is not turned, and is already less its cell's pressure. */
export const FACET_AXIS = 3;

/** One face's or facet's part in a cell's residual. */
@unmanaged
class Inflow {
  weight: f64;
  flux: usize;
  axis: i32;
}

export const INFLOW_BYTES = offsetof<Inflow>();

function inflowAt(inflows: usize, n: i32): Inflow {
  return changetype<Inflow>(inflows + <usize>n * INFLOW_BYTES);
}

export function defineInflow(inflows: usize, n: i32, flux: usize, axis: i32, weight: f64): void {
  const inflow = inflowAt(inflows, n);
  inflow.weight = weight;
  inflow.flux = flux;
  inflow.axis = axis;
}

/** A cut cell. The regular kernels spoil its residual's place in the block, so it keeps its own, which follows. */
@unmanaged
class Balance {
  cell: usize;
  gas: usize;
  inflows: usize;
  inflowCount: i32;
}

export const BALANCE_BYTES = offsetof<Balance>() + 8 * VARIABLES;

function balanceAt(table: usize, n: i32): Balance {
  return changetype<Balance>(table + <usize>n * BALANCE_BYTES);
}

function keptAt(balance: Balance, variable: i32): usize {
  return changetype<usize>(balance) + offsetof<Balance>() + 8 * <usize>variable;
}

function residualAt(balance: Balance, variable: i32): usize {
  return residualOf(balance.cell) + <usize>variable * variableStride;
}

export function defineBalance(table: usize, n: i32, cell: usize, gas: usize, inflows: usize, inflowCount: i32): void {
  const balance = balanceAt(table, n);
  balance.cell = cell;
  balance.gas = gas;
  balance.inflows = inflows;
  balance.inflowCount = inflowCount;
}

function prefetchResidual(balance: Balance): void {
  prefetch(balance.inflows, INFLOW_BYTES * <usize>balance.inflowCount);
  for (let k = 0; k < VARIABLES; k++) prefetch(residualAt(balance, k), 1);
}

function addTo(sum: usize, value: f64): void {
  store<f64>(sum, load<f64>(sum) + value);
}

/**
 * Adds what flows in to what each cell's residual already holds. The cell's own pressure is taken from every flux: that
 * changes nothing in a closed cell, keeps a small one's digits, and leaves the source of an axisymmetric flow.
 */
export function balanceCutCells(table: usize, count: i32): void {
  for (let n = 0; n < count; n++) {
    const balance = balanceAt(table, n);
    const pressure = laneValue(balance.gas, 4);
    if (n + AHEAD < count) prefetchResidual(balanceAt(table, n + AHEAD));
    for (let k = 0; k < VARIABLES; k++) store<f64>(sums + 8 * <usize>k, 0);
    for (let each = 0; each < balance.inflowCount; each++) {
      const inflow = inflowAt(balance.inflows, each);
      const axis = inflow.axis;
      const normal = laneValue(inflow.flux, 1) - (axis === FACET_AXIS ? 0 : pressure);
      addTo(sums, inflow.weight * laneValue(inflow.flux, 0));
      addTo(sums + 8 * <usize>(1 + (axis % 3)), inflow.weight * normal);
      addTo(sums + 8 * <usize>(1 + ((axis + 1) % 3)), inflow.weight * laneValue(inflow.flux, 2));
      addTo(sums + 8 * <usize>(1 + ((axis + 2) % 3)), inflow.weight * laneValue(inflow.flux, 3));
      addTo(sums + 32, inflow.weight * laneValue(inflow.flux, 4));
    }
    for (let k = 0; k < VARIABLES; k++)
      store<f64>(keptAt(balance, k), loadValue(residualAt(balance, k)) + load<f64>(sums + 8 * <usize>k));
  }
}

/** Once the regular kernels have finished. */
export function storeCutResiduals(table: usize, count: i32): void {
  for (let n = 0; n < count; n++) {
    const balance = balanceAt(table, n);
    for (let k = 0; k < VARIABLES; k++) storeValue(residualAt(balance, k), load<f64>(keptAt(balance, k)));
  }
}
