import { Primitive, STATE_BYTES, VARIABLES } from './equations/state';
import { Lanes, splat } from './lanes';
import { loadPair } from './pairs';
import { LANES_BYTES } from './variant';

// The wall's tables hold two items to a record, one in each lane, and refer to a state by the address of its lane. A
// record is a struct, followed by its states.

/** Sets one lane of a vector in a record. */
export function storeLane(vector: usize, lane: i32, value: f64): void {
  store<f64>(vector + 8 * <usize>lane, value);
}

/** Sets one lane of three vectors that follow each other. */
export function storeLanes(vectors: usize, lane: i32, x: f64, y: f64, z: f64): void {
  storeLane(vectors, lane, x);
  storeLane(vectors + LANES_BYTES, lane, y);
  storeLane(vectors + 2 * LANES_BYTES, lane, z);
}

/** A struct's size in a table, so that the next one is aligned. */
export function alignedSizeOf<T>(alignment: usize): usize {
  return (offsetof<T>() + alignment - 1) & ~(alignment - 1);
}

export function sizeOfRecord<T>(states: usize): usize {
  return alignedSizeOf<T>(LANES_BYTES) + states * STATE_BYTES;
}

/** State number `index` of those that follow a record's fields. */
export function stateAfter<T>(record: T, index: usize): usize {
  return changetype<usize>(record) + alignedSizeOf<T>(LANES_BYTES) + index * STATE_BYTES;
}

/** The record that holds item n of a table, which is its lane n % 2. */
export function recordOf<T>(table: usize, n: i32, bytes: usize): T {
  return changetype<T>(table + <usize>(n >> 1) * bytes);
}

/** Of item n, in a record's state. */
export function laneOf(state: usize, n: i32): usize {
  return state + 8 * <usize>(n & 1);
}

/** Sets the first or the second of two addresses that follow each other. */
export function storeAddress(addresses: usize, lane: i32, address: usize): void {
  store<usize>(addresses + sizeof<usize>() * <usize>lane, address);
}

export function laneValue(state: usize, variable: i32): f64 {
  return load<f64>(state + <usize>variable * LANES_BYTES);
}

export function splatState(state: usize, into: Primitive): void {
  for (let k = 0; k < VARIABLES; k++) into.put(k, splat(laneValue(state, k)));
}

export function loadVariable(first: usize, second: usize, variable: i32): Lanes {
  return loadPair(first + <usize>variable * LANES_BYTES, second + <usize>variable * LANES_BYTES);
}

/** With u along `axis`. */
export function loadStates(first: usize, second: usize, axis: i32, into: Primitive): void {
  into.set(
    loadVariable(first, second, 0),
    loadVariable(first, second, 1 + axis),
    loadVariable(first, second, 1 + ((axis + 1) % 3)),
    loadVariable(first, second, 1 + ((axis + 2) % 3)),
    loadVariable(first, second, 4),
  );
}
