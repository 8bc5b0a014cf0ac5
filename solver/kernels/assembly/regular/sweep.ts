import { isUnphysical, riemannFlux, soundSpeed } from '../equations/equations';
import { Conserved, STATE_BYTES } from '../equations/state';
import { anyOf, countOf, half, LANES, Lanes, splat } from '../lanes';
import { along, cellAt, pencilAt, readLines, selectedAxis, writeLines } from '../layout';
import { Riemann, Slopes, settings } from '../settings';
import { addSources, addSourcesToFaces, hasSources } from '../sources/sources';
import { LANES_BYTES } from '../variant';
import { linkAt } from './link';
import { loadPencil, Prefetch, shareFluxes } from './pencil';
import { reconstructCell } from './reconstruction';
import { slotAt } from './slab';

// The regular MUSCL-Hancock sweep over some links of a chain. Each pencil is read into the slab, goes through four short
// loops there, and is written back.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));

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
  static addSourcesToAllFaces(length: i32, dtOverDx: Lanes, radius: f64): void {
    for (let cell = -1; cell <= length; cell++)
      addSourcesToFaces(slotAt(cell).low, slotAt(cell).high, dtOverDx, radius + cell);
  }

  @noinline
  static addSourcesToPencil(chain: usize, offset: usize, length: i32, dtOverDx: Lanes, radius: f64): void {
    for (let n = 0; n < length; n++) {
      const cell = linkAt(chain, n / along.size).block + offset + <usize>(n % along.size) * along.stride;
      const slot = slotAt(n);
      readLines(cell, state);
      addSources(
        state,
        slot.flux,
        slot.next.flux,
        half() * (slot.low.pressure + slot.high.pressure),
        dtOverDx,
        splat(radius + n),
      );
      writeLines(cell, state);
    }
  }
}

function findFluxes(length: i32, dtOverDx: Lanes, radius: f64): void {
  if (settings.slopes === Slopes.VanLeer) Loops.reconstructVanLeer(length, dtOverDx);
  else reconstruct(settings.slopes, length, dtOverDx);
  if (hasSources(radius)) Loops.addSourcesToAllFaces(length, dtOverDx, radius);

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
      writeLines(cell, state, isAlongX);
    }
  }
  return anyOf(failed);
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
  Prefetch.chain(chain, length);
  for (let k = 0; k < height; k++) {
    for (let j = 0; j < width; j += LANES) {
      const pencil = pencilAt(j, k);
      const offset = cellAt(0, 0, j, k);
      loadPencil(chain, offset, pencil, length, lowHalo, highHalo);
      findFluxes(length, splat(dtOverDx), radius);
      shareFluxes(chain, pencil, length, lowRegister, highRegister, splat(dtOverDx));
      if (hasSources(radius)) Loops.addSourcesToPencil(chain, offset, length, splat(dtOverDx), radius);
      if (selectedAxis === 0) failed = updatePencil(chain, offset, length, splat(dtOverDx), true) || failed;
      else failed = updatePencil(chain, offset, length, splat(dtOverDx), false) || failed;
    }
  }
  return failed;
}
