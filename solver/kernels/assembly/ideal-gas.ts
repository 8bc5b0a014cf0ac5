import { byPrecision, half, Lanes, one, splat, sqrt } from './lanes';
import { Stored } from './precision';
import { settings } from './settings';
import { Conserved, Primitive } from './state';

export function toPrimitive(state: Conserved, into: Primitive): void {
  const volume = one() / state.mass;
  const u = state.momentumU * volume;
  const v = state.momentumV * volume;
  const w = state.momentumW * volume;
  const kinetic = half() * (state.momentumU * u + state.momentumV * v + state.momentumW * w);
  into.set(state.mass, u, v, w, settings.gammaLessOne * (state.energy - kinetic));
}

/** E + p, for a unit of volume. */
export function totalEnthalpy(density: Lanes, u: Lanes, v: Lanes, w: Lanes, pressure: Lanes): Lanes {
  return settings.enthalpyPerPressure * pressure + half() * density * (u * u + v * v + w * w);
}

export function toConserved(gas: Primitive, into: Conserved): void {
  const energy = totalEnthalpy(gas.density, gas.u, gas.v, gas.w, gas.pressure) - gas.pressure;
  into.set(gas.density, gas.density * gas.u, gas.density * gas.v, gas.density * gas.w, energy);
}

export function physicalFlux(gas: Primitive, into: Conserved): void {
  const mass = gas.density * gas.u;
  const energy = gas.u * totalEnthalpy(gas.density, gas.u, gas.v, gas.w, gas.pressure);
  into.set(mass, mass * gas.u + gas.pressure, mass * gas.v, mass * gas.w, energy);
}

export function soundSpeed(gas: Primitive): Lanes {
  return sqrt((settings.gamma * gas.pressure) / gas.density);
}

/** Internal energy below this share of the total is lost in round-off. */
const LEAST_INTERNAL_SHARE = byPrecision<Stored>(1e-12, 2e-6);

/** A mask of the lanes whose density or pressure is not positive. False for NaN. */
export function isUnphysical(state: Conserved): Lanes {
  const momentumSquared =
    state.momentumU * state.momentumU + state.momentumV * state.momentumV + state.momentumW * state.momentumW;
  return (
    (state.mass <= splat(0)) | (splat(2 - 2 * LEAST_INTERNAL_SHARE) * state.mass * state.energy <= momentumSquared)
  );
}
