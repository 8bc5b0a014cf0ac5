import { norm } from '../base/vector.ts';
import { AIR, viscosityOf } from './atmosphere.ts';
import type { Gas, GasState } from './equation-of-state.ts';
import { equationOfState, stagnationOf, temperatureOf } from './thermodynamics.ts';

interface Stream {
  gas: Gas;
  ambient: GasState;
}

export const reynoldsNumberOf = (setup: Stream, length: number): number =>
  (setup.ambient.density * norm(setup.ambient.velocity) * length) /
  viscosityOf(temperatureOf(setup.ambient, setup.gas));

/** In K. A stream outside these is in units of the user's own. */
const AIR_TEMPERATURES = { min: 20, max: 3000 };

export function isAirInSi({ gas, ambient }: Stream): boolean {
  if (gas.model) return true;
  const isAir = Math.abs(gas.gasConstant / AIR.gasConstant - 1) < 0.01 && Math.abs(gas.gamma - AIR.gamma) < 0.01;
  const temperature = temperatureOf(ambient, gas);
  return isAir && temperature > AIR_TEMPERATURES.min && temperature < AIR_TEMPERATURES.max;
}

/** In K: where air's heat capacity has risen by a fifth, and where its oxygen begins to dissociate. */
export const REAL_AIR = { vibrates: 1500, dissociates: 2500 };

/** Of the gas that flows in, once it is brought to rest. */
export function stagnationTemperatureOf({ gas, inflow }: { gas: Gas; inflow: GasState }): number {
  const eos = equationOfState(gas);
  return eos.temperature(stagnationOf(eos, inflow, norm(inflow.velocity)));
}
