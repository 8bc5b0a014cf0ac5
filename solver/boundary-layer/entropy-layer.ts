import { dot, norm, scaled, subtract } from '../base/vector.ts';
import { machOf } from '../gas/thermodynamics.ts';
import { isPlanar, type Nose } from './nose.ts';
import type { Panel, WallFlow } from './panel.ts';

// Behind a blunt nose the boundary layer first lies in gas that has passed the steepest part of the bow shock. As it grows
// it swallows that gas, and its edge comes to lie in gas from where the shock is weaker.

/** The radius of the bow shock's vertex over the nose's (Billig, J. Spacecraft 4, 1967). */
const vertexRadiusRatio = (flow: WallFlow, mach: number): number =>
  isPlanar(flow) ? 1.386 * Math.exp(1.8 / (mach - 1) ** 0.75) : 1.143 * Math.exp(0.54 / (mach - 1) ** 1.2);

/** How far from the nose's own streamline the gas at the edge came from, by the mass that the layer carries. */
function heightOfEdge(flow: WallFlow, nose: Nose, panel: Panel, massFlow: number): number {
  const { ambient, stream } = flow;
  const thickness = massFlow / (ambient.density * norm(ambient.velocity));
  const offset = subtract(panel.at, nose.at);
  return isPlanar(flow)
    ? thickness
    : Math.sqrt(2 * thickness * norm(subtract(offset, scaled(stream, dot(offset, stream)))));
}

/**
 * The sine of the shock's angle where the edge's gas crossed it. The shock is a hyperbola, which tends to the oblique one
 * that has the wall's pressure. With no layer yet, it is that one.
 */
export function shockSineAt(
  flow: WallFlow,
  nose: Nose | undefined,
  panel: Panel,
  pressure: number,
  massFlow: number,
): number {
  const { ambient, gas } = flow;
  const mach = machOf(ambient, gas);
  const rise = Math.max(0, pressure / ambient.pressure - 1);
  const sineSquared = (1 + ((gas.gamma + 1) / (2 * gas.gamma)) * rise) / mach ** 2;
  if (sineSquared >= 1) return 1;
  const curved =
    nose && massFlow > 0
      ? (nose.radius * vertexRadiusRatio(flow, mach)) / heightOfEdge(flow, nose, panel, massFlow)
      : 0;
  return Math.sqrt(1 - 1 / (1 / (1 - sineSquared) + curved ** 2));
}
