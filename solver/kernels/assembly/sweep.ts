import { spread, spreadFaces } from './axisymmetric';
import { isUnphysical, riemannFlux, soundSpeed, toPrimitive } from './equations';
import { all, anyOf, countOf, half, LANES, Lanes } from './lanes';
import {
  along,
  beside,
  cellAt,
  ghostAt,
  pencilAt,
  readCells,
  readRun,
  selectedAxis,
  variableStride,
  writeCells,
  writeRun,
} from './layout';
import { reconstructCell } from './reconstruction';
import { Riemann, Slopes, settings } from './settings';
import { applyPatches, slotAt } from './slab';
import { Conserved, conservedAt, VARIABLES } from './state';

// The regular MUSCL-Hancock sweep over a chain: blocks of one level, end to end along the selected axis. Each pencil
// of the chain is read into the slab, goes through four short loops there, and is written back.

@unmanaged
class Link {
  block: usize;
  /** For each pencil, the first of its cut-face patches; 0 in a block that has none. */
  patches: usize;
}

function linkAt(chain: usize, index: i32): Link {
  return changetype<Link>(chain + <usize>index * offsetof<Link>());
}

const state = conservedAt(memory.data(80, 16));

const CACHE_LINE = 64;
const sink = memory.data(4);

/** Pencils hop through memory in a way that the processor cannot foresee, so each block is first touched in order. */
/** Not inlined. */
function prefetch(chain: usize, length: i32): void {
  let touched = 0;
  for (let link = 0; link * along.size < length; link++) {
    const block = linkAt(chain, link).block;
    for (let line = block, end = block + VARIABLES * variableStride; line < end; line += CACHE_LINE) {
      touched |= load<i32>(line);
    }
  }
  store<i32>(sink, touched);
}

/** A pencil's lines lie one after another in memory, unless they run along x. */
function readLines(cell: usize, isAlongX: bool): void {
  if (isAlongX) readCells(cell, cell + beside.stride, state);
  else readRun(cell, state);
}

function readPencil(chain: usize, offset: usize, length: i32, isAlongX: bool): void {
  const stride = along.stride;
  let slot = slotAt(0);
  for (let link = 0, done = 0; done < length; link++, done += along.size) {
    let cell = linkAt(chain, link).block + offset;
    for (const end = slotAt(min(done + along.size, length)); slot !== end; slot = slot.next, cell += stride) {
      readLines(cell, isAlongX);
      toPrimitive(state, slot.gas);
    }
  }
}

/** With no halo, the gas beyond an end is known to be that of its last cell. */
function readGhosts(halo: usize, pencil: i32, last: i32, outwards: i32): void {
  for (let layer = 0; layer < 2; layer++) {
    const ghost = slotAt(last + outwards * (layer + 1)).gas;
    if (halo) toPrimitive(ghostAt(halo, pencil, layer), ghost);
    else ghost.copy(slotAt(last).gas);
  }
}

function reconstruct(slopes: Slopes, length: i32, ratio: Lanes): void {
  const firstGhost = slotAt(-1);
  const lastGhost = slotAt(length);
  for (let slot = firstGhost; slot !== lastGhost.next; slot = slot.next) {
    const failed = reconstructCell(slopes, slot.previous.gas, slot.gas, slot.next.gas, ratio, slot.low, slot.high);
    if (anyOf(failed) && slot !== firstGhost && slot !== lastGhost) settings.fallbacks += countOf(failed);
  }
}

function solveFaces(solver: Riemann, length: i32): void {
  // Each turn starts the next face's square roots, so that it does not wait for its own.
  let soundLeft = soundSpeed(slotAt(-1).high);
  let soundRight = soundSpeed(slotAt(0).low);
  for (let slot = slotAt(0), end = slotAt(length + 1); slot !== end; slot = slot.next) {
    const nextLeft = soundSpeed(slot.high);
    const nextRight = soundSpeed(slot.next.low);
    riemannFlux(solver, slot.previous.high, soundLeft, slot.low, soundRight, slot.flux);
    soundLeft = nextLeft;
    soundRight = nextRight;
  }
}

/** The usual choices get loops of their own, with no branch inside. Not inlined. */
function reconstructVanLeer(length: i32, ratio: Lanes): void {
  reconstruct(Slopes.VanLeer, length, ratio);
}

/** Not inlined. */
function solveFacesAuto(length: i32): void {
  solveFaces(Riemann.Auto, length);
}

/** Not inlined. */
function solveFacesHllc(length: i32): void {
  solveFaces(Riemann.Hllc, length);
}

