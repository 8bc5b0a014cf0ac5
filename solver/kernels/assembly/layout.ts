import { Conserved, conservedAt, ENERGY, VARIABLES } from './equations/state';
import { gather, loadRun, scatter, storeRun, VALUE_BYTES } from './stored';
import { PENCIL_BYTES } from './variant';

// A block holds one array for each conserved variable, x fastest. Solid cells, and cells beyond the domain, hold
// NaN: the regular kernels run over them without a mask, and they stay NaN.
//
// The kernels see a block turned to the selected axis. A "pencil" is as many neighbouring lines of cells along that
// axis as a vector holds stored values. They lie side by side in the direction `beside`, and pencils are stacked in the
// direction `above`.

export const PENCIL_LINES: i32 = <i32>(PENCIL_BYTES / VALUE_BYTES);

@unmanaged
export class Direction {
  /** Bytes from one cell to the next. */
  stride: usize;
  size: i32;
  /** 1 on an axis that the case uses, which refinement halves; otherwise 0. */
  used: i32;
}

const directions = memory.data(3 * <i32>offsetof<Direction>());

export function directionOf(axis: i32): Direction {
  return changetype<Direction>(directions + <usize>axis * offsetof<Direction>());
}

export let variableStride: usize = 0;
export let selectedAxis = 0;
export let along = directionOf(0);
export let beside = directionOf(1);
export let above = directionOf(2);

let offsetU: usize = 0;
let offsetV: usize = 0;
let offsetW: usize = 0;

export function configureAxis(axis: i32, stride: usize, size: i32, used: i32): void {
  const direction = directionOf(axis);
  direction.stride = stride;
  direction.size = size;
  direction.used = used;
}

export function configureVariables(stride: usize): void {
  variableStride = stride;
}

export function selectAxis(axis: i32): void {
  selectedAxis = axis;
  along = directionOf(axis);
  beside = directionOf(axis === 0 ? 1 : 0);
  above = directionOf(axis === 2 ? 1 : 2);
  offsetU = variableStride * <usize>(1 + axis);
  offsetV = variableStride * <usize>(1 + ((axis + 1) % 3));
  offsetW = variableStride * <usize>(1 + ((axis + 2) % 3));
}

/** Where a variable of the turned state lies, from the cell's address. */
export function offsetOfVariable(variable: i32): usize {
  if (variable === 1) return offsetU;
  if (variable === 2) return offsetV;
  if (variable === 3) return offsetW;
  return variableStride * <usize>variable;
}

/** The padding at a block's end counts whatever alters its state, so that what is known of a block that rests can be kept. */
function changesAddressOf(block: usize): usize {
  return block + VARIABLES * variableStride - sizeof<i32>();
}

export function changesOf(block: usize): i32 {
  return load<i32>(changesAddressOf(block));
}

export function markChanged(block: usize): void {
  store<i32>(changesAddressOf(block), changesOf(block) + 1);
}

export function forgetChanges(block: usize): void {
  store<i32>(changesAddressOf(block), 0);
}

/** In a steady run, each block is followed by its residual, which is laid out in the same way. */
export function residualOf(cell: usize): usize {
  return cell + VARIABLES * variableStride;
}

export function blockAndResidualBytes(): usize {
  return 2 * VARIABLES * variableStride;
}

export function cellAt(block: usize, i: i32, j: i32, k: i32): usize {
  return block + <usize>i * along.stride + <usize>j * beside.stride + <usize>k * above.stride;
}

export function pencilsInRow(): i32 {
  return (beside.size + PENCIL_LINES - 1) / PENCIL_LINES;
}

export function pencilCount(): i32 {
  return pencilsInRow() * above.size;
}

/** The pencil that holds the line of cells (j, k). */
export function pencilAt(j: i32, k: i32): i32 {
  return j / PENCIL_LINES + k * pencilsInRow();
}

/** Where line j lies within its pencil's vectors. */
export function offsetOfLine(j: i32): usize {
  return VALUE_BYTES * <usize>(j & (PENCIL_LINES - 1));
}

/** A halo holds two ghost cells for each pencil: layer 0 touches the block. */
export function ghostAt(halo: usize, pencil: i32, layer: i32): Conserved {
  return conservedAt(halo, 2 * pencil + layer);
}

export function readCells(first: usize, second: usize, into: Conserved): void {
  const offsetEnergy = ENERGY * variableStride;
  into.set(
    gather(first, second),
    gather(first + offsetU, second + offsetU),
    gather(first + offsetV, second + offsetV),
    gather(first + offsetW, second + offsetW),
    gather(first + offsetEnergy, second + offsetEnergy),
  );
}

export function writeCells(first: usize, second: usize, state: Conserved): void {
  const offsetEnergy = ENERGY * variableStride;
  scatter(first, second, state.mass);
  scatter(first + offsetU, second + offsetU, state.momentumU);
  scatter(first + offsetV, second + offsetV, state.momentumV);
  scatter(first + offsetW, second + offsetW, state.momentumW);
  scatter(first + offsetEnergy, second + offsetEnergy, state.energy);
}

/** The same for cells that lie one after another in memory, which is quicker. */
export function readRun(cell: usize, into: Conserved): void {
  const energy = cell + ENERGY * variableStride;
  into.set(loadRun(cell), loadRun(cell + offsetU), loadRun(cell + offsetV), loadRun(cell + offsetW), loadRun(energy));
}

export function writeRun(cell: usize, state: Conserved): void {
  storeRun(cell, state.mass);
  storeRun(cell + offsetU, state.momentumU);
  storeRun(cell + offsetV, state.momentumV);
  storeRun(cell + offsetW, state.momentumW);
  storeRun(cell + ENERGY * variableStride, state.energy);
}

/** A cell of each of a pencil's lines. They lie one after another in memory, unless the lines run along x. */
export function readLines(cell: usize, into: Conserved, isAlongX: bool = selectedAxis === 0): void {
  if (isAlongX) readCells(cell, cell + beside.stride, into);
  else readRun(cell, into);
}

export function writeLines(cell: usize, state: Conserved, isAlongX: bool = selectedAxis === 0): void {
  if (isAlongX) writeCells(cell, cell + beside.stride, state);
  else writeRun(cell, state);
}

/** Cells that lie one after another, in the grid's own axes whichever is selected. */
export function readUnturned(cell: usize, into: Conserved): void {
  into.set(
    v128.load(cell),
    v128.load(cell + variableStride),
    v128.load(cell + 2 * variableStride),
    v128.load(cell + 3 * variableStride),
    v128.load(cell + 4 * variableStride),
  );
}

export function writeUnturned(cell: usize, state: Conserved): void {
  for (let k = 0; k < VARIABLES; k++) v128.store(cell + <usize>k * variableStride, state.at(k));
}
