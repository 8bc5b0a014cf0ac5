import { isUnphysical, riemannFlux, soundSpeed, toPrimitive } from '../equations/equations';
import { Conserved, conservedAt, STATE_BYTES, VARIABLES } from '../equations/state';
import { anyOf, countOf, half, LANES, Lanes, splat } from '../lanes';
import {
  along,
  beside,
  cellAt,
  ghostAt,
  pencilAt,
  readLines,
  readRun,
  selectedAxis,
  variableStride,
  writeCells,
  writeRun,
} from '../layout';
import { Riemann, Slopes, settings } from '../settings';
import { addRadialSource, addRadialSourceToFaces } from '../sources/axisymmetric';
import { LANES_BYTES } from '../variant';
import { linkAt } from './link';
import { reconstructCell } from './reconstruction';
import { applyFluxOverrides, slotAt } from './slab';

// The regular MUSCL-Hancock sweep over some links of a chain. Each pencil is read into the slab, goes through four short
// loops there, and is written back.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));

const CACHE_LINE = 64;
const sink = memory.data(4);

function readPencil(chain: usize, offset: usize, length: i32, isAlongX: bool): void {
  const stride = along.stride;
  let slot = slotAt(0);
  for (let link = 0, done = 0; done < length; link++, done += along.size) {
    let cell = linkAt(chain, link).block + offset;
    for (const end = slotAt(min(done + along.size, length)); slot !== end; slot = slot.next, cell += stride) {
      readLines(cell, state, isAlongX);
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

function reconstruct(slopes: Slopes, length: i32, dtOverDx: Lanes): void {
  const firstGhost = slotAt(-1);
  const lastGhost = slotAt(length);
  for (let slot = firstGhost; slot !== lastGhost.next; slot = slot.next) {
    const failed = reconstructCell(slopes, slot.previous.gas, slot.gas, slot.next.gas, dtOverDx, slot.low, slot.high);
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

/** Each is compiled by itself, so that the sweep stays small enough for its vectors to stay in registers. */
class Loops {
  /** The usual choices get loops of their own, with no branch inside. */
  @noinline
  static reconstructVanLeer(length: i32, dtOverDx: Lanes): void {
    reconstruct(Slopes.VanLeer, length, dtOverDx);
  }

  @noinline
  static solveFacesAuto(length: i32): void {
    solveFaces(Riemann.Auto, length);
  }

  @noinline
  static solveFacesHllc(length: i32): void {
    solveFaces(Riemann.Hllc, length);
  }

  @noinline
  static solveFacesLowMach(length: i32): void {
    solveFaces(Riemann.LowMach, length);
  }

  @noinline
  static addRadialSourceToAllFaces(length: i32, dtOverDx: Lanes, radius: f64): void {
    for (let cell = -1; cell <= length; cell++)
      addRadialSourceToFaces(slotAt(cell).low, slotAt(cell).high, dtOverDx / splat(radius + cell));
  }

  @noinline
  static addRadialSourceToPencil(chain: usize, offset: usize, length: i32, dtOverDx: Lanes, radius: f64): void {
    for (let n = 0; n < length; n++) {
      const cell = linkAt(chain, n / along.size).block + offset + <usize>(n % along.size) * along.stride;
      const slot = slotAt(n);
      readRun(cell, state);
      addRadialSource(
        state,
        slot.flux,
        slot.next.flux,
        half() * (slot.low.pressure + slot.high.pressure),
        dtOverDx / splat(radius + n),
      );
      writeRun(cell, state);
    }
  }

  /** Pencils hop through memory in a way that the processor cannot foresee, so each block is first touched in order. */
  @noinline
  static prefetch(chain: usize, length: i32): void {
    let touched = 0;
    for (let link = 0; link * along.size < length; link++) {
      const block = linkAt(chain, link).block;
      for (let line = block, end = block + VARIABLES * variableStride; line < end; line += CACHE_LINE) {
        touched |= load<i32>(line);
      }
    }
    store<i32>(sink, touched);
  }
}

function findFluxes(length: i32, dtOverDx: Lanes, radius: f64): void {
  if (settings.slopes === Slopes.VanLeer) Loops.reconstructVanLeer(length, dtOverDx);
  else reconstruct(settings.slopes, length, dtOverDx);
  if (radius) Loops.addRadialSourceToAllFaces(length, dtOverDx, radius);

  if (settings.riemann === Riemann.Auto) Loops.solveFacesAuto(length);
  else if (settings.riemann === Riemann.Hllc) Loops.solveFacesHllc(length);
  else if (settings.riemann === Riemann.LowMach) Loops.solveFacesLowMach(length);
  else solveFaces(settings.riemann, length);
}

function update(inflow: Conserved, outflow: Conserved, dtOverDx: Lanes): void {
  state.set(
    state.mass + dtOverDx * (inflow.mass - outflow.mass),
    state.momentumU + dtOverDx * (inflow.momentumU - outflow.momentumU),
    state.momentumV + dtOverDx * (inflow.momentumV - outflow.momentumV),
    state.momentumW + dtOverDx * (inflow.momentumW - outflow.momentumW),
    state.energy + dtOverDx * (inflow.energy - outflow.energy),
  );
}

function updatePencil(chain: usize, offset: usize, length: i32, dtOverDx: Lanes, isAlongX: bool): bool {
  const stride = along.stride;
  let failed = splat(0);
  let slot = slotAt(0);
  for (let link = 0, done = 0; done < length; link++, done += along.size) {
    let cell = linkAt(chain, link).block + offset;
    for (const end = slotAt(min(done + along.size, length)); slot !== end; slot = slot.next, cell += stride) {
      readLines(cell, state, isAlongX);
      update(slot.flux, slot.next.flux, dtOverDx);
      failed = failed | isUnphysical(state);
      if (isAlongX) writeCells(cell, cell + beside.stride, state);
      else writeRun(cell, state);
    }
  }
  return anyOf(failed);
}

/** Adds up Δt·F/Δx on a face where the level changes, for refluxing. */
function record(register: usize, pencil: i32, flux: Conserved, dtOverDx: Lanes): void {
  const sum = conservedAt(register, pencil);
  for (let k = 0; k < VARIABLES; k++) sum.put(k, sum.at(k) + dtOverDx * flux.at(k));
}

/**
 * Advances `length` × `width` × `height` cells by Δt = `dtOverDx`·Δx. Cut cells come out as rubbish, which
 * `storeCutCells` overwrites. Returns whether any cell may have ceased to be positive. `radius` is that of the
 * first cell's centre, in cells, for the radial sweep of an axisymmetric flow; otherwise it is 0.
 */
export function sweepRun(
  chain: usize,
  length: i32,
  width: i32,
  height: i32,
  lowHalo: usize,
  highHalo: usize,
  lowRegister: usize,
  highRegister: usize,
  dtOverDx: f64,
  radius: f64,
): bool {
  let failed = false;
  Loops.prefetch(chain, length);
  for (let k = 0; k < height; k++) {
    for (let j = 0; j < width; j += LANES) {
      const pencil = pencilAt(j, k);
      const offset = cellAt(0, 0, j, k);
      if (selectedAxis === 0) readPencil(chain, offset, length, true);
      else readPencil(chain, offset, length, false);
      readGhosts(lowHalo, pencil, 0, -1);
      readGhosts(highHalo, pencil, length - 1, 1);
      findFluxes(length, splat(dtOverDx), radius);
      for (let link = 0; link * along.size < length; link++) {
        const overrides = linkAt(chain, link).overrides;
        if (overrides) applyFluxOverrides(overrides, pencil, link * along.size);
      }
      if (lowRegister) record(lowRegister, pencil, slotAt(0).flux, splat(dtOverDx));
      if (highRegister) record(highRegister, pencil, slotAt(length).flux, splat(dtOverDx));
      if (radius) Loops.addRadialSourceToPencil(chain, offset, length, splat(dtOverDx), radius);
      if (selectedAxis === 0) failed = updatePencil(chain, offset, length, splat(dtOverDx), true) || failed;
      else failed = updatePencil(chain, offset, length, splat(dtOverDx), false) || failed;
    }
  }
  return failed;
}
