import { Conserved, STATE_BYTES, VARIABLES } from '../equations/state';
import { anyOf, countOf, half, LANES, Lanes, splat } from '../lanes';
import {
  along,
  blockAndResidualBytes,
  cellAt,
  pencilAt,
  pencilCount,
  readLines,
  residualOf,
  selectedAxis,
  writeLines,
} from '../layout';
import { prefetch } from '../prefetch';
import { linkAt } from '../regular/link';
import { loadPencil, shareFluxes } from '../regular/pencil';
import { slotAt } from '../regular/slab';
import { settings } from '../settings';
import { addSources, hasSources } from '../sources/sources';
import { LANES_BYTES } from '../variant';
import { steadyFlux } from './flux';
import { reconstructFaces } from './reconstruction';

// One axis's part of the residual of regular cells: −ΔF/Δx, from the gas as it is, with no step in time.

const residual = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));

class Loops {
  @noinline
  static reconstruct(length: i32): void {
    const firstGhost = slotAt(-1);
    const lastGhost = slotAt(length);
    for (let slot = firstGhost; slot !== lastGhost.next; slot = slot.next) {
      const failed = reconstructFaces(slot.previous.gas, slot.gas, slot.next.gas, slot.low, slot.high);
      if (anyOf(failed) && slot !== firstGhost && slot !== lastGhost) settings.fallbacks += countOf(failed);
    }
  }

  @noinline
  static solveFaces(length: i32): void {
    for (let slot = slotAt(0), end = slotAt(length + 1); slot !== end; slot = slot.next)
      steadyFlux(slot.previous.high, slot.low, slot.flux);
  }
}

function addFluxes(chain: usize, offset: usize, length: i32, perDx: Lanes, radius: f64, isAlongX: bool): void {
  for (let link = 0, n = 0; n < length; link++) {
    let cell = residualOf(linkAt(chain, link).block + offset);
    for (const end = min(n + along.size, length); n < end; n++, cell += along.stride) {
      const slot = slotAt(n);
      readLines(cell, residual, isAlongX);
      for (let k = 0; k < VARIABLES; k++)
        residual.put(k, residual.at(k) + perDx * (slot.flux.at(k) - slot.next.flux.at(k)));
      if (hasSources(radius)) {
        const pressure = half() * (slot.low.pressure + slot.high.pressure);
        addSources(residual, slot.flux, slot.next.flux, pressure, perDx, splat(radius + n));
      }
      writeLines(cell, residual, isAlongX);
    }
  }
}

/** Takes what `sweepRun` does, with Δt = 1. The residuals of cut cells come out as rubbish, which the wall overwrites. */
export function balanceRun(
  chain: usize,
  length: i32,
  width: i32,
  height: i32,
  lowHalo: usize,
  highHalo: usize,
  lowRegister: usize,
  highRegister: usize,
  perDx: f64,
  radius: f64,
): void {
  for (let link = 0; link * along.size < length; link++) prefetch(linkAt(chain, link).block, blockAndResidualBytes());
  if (lowHalo) prefetch(lowHalo, 2 * STATE_BYTES * <usize>pencilCount());
  if (highHalo) prefetch(highHalo, 2 * STATE_BYTES * <usize>pencilCount());
  for (let k = 0; k < height; k++) {
    for (let j = 0; j < width; j += LANES) {
      const pencil = pencilAt(j, k);
      const offset = cellAt(0, 0, j, k);
      loadPencil(chain, offset, pencil, length, lowHalo, highHalo);
      Loops.reconstruct(length);
      Loops.solveFaces(length);
      shareFluxes(chain, pencil, length, lowRegister, highRegister, splat(perDx));
      if (selectedAxis === 0) addFluxes(chain, offset, length, splat(perDx), 0, true);
      else addFluxes(chain, offset, length, splat(perDx), radius, false);
    }
  }
}
