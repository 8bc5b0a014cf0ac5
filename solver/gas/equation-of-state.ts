import type { Vec3 } from '../base/vector.ts';

export interface StillGas {
  density: number;
  pressure: number;
}

/** All that the set-up and the results know of a gas. The kernels' counterpart is `kernels/assembly/gas.ts`. */
export interface EquationOfState {
  temperature(gas: StillGas): number;
  soundSpeed(gas: StillGas): number;
  /** Of a kilogram, from 0 K. */
  enthalpy(gas: StillGas): number;
  /** Of a kilogram, from a zero of its own. */
  entropy(gas: StillGas): number;
  /** The part of the enthalpy that recombining would give up. */
  chemicalEnergy(gas: StillGas): number;
  pressureAt(density: number, temperature: number): number;
  densityAt(pressure: number, temperature: number): number;
  densityAtEnthalpy(pressure: number, enthalpy: number): number;
  densityOnIsentrope(from: StillGas, pressure: number): number;
  /** Behind a normal shock, by Rankine and Hugoniot's relations. */
  shock(ahead: StillGas, mach: number): { compression: number; pressure: number };
}

export interface GasState {
  density: number;
  velocity: Vec3;
  pressure: number;
}

/** With no model the gas is ideal. Equilibrium air has the two constants only while it is cold. */
export interface Gas {
  gamma: number;
  gasConstant: number;
  model?: 'equilibriumAir';
}
