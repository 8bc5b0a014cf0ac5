import type { EquationOfState, Gas } from './equation-of-state.ts';

export const idealGas = ({ gamma, gasConstant }: Gas): EquationOfState => ({
  temperature: ({ density, pressure }) => pressure / (gasConstant * density),
  soundSpeed: ({ density, pressure }) => Math.sqrt((gamma * pressure) / density),
  enthalpy: ({ density, pressure }) => (gamma * pressure) / ((gamma - 1) * density),
  entropy: ({ density, pressure }) => (gasConstant / (gamma - 1)) * (Math.log(pressure) - gamma * Math.log(density)),
  chemicalEnergy: () => 0,
  pressureAt: (density, temperature) => density * gasConstant * temperature,
  densityAt: (pressure, temperature) => pressure / (gasConstant * temperature),
  densityAtEnthalpy: (pressure, enthalpy) => (gamma * pressure) / ((gamma - 1) * enthalpy),
  densityOnIsentrope: (from, pressure) => from.density * (pressure / from.pressure) ** (1 / gamma),
  shock: ({ pressure }, mach) => ({
    compression: ((gamma + 1) * mach ** 2) / ((gamma - 1) * mach ** 2 + 2),
    pressure: (pressure * (2 * gamma * mach ** 2 - (gamma - 1))) / (gamma + 1),
  }),
});
