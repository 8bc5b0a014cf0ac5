import { viscosityOf } from '../gas/atmosphere.ts';
import type { EquationOfState } from '../gas/equation-of-state.ts';
import { equationOfState } from '../gas/thermodynamics.ts';
import type { Edge } from './edge.ts';
import type { WallFlow } from './panel.ts';

// The layer is known by its momentum deficit m = ρₑ·uₑ·θ, which grows as dm/ds = τ/uₑ. Each law gives it on a flat plate
// with the local edge's gas, and gives back the length of such a plate.

export interface FrictionLaw {
  deficitAfter(length: number): number;
  lengthFor(deficit: number): number;
}

export type Regime = 'laminar' | 'turbulent';

/** √Pr and ∛Pr of air. */
const RECOVERY = { laminar: 0.85, turbulent: 0.89 };

/** What an adiabatic wall would have. */
export const recoveryEnthalpy = ({ enthalpy, speed }: Edge, regime: Regime): number =>
  enthalpy + (RECOVERY[regime] * speed ** 2) / 2;

function gasAt(eos: EquationOfState, pressure: number, enthalpy: number): { density: number; viscosity: number } {
  const density = eos.densityAtEnthalpy(pressure, enthalpy);
  return { density, viscosity: viscosityOf(eos.temperature({ density, pressure })) };
}

/** Blasius's θ = 0.664·x/√Re, at Eckert's reference enthalpy (J. Aero. Sci. 22, 1955). With no enthalpy, the wall is adiabatic. */
function laminarLaw(edge: Edge, eos: EquationOfState, wallEnthalpy?: number): FrictionLaw {
  const adiabatic = recoveryEnthalpy(edge, 'laminar');
  const reference = gasAt(
    eos,
    edge.pressure,
    0.28 * edge.enthalpy + 0.5 * (wallEnthalpy ?? adiabatic) + 0.22 * adiabatic,
  );
  const rate = 0.664 ** 2 * reference.density * reference.viscosity * edge.speed;
  return { deficitAfter: (length) => Math.sqrt(rate * length), lengthFor: (deficit) => deficit ** 2 / rate };
}

/** Van Driest's second transformation, as Hopkins and Inouye give it (AIAA J. 9, 1971): F_c, and 1/F_θ times μₑ. */
function vanDriest(edge: Edge, eos: EquationOfState, wallEnthalpy?: number): { factor: number; wallViscosity: number } {
  const rise = recoveryEnthalpy(edge, 'turbulent') / edge.enthalpy - 1;
  const wall = wallEnthalpy === undefined ? 1 + rise : wallEnthalpy / edge.enthalpy;
  const [a, b] = [rise / wall, (1 + rise - wall) / wall];
  const root = Math.sqrt(4 * a + b * b);
  const angle = Math.asin(Math.min(1, (2 * a - b) / root)) + Math.asin(b / root);
  const factor = rise > 1e-6 ? rise / angle ** 2 : ((1 + Math.sqrt(wall)) / 2) ** 2;
  return { factor, wallViscosity: gasAt(eos, edge.pressure, wall * edge.enthalpy).viscosity };
}

/** The x for which x·weight(x) is `product`, where the weight changes far more slowly than x. */
function solved(product: number, weight: (x: number) => number): number {
  let x = product / weight(product);
  for (let turn = 0, excess = 0; turn < 6 && Math.abs(excess - 1) > 1e-6; turn++) {
    excess = (x * weight(x)) / product || 1;
    x /= excess ** 0.8;
  }
  return x;
}

/** Kármán and Schoenherr's 0.242/√C_F = log₁₀(2·Re_θ). The 10 keeps it finite at the leading edge. */
const plateLengths = (reynolds: number): number => 2 * (Math.log10(2 * reynolds + 10) / 0.242) ** 2;

export function smoothLaw(edge: Edge, eos: EquationOfState, wallEnthalpy?: number): FrictionLaw {
  const { factor, wallViscosity } = vanDriest(edge, eos, wallEnthalpy);
  const perLength = (edge.density * edge.speed) / (factor * wallViscosity);
  return {
    deficitAfter: (length) => wallViscosity * solved(perLength * length, plateLengths),
    lengthFor: (deficit) => ((deficit / wallViscosity) * plateLengths(deficit / wallViscosity)) / perLength,
  };
}

/** Prandtl and Schlichting's C_F = (1.89 + 1.62·log₁₀(x/k))^−2.5, for sand grains of height k. */
function roughLaw(edge: Edge, eos: EquationOfState, roughness: number, wallEnthalpy?: number): FrictionLaw {
  const scale = (edge.density * edge.speed * roughness) / (2 * vanDriest(edge, eos, wallEnthalpy).factor);
  const meanFriction = (grains: number): number => (1.89 + 1.62 * Math.log10(grains + 30)) ** -2.5;
  return {
    deficitAfter: (length) => ((scale * length) / roughness) * meanFriction(length / roughness),
    lengthFor: (deficit) => roughness * solved(deficit / scale, meanFriction),
  };
}

/** With no enthalpy, the wall is adiabatic. */
export function lawsAt(
  { gas, options: { roughness } }: WallFlow,
  edge: Edge,
  regime: Regime,
  wallEnthalpy?: number,
): FrictionLaw[] {
  const eos = equationOfState(gas);
  if (regime === 'laminar') return [laminarLaw(edge, eos, wallEnthalpy)];
  const smooth = smoothLaw(edge, eos, wallEnthalpy);
  return roughness ? [smooth, roughLaw(edge, eos, roughness, wallEnthalpy)] : [smooth];
}

/** The deficit `distance` further on, or further back if that is negative, by whichever law has the most friction. */
export function advanced(laws: FrictionLaw[], deficit: number, distance: number): number {
  let end = distance > 0 ? 0 : Infinity;
  for (const law of laws) {
    const own = law.deficitAfter(Math.max(0, law.lengthFor(deficit) + distance));
    end = distance > 0 ? Math.max(end, own) : Math.min(end, own);
  }
  return end;
}

/** τ/uₑ on a plate: the mean over a length whose middle has this deficit. */
export const meanGrowth = (laws: FrictionLaw[], deficit: number, length: number): number =>
  (advanced(laws, deficit, length / 2) - advanced(laws, deficit, -length / 2)) / length;
