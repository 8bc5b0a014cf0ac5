import { type AirTables, airTables, lookUp } from './air-tables.ts';
import { AIR } from './atmosphere.ts';
import type { EquationOfState, StillGas } from './equation-of-state.ts';
import { chemicalEnergyOf, type Equilibrium, equilibriumAt } from './equilibrium.ts';

/** In ln p. */
const ISENTROPE_STEP = 0.3;

const ratioIn = (table: keyof AirTables, { density, pressure }: StillGas): number =>
  lookUp(airTables()[table], density, pressure / density);

const temperature = (gas: StillGas): number => (ratioIn('temperatureRatio', gas) * gas.pressure) / gas.density;
const enthalpy = (gas: StillGas): number => (ratioIn('enthalpyPerPressure', gas) * gas.pressure) / gas.density;
const soundSpeed = (gas: StillGas): number => Math.sqrt((ratioIn('gamma', gas) * gas.pressure) / gas.density);

export const compositionOf = (gas: StillGas): Equilibrium => equilibriumAt(gas.density, temperature(gas));

/** Where a rising function is zero, between two values of its argument, by the Illinois method. */
function rootOf(excess: (x: number) => number, low: number, high: number): number {
  let [kept, last] = [low, high].map((x) => ({ x, excess: excess(x) }));
  for (let turn = 0; turn < 100 && Math.abs(last.excess) > 1e-12 && last.excess !== kept.excess; turn++) {
    const x = (kept.x * last.excess - last.x * kept.excess) / (last.excess - kept.excess);
    const next = { x, excess: excess(x) };
    kept = next.excess * last.excess < 0 ? last : { x: kept.x, excess: kept.excess / 2 };
    last = next;
  }
  return last.x;
}

/** The x for which a measure that rises with it is `wanted`. It is within a factor of 20 of `guess`. */
function inverse(measure: (x: number) => number, wanted: number, guess: number): number {
  return guess * Math.exp(rootOf((log) => Math.log(measure(guess * Math.exp(log)) / wanted), -3, 3));
}

export const EQUILIBRIUM_AIR: EquationOfState = {
  temperature,
  enthalpy,
  soundSpeed,
  entropy: (gas) => compositionOf(gas).entropy,
  chemicalEnergy: (gas) => chemicalEnergyOf(compositionOf(gas)),
  pressureAt: (density, wanted) =>
    inverse((pressure) => temperature({ density, pressure }), wanted, density * AIR.gasConstant * wanted),
  densityAt: (pressure, wanted) =>
    1 /
    inverse((volume) => temperature({ density: 1 / volume, pressure }), wanted, (AIR.gasConstant * wanted) / pressure),
  densityAtEnthalpy: (pressure, wanted) =>
    1 / inverse((volume) => enthalpy({ density: 1 / volume, pressure }), wanted, wanted / (7 * pressure)),

  /** d ln ρ = d ln p / γ, by the midpoint rule. */
  densityOnIsentrope(from, pressure) {
    const rise = Math.log(pressure / from.pressure);
    const steps = Math.ceil(Math.abs(rise) / ISENTROPE_STEP);
    const moved = (gas: StillGas, by: number, slopeAt: StillGas): StillGas => ({
      density: gas.density * Math.exp(by / ratioIn('gamma', slopeAt)),
      pressure: gas.pressure * Math.exp(by),
    });
    let gas = from;
    for (let step = 0; step < steps; step++) gas = moved(gas, rise / steps, moved(gas, rise / steps / 2, gas));
    return gas.density;
  },

  /** The speed falls by a share of itself. The balance of energy is divided by that share, or no shock would satisfy it. */
  shock(ahead, mach) {
    const speedSquared = (mach * soundSpeed(ahead)) ** 2;
    const behind = (fall: number): StillGas => ({
      density: ahead.density / (1 - fall),
      pressure: ahead.pressure + ahead.density * speedSquared * fall,
    });
    const excess = (fall: number): number =>
      1 - fall / 2 - (enthalpy(behind(fall)) - enthalpy(ahead)) / (speedSquared * fall);
    const fall = excess(1e-6) < 0 ? rootOf(excess, 1e-6, 0.999) : 0;
    return { compression: 1 / (1 - fall), pressure: behind(fall).pressure };
  },
};
