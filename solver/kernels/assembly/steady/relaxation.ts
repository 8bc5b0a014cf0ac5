import { soundSquared, toPrimitive } from '../equations/gas';
import { Conserved, Primitive, STATE_BYTES, VARIABLES } from '../equations/state';
import { abs, half, Lanes, max, one, splat, sqrt } from '../lanes';
import {
  blockAndResidualBytes,
  changesOf,
  forgetChanges,
  markChanged,
  readUnturned,
  residualOf,
  writeUnturned,
} from '../layout';
import { prefetch } from '../prefetch';
import { VALUE_BYTES } from '../stored';
import { LANES_BYTES } from '../variant';
import { slowedSoundSquared, speedSquaredOf } from './flux';

// Moves each cell along its residual, by its own longest step. Nothing here can change the state that has no residual.

/** Of a cell's density and internal energy, in one stage. */
const GREATEST_CHANGE = 0.2;
/** Preconditioning turns |u| + a into |u′| + c′. That is at most U_r + |u|·(this + (1 − this)·ε), since |u| ≤ U_r. */
const SLOWED_CONVECTION = 0.62;

/** Of the square of a hypersonic gas's speed: that of sound behind its shock, which the next cell may hold. */
const SHOCKED_SOUND_SQUARED = 0.2;

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const change = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const residual = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const gas = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));

/** Of `change`, to first order, in a unit of volume. */
function internalEnergyChange(kinetic: Lanes): Lanes {
  const work = gas.u * change.momentumU + gas.v * change.momentumV + gas.w * change.momentumW;
  return change.energy - work + kinetic * change.mass;
}

/** Adds to `change` a compression that keeps the velocity and the entropy. */
function compress(mass: Lanes, enthalpy: Lanes): void {
  change.set(
    change.mass + mass,
    change.momentumU + mass * gas.u,
    change.momentumV + mass * gas.v,
    change.momentumW + mass * gas.w,
    change.energy + mass * enthalpy,
  );
}

/** What `change` takes from the internal energy by altering the velocity, which is of second order. */
function kineticChange(perDensity: Lanes): Lanes {
  const u = change.momentumU - gas.u * change.mass;
  const v = change.momentumV - gas.v * change.mass;
  const w = change.momentumW - gas.w * change.mass;
  return half() * (u * u + v * v + w * w) * perDensity;
}

/**
 * One stage of a Runge–Kutta scheme in Williamson's form: U += `gain`·P·D/rate, after which `keep`·D is what the next
 * residual is added to. The rate is Σ(|u′| + c′)/Δx. No stage may change the density or the internal energy
 * by more than a fraction of itself, so that both stay positive. A block that has been given no residual is skipped.
 */
export function relaxPage(
  block: usize,
  page: usize,
  cells: i32,
  perX: f64,
  perY: f64,
  perZ: f64,
  gain: f64,
  keep: f64,
): void {
  if (page === block && changesOf(residualOf(block)) === 0) return;
  prefetch(page, blockAndResidualBytes());
  for (let cell = page, end = page + VALUE_BYTES * <usize>cells; cell < end; cell += LANES_BYTES) {
    readUnturned(cell, state);
    readUnturned(residualOf(cell), residual);
    toPrimitive(state, gas);
    const perDensity = one() / gas.density;
    const trueSquared = soundSquared(gas);
    const slowedSquared = slowedSoundSquared(gas, trueSquared);
    const convection = abs(gas.u) * splat(perX) + abs(gas.v) * splat(perY) + abs(gas.w) * splat(perZ);
    const perSoundSquared = one() / trueSquared;
    const kinetic = half() * speedSquaredOf(gas);
    const sound = sqrt(max(slowedSquared, splat(2 * SHOCKED_SOUND_SQUARED) * kinetic));
    const carried = splat(SLOWED_CONVECTION) + splat(1 - SLOWED_CONVECTION) * slowedSquared * perSoundSquared;
    const dt = splat(gain) / (carried * convection + sound * splat(perX + perY + perZ));
    for (let k = 0; k < VARIABLES; k++) change.put(k, dt * residual.at(k));

    const perEnergy = one() / (state.energy - gas.density * kinetic);
    const enthalpy = (state.energy + gas.pressure) * perDensity;
    const pressureChange = gas.pressure * perEnergy * internalEnergyChange(kinetic);
    // Leaves ε of the change of pressure, and all of the changes of velocity and entropy (Weiss and Smith).
    compress((slowedSquared * perSoundSquared - one()) * pressureChange * perSoundSquared, enthalpy);

    const ofEnergy = (abs(internalEnergyChange(kinetic)) + kineticChange(perDensity)) * perEnergy;
    const fraction = one() / max(one(), splat(1 / GREATEST_CHANGE) * max(ofEnergy, abs(change.mass) * perDensity));
    for (let k = 0; k < VARIABLES; k++) {
      state.put(k, state.at(k) + fraction * change.at(k));
      residual.put(k, splat(keep) * fraction * residual.at(k));
    }
    writeUnturned(cell, state);
    writeUnturned(residualOf(cell), residual);
  }
  markChanged(block);
  if (keep === 0) forgetChanges(residualOf(page));
}
