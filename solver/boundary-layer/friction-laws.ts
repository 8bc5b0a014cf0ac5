import { viscosityOf } from '../case/atmosphere.ts';
import type { Edge } from './edge.ts';

// The layer is known by its momentum deficit m = ρₑ·uₑ·θ, which grows as dm/ds = τ/uₑ. Each law gives it on a flat plate
// with the local edge's gas, and gives back the length of such a plate.

export interface FrictionLaw {
  deficitAfter(length: number): number;
  lengthFor(deficit: number): number;
}

/** √Pr and ∛Pr of air. */
export const RECOVERY = { laminar: 0.85, turbulent: 0.89 };

/** T_aw/Tₑ */
const adiabaticRatio = ({ mach }: Edge, gamma: number, recovery: number): number =>
  1 + ((recovery * (gamma - 1)) / 2) * mach ** 2;

/** Blasius's θ = 0.664·x/√Re, at Eckert's reference temperature (J. Aero. Sci. 22, 1955). */
export function laminarLaw(edge: Edge, gamma: number, wallTemperature?: number): FrictionLaw {
  const adiabatic = edge.temperature * adiabaticRatio(edge, gamma, RECOVERY.laminar);
  const reference = 0.28 * edge.temperature + 0.5 * (wallTemperature ?? adiabatic) + 0.22 * adiabatic;
  const rate = 0.664 ** 2 * ((edge.density * edge.temperature) / reference) * viscosityOf(reference) * edge.speed;
  return { deficitAfter: (length) => Math.sqrt(rate * length), lengthFor: (deficit) => deficit ** 2 / rate };
}

/** Van Driest's second transformation, as Hopkins and Inouye give it (AIAA J. 9, 1971): F_c, and 1/F_θ times μₑ. */
function vanDriest(edge: Edge, gamma: number, wallTemperature?: number): { factor: number; wallViscosity: number } {
  const rise = adiabaticRatio(edge, gamma, RECOVERY.turbulent) - 1;
  const wall = wallTemperature === undefined ? 1 + rise : wallTemperature / edge.temperature;
  const [a, b] = [rise / wall, (1 + rise - wall) / wall];
  const root = Math.sqrt(4 * a + b * b);
  const angle = Math.asin(Math.min(1, (2 * a - b) / root)) + Math.asin(b / root);
  const factor = rise > 1e-6 ? rise / angle ** 2 : ((1 + Math.sqrt(wall)) / 2) ** 2;
  return { factor, wallViscosity: viscosityOf(wall * edge.temperature) };
}

/** The x for which x·weight(x) is `product`, where the weight changes far more slowly than x. */
function solved(product: number, weight: (x: number) => number): number {
  let x = product / weight(product);
  for (let turn = 0; turn < 6; turn++) x = x ** 0.2 * (product / weight(x)) ** 0.8;
  return x;
}

/** Kármán and Schoenherr's 0.242/√C_F = log₁₀(2·Re_θ). The 10 keeps it finite at the leading edge. */
const plateLengths = (reynolds: number): number => 2 * (Math.log10(2 * reynolds + 10) / 0.242) ** 2;

export function smoothLaw(edge: Edge, gamma: number, wallTemperature?: number): FrictionLaw {
  const { factor, wallViscosity } = vanDriest(edge, gamma, wallTemperature);
  const perLength = (edge.density * edge.speed) / (factor * wallViscosity);
  return {
    deficitAfter: (length) => wallViscosity * solved(perLength * length, plateLengths),
    lengthFor: (deficit) => ((deficit / wallViscosity) * plateLengths(deficit / wallViscosity)) / perLength,
  };
}

/** Prandtl and Schlichting's C_F = (1.89 + 1.62·log₁₀(x/k))^−2.5, for sand grains of height k. */
export function roughLaw(edge: Edge, gamma: number, roughness: number, wallTemperature?: number): FrictionLaw {
  const scale = (edge.density * edge.speed * roughness) / (2 * vanDriest(edge, gamma, wallTemperature).factor);
  const meanFriction = (grains: number): number => (1.89 + 1.62 * Math.log10(grains + 30)) ** -2.5;
  return {
    deficitAfter: (length) => ((scale * length) / roughness) * meanFriction(length / roughness),
    lengthFor: (deficit) => roughness * solved(deficit / scale, meanFriction),
  };
}

/** The deficit `distance` further on, or further back if that is negative, by whichever law has the most friction. */
export function advanced(laws: FrictionLaw[], deficit: number, distance: number): number {
  const ends = laws.map((law) => law.deficitAfter(Math.max(0, law.lengthFor(deficit) + distance)));
  return distance > 0 ? Math.max(...ends) : Math.min(...ends);
}
