import { viscosityOf } from '../case/atmosphere.ts';
import { machOf, temperatureOf } from '../case/flow.ts';
import { machAfterExpansion, totalPressureRatio, totalTemperatureRatio } from '../case/gas-dynamics.ts';
import { add, dot, norm, scaled, subtract, type Vec3 } from '../case/vector.ts';
import { shareFace, type WallFlow } from './panel.ts';

/** The gas at the outer edge of the boundary layer. */
export interface Edge {
  pressure: number;
  temperature: number;
  density: number;
  viscosity: number;
  speed: number;
  mach: number;
  /** Of unit length, along the wall. */
  direction: Vec3;
}

/** Gas that expands no further still moves a little, so that the layer has a direction at a stagnation point. */
const LEAST_SPEED = 0.01;

/**
 * Cells at the wall lose some total pressure to the scheme. A loss under the first of these shares is taken for that, or
 * for a weak shock's, and left out. One over the second is a bow shock's, and counts in full.
 */
const LOSS = { false: 0.2, true: 0.5 };

/** The layer soon swallows the gas that has passed a small tip's shock. From this bluntness on, it does not. */
const BLUNT = 0.2;

/** The share of the frontal area that is too steep for a shock to stay attached to it. */
function bluntnessOf({ panels, stream }: WallFlow): number {
  let [steep, frontal] = [0, 0];
  for (const { normal, area } of panels) {
    const facing = -dot(normal, stream);
    frontal += area * Math.max(0, facing);
    if (facing > Math.SQRT1_2) steep += area * facing;
  }
  return steep / (frontal || 1);
}

const countedLoss = (loss: number, bluntness: number): number =>
  loss * Math.min(1, bluntness / BLUNT) * Math.min(1, Math.max(0, (loss - LOSS.false) / (LOSS.true - LOSS.false)));

function edgeAt({ gas, ambient }: WallFlow, pressure: number, loss: number, direction: Vec3): Edge {
  const { gamma, gasConstant } = gas;
  const streamMach = machOf(ambient, gas);
  const streamTotal = ambient.pressure * totalPressureRatio(streamMach, gamma);
  const expanded = machAfterExpansion((streamTotal * (1 - loss)) / pressure, gamma);
  const mach = Math.max(expanded, LEAST_SPEED * Math.min(1, streamMach));
  const totalTemperature = temperatureOf(ambient, gas) * totalTemperatureRatio(streamMach, gamma);
  const temperature = totalTemperature / totalTemperatureRatio(mach, gamma);
  const [density, speed] = [
    pressure / (gasConstant * temperature),
    mach * Math.sqrt(gamma * gasConstant * temperature),
  ];
  return { pressure, temperature, density, viscosity: viscosityOf(temperature), speed, mach, direction };
}

/** Cut cells are noisy, so each panel takes a mean over its own face of the body. The rest follows from the pressure. */
export function edgesOf(flow: WallFlow, neighbours: number[][]): Edge[] {
  const { panels, gas, ambient } = flow;
  const totals = panels.map((panel) => panel.gas.pressure * totalPressureRatio(machOf(panel.gas, gas), gas.gamma));
  const streamTotal = ambient.pressure * totalPressureRatio(machOf(ambient, gas), gas.gamma);
  const bluntness = bluntnessOf(flow);
  return panels.map((panel, n) => {
    let [weights, pressure, total] = [0, 0, 0];
    let velocity: Vec3 = [0, 0, 0];
    for (const each of [n, ...neighbours[n]]) {
      const other = panels[each];
      if (!shareFace(panel, other)) continue;
      const weight = other.area * dot(panel.normal, other.normal) ** 16;
      weights += weight;
      pressure += weight * other.wallPressure;
      total += weight * totals[each];
      velocity = add(velocity, scaled(other.gas.velocity, weight));
    }
    const along = subtract(velocity, scaled(panel.normal, dot(velocity, panel.normal)));
    const direction = scaled(along, 1 / (norm(along) || 1));
    return edgeAt(
      flow,
      Math.max(pressure / weights, 1e-4 * ambient.pressure),
      countedLoss(1 - total / (weights * streamTotal), bluntness),
      direction,
    );
  });
}
