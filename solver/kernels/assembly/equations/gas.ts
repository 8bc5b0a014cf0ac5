import { byPrecision, half, Lanes, min, one, power, select, splat, sqrt } from '../lanes';
import { settings } from '../settings';
import { IS_REAL_AIR, Stored } from '../variant';
import { lookUp, Table } from './air-tables';
import { Conserved, Primitive } from './state';

// The equation of state is the next three functions. Every other formula takes its thermodynamics from them.

/** `energy` is the internal energy in a unit of volume, and `volume` is 1/ρ. */
function pressureOf(density: Lanes, volume: Lanes, energy: Lanes): Lanes {
  return (IS_REAL_AIR ? lookUp(Table.PressurePerEnergy, density, energy * volume) : settings.gammaLessOne) * energy;
}

/** ρ·h */
function enthalpyOf(density: Lanes, pressure: Lanes): Lanes {
  if (IS_REAL_AIR) return lookUp(Table.EnthalpyPerPressure, density, pressure / density) * pressure;
  return settings.enthalpyPerPressure * pressure;
}

/** ρ·a²/p. Across one wave at a wall or a boundary, real air is taken to keep it. */
export function gammaOf(gas: Primitive): Lanes {
  return IS_REAL_AIR ? lookUp(Table.Gamma, gas.density, gas.pressure / gas.density) : settings.gamma;
}

export function toPrimitive(state: Conserved, into: Primitive): void {
  const volume = one() / state.mass;
  const u = state.momentumU * volume;
  const v = state.momentumV * volume;
  const w = state.momentumW * volume;
  const kinetic = half() * (state.momentumU * u + state.momentumV * v + state.momentumW * w);
  into.set(state.mass, u, v, w, pressureOf(state.mass, volume, state.energy - kinetic));
}

/** E + p, for a unit of volume. */
export function totalEnthalpy(density: Lanes, u: Lanes, v: Lanes, w: Lanes, pressure: Lanes): Lanes {
  return enthalpyOf(density, pressure) + half() * density * (u * u + v * v + w * w);
}

export function totalEnthalpyOf(gas: Primitive): Lanes {
  return totalEnthalpy(gas.density, gas.u, gas.v, gas.w, gas.pressure);
}

/** Given the gas's total enthalpy, as the next is: real air's takes a look at a table. */
export function conservedWith(gas: Primitive, enthalpy: Lanes, into: Conserved): void {
  into.set(gas.density, gas.density * gas.u, gas.density * gas.v, gas.density * gas.w, enthalpy - gas.pressure);
}

export function fluxWith(gas: Primitive, enthalpy: Lanes, into: Conserved): void {
  const mass = gas.density * gas.u;
  into.set(mass, mass * gas.u + gas.pressure, mass * gas.v, mass * gas.w, gas.u * enthalpy);
}

export function toConserved(gas: Primitive, into: Conserved): void {
  conservedWith(gas, totalEnthalpyOf(gas), into);
}

export function physicalFlux(gas: Primitive, into: Conserved): void {
  fluxWith(gas, totalEnthalpyOf(gas), into);
}

/** Behind a gas's own wave: across a shock, or along the isentrope (Toro, eqs. 4.50 and 4.53). */
export function starDensity(gas: Primitive, pressure: Lanes): Lanes {
  const gamma = gammaOf(gas);
  const mu = (gamma - one()) / (gamma + one());
  const ratio = pressure / gas.pressure;
  return (
    gas.density * select(ratio >= one(), (ratio + mu) / (mu * ratio + one()), power(min(ratio, one()), one() / gamma))
  );
}

export function soundSquared(gas: Primitive): Lanes {
  return (gammaOf(gas) * gas.pressure) / gas.density;
}

export function soundSpeed(gas: Primitive): Lanes {
  return sqrt(soundSquared(gas));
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
