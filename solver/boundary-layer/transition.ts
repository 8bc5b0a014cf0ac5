import type { Edge } from './edge.ts';

/** The Re_θ at which the layer turns turbulent. */
export type Transition = (edge: Edge) => number;

/**
 * A flat plate's layer turns at Re_x = 5·10⁵, or at 3·10⁶ in a quiet stream (Schlichting). Above Mach 3 it turns at
 * Re_θ/Mₑ of 150 to 350 (Anderson, Hypersonic and High-Temperature Gas Dynamics, §6.8).
 */
export const TRANSITIONS = {
  tripped: () => 0,
  natural: ({ mach }) => Math.max(470, 150 * mach),
  late: ({ mach }) => Math.max(1150, 350 * mach),
  laminar: () => Number.POSITIVE_INFINITY,
} satisfies Record<string, Transition>;

/** The Reynolds number of a grain that trips the layer (Braslow and Knox, NACA TN 4363). */
const TRIPPING_GRAIN = 600;
/** Above this Re_θ, a laminar layer that separates turns turbulent in a short bubble (Gaster, ARC R&M 3595). */
const SHORT_BUBBLE = 125;

/** Turbulence dies out where (ν/uₑ²)·duₑ/ds is above this (Kline and others, J. Fluid Mech. 30, 1967). */
const LAMINARISING = 3e-6;

/** The deficit ρₑ·uₑ·θ at which a laminar layer turns turbulent. `gradient` is d(ln uₑ)/ds. */
export function criticalDeficitOf(
  transition: Transition,
  edge: Edge,
  gradient: number,
  isSeparating: boolean,
  roughness = 0,
): number {
  const reynolds = transition(edge);
  if (reynolds === Number.POSITIVE_INFINITY || edge.viscosity * gradient > LAMINARISING * edge.density * edge.speed)
    return Number.POSITIVE_INFINITY;
  if (edge.density * edge.speed * roughness > TRIPPING_GRAIN * edge.viscosity) return 0;
  return edge.viscosity * (isSeparating ? Math.min(reynolds, SHORT_BUBBLE) : reynolds);
}
