import { dot } from '../base/vector.ts';
import { enthalpyAt, equationOfState } from '../gas/thermodynamics.ts';
import type { Attached } from './bases.ts';
import type { Edge } from './edge.ts';
import { recoveryEnthalpy } from './friction-laws.ts';
import type { Layer } from './march.ts';
import type { WallFlow } from './panel.ts';

/** δ* over θ in slow gas: Blasius's, and the one-seventh power law's. */
const SHAPE_FACTOR = { laminar: 2.59, turbulent: 9 / 7 };

/** The angle by which the layer turns the gas outside it: H·c_f/2, with H from Crocco's relation. */
function displacementAngleOf({ gas, options }: WallFlow, edge: Edge, { shear, turbulence }: Layer): number {
  const regime = turbulence ? 'turbulent' : 'laminar';
  const adiabatic = recoveryEnthalpy(edge, regime);
  const { wallTemperature } = options;
  const wall = wallTemperature ? enthalpyAt(equationOfState(gas), edge.pressure, wallTemperature) : adiabatic;
  const shapeFactor = (SHAPE_FACTOR[regime] * wall + adiabatic) / edge.enthalpy - 1;
  return (shapeFactor * shear) / (edge.density * edge.speed ** 2);
}

/**
 * The drag, in N, that the layer's thickness adds under supersonic gas. It steepens a nose and fills a boattail. By linear
 * theory p − p∞ changes in the ratio of that angle to the wall's own, and a wall along the stream has no drag to change.
 */
export function displacementDragOf(flow: WallFlow, { edges, layers }: Attached): number {
  return flow.panels.reduce((sum, { area, normal }, n) => {
    const [edge, layer, slope] = [edges[n], layers[n], -dot(normal, flow.stream)];
    if (!layer || edge.mach < 1 || slope === 0) return sum;
    const angle = displacementAngleOf(flow, edge, layer);
    const rise = (Math.abs(edge.pressure - flow.ambient.pressure) * angle) / Math.hypot(slope, angle);
    return sum + area * slope * rise;
  }, 0);
}
