import { toConserved, toPrimitive } from '../equations/gas';
import { Conserved, conservedAt, Primitive, primitiveAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { Lanes } from '../lanes';
import { readCells, writeCells } from '../layout';
import { laneOf, loadStates, recordOf, sizeOfRecord, stateAfter, storeAddress, storeLanes } from '../records';
import { LANES_BYTES } from '../variant';

// The gas of the cells near a wall, on its way from the blocks and back. Axis 0 is selected.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const ownState = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const gas = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));

/** Two cells, or their images in mirrors, whose velocities have these signs. Their gas follows. */
@unmanaged
class Members {
  signU: Lanes;
  signV: Lanes;
  signW: Lanes;
  firstCell: usize;
  secondCell: usize;
}

export const MEMBERS_BYTES = sizeOfRecord<Members>(1);

export function defineMember(table: usize, n: i32, cell: usize, signU: f64, signV: f64, signW: f64): void {
  const record = recordOf<usize>(table, n, MEMBERS_BYTES);
  storeLanes(record + offsetof<Members>('signU'), n & 1, signU, signV, signW);
  storeAddress(record + offsetof<Members>('firstCell'), n & 1, cell);
}

export function memberGasOf(table: usize, n: i32): usize {
  return laneOf(stateAfter(recordOf<Members>(table, n, MEMBERS_BYTES), 0), n);
}

export function readMembers(table: usize, count: i32): void {
  for (let n = 0; n < count; n += 2) {
    const members = recordOf<Members>(table, n, MEMBERS_BYTES);
    readCells(members.firstCell, members.secondCell, state);
    toPrimitive(state, gas);
    const into = primitiveAt(stateAfter(members, 0));
    into.set(gas.density, members.signU * gas.u, members.signV * gas.v, members.signW * gas.w, gas.pressure);
  }
}

/** Two cut cells, their own gas, and that at the middles of their whole cells. Their true states follow. */
@unmanaged
class Centres {
  firstCell: usize;
  secondCell: usize;
  firstGas: usize;
  secondGas: usize;
  firstCentre: usize;
  secondCentre: usize;
}

export const CENTRES_BYTES = sizeOfRecord<Centres>(1);

export function defineCentre(table: usize, n: i32, cell: usize, ownGas: usize, centre: usize): void {
  const record = recordOf<usize>(table, n, CENTRES_BYTES);
  storeAddress(record + offsetof<Centres>('firstCell'), n & 1, cell);
  storeAddress(record + offsetof<Centres>('firstGas'), n & 1, ownGas);
  storeAddress(record + offsetof<Centres>('firstCentre'), n & 1, centre);
}

/** A regular neighbour takes a cell's gas to be that at its middle. It is put there as a rise, so that a uniform gas keeps its bits. */
export function showCentres(table: usize, count: i32): void {
  for (let n = 0; n < count; n += 2) {
    const centres = recordOf<Centres>(table, n, CENTRES_BYTES);
    const kept = conservedAt(stateAfter(centres, 0));
    readCells(centres.firstCell, centres.secondCell, kept);
    loadStates(centres.firstGas, centres.secondGas, 0, gas);
    toConserved(gas, ownState);
    loadStates(centres.firstCentre, centres.secondCentre, 0, gas);
    toConserved(gas, state);
    for (let k = 0; k < VARIABLES; k++) state.put(k, kept.at(k) + (state.at(k) - ownState.at(k)));
    writeCells(centres.firstCell, centres.secondCell, state);
  }
}

export function restoreCutCells(table: usize, count: i32): void {
  for (let n = 0; n < count; n += 2) {
    const centres = recordOf<Centres>(table, n, CENTRES_BYTES);
    writeCells(centres.firstCell, centres.secondCell, conservedAt(stateAfter(centres, 0)));
  }
}
