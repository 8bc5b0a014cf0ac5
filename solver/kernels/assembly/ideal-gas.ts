import { byPrecision, half, Lanes, one, splat, sqrt } from './lanes';
import {
  leastInternalEnergy,
  preconditionedSound,
  preconditionedToConserved,
  undoPreconditioning,
} from './preconditioning';
import { settings } from './settings';
import { Conserved, Primitive } from './state';
import { IS_PRECONDITIONED, Stored } from './variant';

export function toPrimitive(state: Conserved, into: Primitive): void {
  const volume = one() / state.mass;
  const u = state.momentumU * volume;
  const v = state.momentumV * volume;
  const w = state.momentumW * volume;
  const kinetic = half() * (state.momentumU * u + state.momentumV * v + state.momentumW * w);
  into.set(state.mass, u, v, w, settings.gammaLessOne * (state.energy - kinetic));
  if (IS_PRECONDITIONED) undoPreconditioning(into);
}

/** E + p, for a unit of volume. */
export function totalEnthalpy(density: Lanes, u: Lanes, v: Lanes, w: Lanes, pressure: Lanes): Lanes {
  return settings.enthalpyPerPressure * pressure + half() * density * (u * u + v * v + w * w);
}

export function toConserved(gas: Primitive, into: Conserved): void {
  if (IS_PRECONDITIONED) {
    preconditionedToConserved(gas, into);
    return;
  }
  const energy = totalEnthalpy(gas.density, gas.u, gas.v, gas.w, gas.pressure) - gas.pressure;
  into.set(gas.density, gas.density * gas.u, gas.density * gas.v, gas.density * gas.w, energy);
}

export function physicalFlux(gas: Primitive, into: Conserved): void {
  const mass = gas.density * gas.u;
  const energy = gas.u * totalEnthalpy(gas.density, gas.u, gas.v, gas.w, gas.pressure);
  into.set(mass, mass * gas.u + gas.pressure, mass * gas.v, mass * gas.w, energy);
}

export function soundSquared(gas: Primitive): Lanes {
  return (settings.gamma * gas.pressure) / gas.density;
}

/** The speed of the scheme's waves through the gas. */
export function soundSpeed(gas: Primitive): Lanes {
  return IS_PRECONDITIONED ? preconditionedSound(gas) : sqrt(soundSquared(gas));
}

/** Internal energy below this share of the total is lost in round-off. */
const LEAST_INTERNAL_SHARE = byPrecision<Stored>(1e-12, 2e-6);

/** A mask of the lanes whose density or pressure is not positive. False for NaN. */
export function isUnphysical(state: Conserved): Lanes {
  const momentumSquared =
    state.momentumU * state.momentumU + state.momentumV * state.momentumV + state.momentumW * state.momentumW;
  const spare = IS_PRECONDITIONED ? state.energy - leastInternalEnergy() : state.energy;
  return (state.mass <= splat(0)) | (splat(2 - 2 * LEAST_INTERNAL_SHARE) * state.mass * spare <= momentumSquared);
}
