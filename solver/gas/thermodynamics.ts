import { norm } from '../base/vector.ts';
import type { EquationOfState, Gas, GasState, StillGas } from './equation-of-state.ts';
import { EQUILIBRIUM_AIR } from './equilibrium-air.ts';
import { idealGas } from './ideal-gas.ts';

const known = new WeakMap<Gas, EquationOfState>();

export function equationOfState(gas: Gas): EquationOfState {
  if (gas.model === 'equilibriumAir') return EQUILIBRIUM_AIR;
  const found = known.get(gas) ?? idealGas(gas);
  known.set(gas, found);
  return found;
}

/** Behind a shock that the gas meets at this speed along its normal. Slower than sound, it meets none. */
export function behindShock(eos: EquationOfState, ahead: StillGas, speed: number): StillGas {
  const mach = speed / eos.soundSpeed(ahead);
  if (mach <= 1) return ahead;
  const { compression, pressure } = eos.shock(ahead, mach);
  return { density: ahead.density * compression, pressure };
}

/** What a pitot tube holds: the gas at rest, after a normal shock if it is supersonic. */
export function stagnationOf(eos: EquationOfState, stream: StillGas, speed: number): StillGas {
  const total = eos.enthalpy(stream) + speed ** 2 / 2;
  let gas = behindShock(eos, stream, speed);
  // Newton's method in ln p, with dh = dp/ρ.
  for (let turn = 0; turn < 6; turn++) {
    const pressure = gas.pressure * Math.exp(((total - eos.enthalpy(gas)) * gas.density) / gas.pressure);
    gas = { density: eos.densityOnIsentrope(gas, pressure), pressure };
  }
  return gas;
}

export const enthalpyAt = (eos: EquationOfState, pressure: number, temperature: number): number =>
  eos.enthalpy({ density: eos.densityAt(pressure, temperature), pressure });

export const soundSpeedOf = (state: GasState, gas: Gas): number => equationOfState(gas).soundSpeed(state);

export const temperatureOf = (state: GasState, gas: Gas): number => equationOfState(gas).temperature(state);

export const machOf = (state: GasState, gas: Gas): number => norm(state.velocity) / soundSpeedOf(state, gas);
