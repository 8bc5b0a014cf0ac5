import { enthalpyAt, equationOfState } from '../gas/thermodynamics.ts';
import type { Edge } from './edge.ts';
import { advanced, type FrictionLaw, laminarLaw, roughLaw, smoothLaw } from './friction-laws.ts';
import type { WallFlow } from './panel.ts';
import type { Approach } from './streamlines.ts';

// The momentum integral along each streamline, d(m·h)/ds = h·τ/uₑ, after Zoby, Moss and Sutton (J. Spacecraft 18, 1981).

/** The layer over one panel. */
export interface Layer {
  /** ρₑ·uₑ·θ at its middle. */
  deficit: number;
  /** From 0 where it is laminar to 1 where it is turbulent. */
  turbulence: number;
  /** The mean over its length, in Pa. */
  shear: number;
}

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
/** The most that one step's spreading may change the layer, as a logarithm. It is unbounded at a tip. */
const MOST_SPREADING = 1;

export interface Laws {
  laminar: FrictionLaw[];
  turbulent: FrictionLaw[];
  isTripped: boolean;
}

/** With no temperature, the wall is adiabatic. */
export function lawsAt(edge: Edge, { gas, options: { roughness } }: WallFlow, wallTemperature?: number): Laws {
  const eos = equationOfState(gas);
  const wall = wallTemperature === undefined ? undefined : enthalpyAt(eos, edge.pressure, wallTemperature);
  const laminar = laminarLaw(edge, eos, wall);
  const rough = roughness ? [roughLaw(edge, eos, roughness, wall)] : [];
  return {
    laminar: [laminar],
    turbulent: [laminar, smoothLaw(edge, eos, wall), ...rough],
    isTripped: (edge.density * edge.speed * (roughness ?? 0)) / edge.viscosity > TRIPPING_GRAIN,
  };
}

/** From `start`, `distance` on. A laminar layer turns turbulent where its deficit reaches `critical`. */
function grown(laws: Laws, start: Omit<Layer, 'shear'>, distance: number, critical: number): Omit<Layer, 'shear'> {
  const [laminar] = laws.laminar;
  const laminarRun =
    start.turbulence > 0.5 ? 0 : Math.max(0, laminar.lengthFor(critical) - laminar.lengthFor(start.deficit));
  const deficit = advanced(laws.laminar, start.deficit, Math.min(distance, laminarRun));
  if (laminarRun >= distance) return { deficit, turbulence: 0 };
  return { deficit: advanced(laws.turbulent, deficit, distance - laminarRun), turbulence: 1 };
}

export interface Paths {
  edges: Edge[];
  laws: Laws[];
  approaches: Approach[];
  /** Of the attached panels. */
  order: number[];
}

/** A separated panel has none. */
export function march(
  { panels }: WallFlow,
  { edges, laws, approaches, order }: Paths,
  transition: Transition,
): (Layer | undefined)[] {
  const layers = new Array<Layer | undefined>(panels.length).fill(undefined);
  for (const n of order) {
    const [edge, { length }, { upstream, spreading }] = [edges[n], panels[n], approaches[n]];
    const start = { deficit: 0, turbulence: 0 };
    let [distance, weights] = [0, 0];
    for (const { panel, weight, distance: own } of upstream) {
      const layer = layers[panel];
      if (!layer) continue;
      weights += weight;
      distance += weight * own;
      // The mean of squares is exact for a laminar layer, which is where the deficit changes fastest.
      start.deficit += weight * layer.deficit ** 2;
      start.turbulence += weight * layer.turbulence;
    }
    if (weights > 0)
      [start.deficit, start.turbulence] = [Math.sqrt(start.deficit / weights), start.turbulence / weights];
    distance = Math.max(weights > 0 ? distance / weights : 0, start.deficit > 0 ? 0 : length / 2);

    // Half of the spreading comes before the growth, and half after it.
    const thinning = Math.exp(-Math.max(-MOST_SPREADING, Math.min(MOST_SPREADING, spreading * distance)) / 2);
    const isTripped = laws[n].isTripped && transition !== TRANSITIONS.laminar;
    const critical = isTripped ? 0 : transition(edge) * edge.viscosity;
    const middle = grown(laws[n], { ...start, deficit: thinning * start.deficit }, distance, critical);
    const own = middle.turbulence ? laws[n].turbulent : laws[n].laminar;
    const deficit = Math.max(thinning * middle.deficit, advanced(own, 0, length / 2) * thinning ** 2);
    const growth = advanced(own, deficit, length / 2) - advanced(own, deficit, -length / 2);
    layers[n] = { deficit, turbulence: middle.turbulence, shear: (edge.speed * growth) / length };
  }
  return layers;
}