/** Not inlined. */
function spreadAllFaces(length: i32, ratio: Lanes, radius: f64): void {
  for (let cell = -1; cell <= length; cell++)
    spreadFaces(slotAt(cell).low, slotAt(cell).high, ratio / all(radius + cell));
}

function findFluxes(length: i32, ratio: Lanes, radius: f64): void {
  if (settings.slopes === Slopes.VanLeer) reconstructVanLeer(length, ratio);
  else reconstruct(settings.slopes, length, ratio);
  if (radius) spreadAllFaces(length, ratio, radius);

  if (settings.riemann === Riemann.Auto) solveFacesAuto(length);
  else if (settings.riemann === Riemann.Hllc) solveFacesHllc(length);
  else solveFaces(settings.riemann, length);
}

function update(inflow: Conserved, outflow: Conserved, ratio: Lanes): void {
  state.set(
    state.mass + ratio * (inflow.mass - outflow.mass),
    state.momentumU + ratio * (inflow.momentumU - outflow.momentumU),
    state.momentumV + ratio * (inflow.momentumV - outflow.momentumV),
    state.momentumW + ratio * (inflow.momentumW - outflow.momentumW),
    state.energy + ratio * (inflow.energy - outflow.energy),
  );
}

function updatePencil(chain: usize, offset: usize, length: i32, ratio: Lanes, isAlongX: bool): bool {
  const stride = along.stride;
  let failed = all(0);
  let slot = slotAt(0);
  for (let link = 0, done = 0; done < length; link++, done += along.size) {
    let cell = linkAt(chain, link).block + offset;
    for (const end = slotAt(min(done + along.size, length)); slot !== end; slot = slot.next, cell += stride) {
      readLines(cell, isAlongX);
      update(slot.flux, slot.next.flux, ratio);
      failed = failed | isUnphysical(state);
      if (isAlongX) writeCells(cell, cell + beside.stride, state);
      else writeRun(cell, state);
    }
  }
  return anyOf(failed);
}

/** Not inlined. */
function spreadPencil(chain: usize, offset: usize, length: i32, ratio: Lanes, radius: f64): void {
  for (let n = 0; n < length; n++) {
    const cell = linkAt(chain, n / along.size).block + offset + <usize>(n % along.size) * along.stride;
    const slot = slotAt(n);
    readRun(cell, state);
    spread(
      state,
      slot.flux,
      slot.next.flux,
      half() * (slot.low.pressure + slot.high.pressure),
      ratio / all(radius + n),
    );
    writeRun(cell, state);
  }
}

/** Adds up Δt·F/Δx on a face where the level changes, for refluxing. */
function record(register: usize, pencil: i32, flux: Conserved, ratio: Lanes): void {
  const sum = conservedAt(register, pencil);
  for (let k = 0; k < VARIABLES; k++) sum.put(k, sum.at(k) + ratio * flux.at(k));
}

/**
 * Advances `length` × `width` × `height` cells by Δt = `ratio`·Δx. Cut cells come out as rubbish, which
 * `storeCutCells` overwrites. Returns whether any cell may have ceased to be positive. `radius` is that of the
 * first cell's centre, in cells, for the radial sweep of an axisymmetric flow; otherwise it is 0.
 */
export function sweepChain(
  chain: usize,
  length: i32,
  width: i32,
  height: i32,
  lowHalo: usize,
  highHalo: usize,
  lowRegister: usize,
  highRegister: usize,
  ratio: f64,
  radius: f64,
): bool {
  let failed = false;
  prefetch(chain, length);
  for (let k = 0; k < height; k++) {
    for (let j = 0; j < width; j += LANES) {
      const pencil = pencilAt(j, k);
      const offset = cellAt(0, 0, j, k);
      if (selectedAxis === 0) readPencil(chain, offset, length, true);
      else readPencil(chain, offset, length, false);
      readGhosts(lowHalo, pencil, 0, -1);
      readGhosts(highHalo, pencil, length - 1, 1);
      findFluxes(length, all(ratio), radius);
      for (let link = 0; link * along.size < length; link++) {
        const patches = linkAt(chain, link).patches;
        if (patches) applyPatches(patches, pencil, link * along.size);
      }
      if (lowRegister) record(lowRegister, pencil, slotAt(0).flux, all(ratio));
      if (highRegister) record(highRegister, pencil, slotAt(length).flux, all(ratio));
      if (radius) spreadPencil(chain, offset, length, all(ratio), radius);
      if (selectedAxis === 0) failed = updatePencil(chain, offset, length, all(ratio), true) || failed;
      else failed = updatePencil(chain, offset, length, all(ratio), false) || failed;
    }
  }
  return failed;
}
