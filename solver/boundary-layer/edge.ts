import { ramp } from '../base/numbers.ts';
import { add, dot, norm, scaled, tangentialPart, type Vec3 } from '../base/vector.ts';
import { viscosityOf } from '../gas/atmosphere.ts';
import { behindShock, equationOfState } from '../gas/thermodynamics.ts';
import type { WallFlow } from './panel.ts';
import type { Surface } from './surface.ts';

/** What the layer takes from the inviscid flow. Its entropy it does not: cells at the wall gain some from the scheme. */
export interface WallState {
  pressure: number;
  /** Of unit length, along the wall. */
  direction: Vec3;
  /** That of gas that has lost no more than a normal shock takes. It is zero where the wall faces the stream. */
  streamwiseSpeed: number;
}

/** The gas at the outer edge of the boundary layer. */
export interface Edge {
  pressure: number;
  enthalpy: number;
  density: number;
  viscosity: number;
  speed: number;
  mach: number;
}

/** Sines of angles. On a wall that faces the stream more squarely, gas may run forwards from a stagnation point. */
const WINDWARD = [-0.2, -0.1] as const;
/** Of the stream's speed, or of sound's. The layer needs a direction even at a stagnation point. */
const LEAST_SPEED = 0.01;

/** Of gas that has expanded to a pressure from the stream's, or from behind a normal shock. */
function speedAfterShockOf({ gas, ambient }: WallFlow): (pressure: number) => number {
  const eos = equationOfState(gas);
  const streamSpeed = norm(ambient.velocity);
  const behind = behindShock(eos, ambient, streamSpeed);
  const total = streamSpeed ** 2 + 2 * eos.enthalpy(ambient);
  return (pressure) =>
    Math.sqrt(Math.max(0, total - 2 * eos.enthalpy({ density: eos.densityOnIsentrope(behind, pressure), pressure })));
}

/** Behind a sharp corner the computed gas loses speed, and may stop or run back. What it lacks is taken along the stream. */
export function wallStatesOf(flow: WallFlow, { means }: Surface): WallState[] {
  const { panels, ambient, stream } = flow;
  const idealSpeedAt = speedAfterShockOf(flow);
  const streamSpeed = norm(ambient.velocity);
  return panels.map(({ normal }, n) => {
    let sum = 0;
    const velocity: Vec3 = [0, 0, 0];
    for (const { panel, signs, weight } of means[n]) {
      const { wallPressure, gas } = panels[panel];
      sum += weight * wallPressure;
      for (let axis = 0; axis < 3; axis++) velocity[axis] += weight * signs[axis] * gas.velocity[axis];
    }
    const pressure = Math.max(sum, 1e-4 * ambient.pressure);
    const [ideal, speed] = [idealSpeedAt(pressure), norm(velocity)];
    const lacking = ideal > speed ? (ideal - speed) * Math.min(1, ideal / streamSpeed) : 0;
    const leeward = ramp(dot(normal, stream), ...WINDWARD);
    const along = tangentialPart(add(velocity, scaled(stream, 2 * lacking * leeward)), normal);
    return { pressure, direction: scaled(along, 1 / (norm(along) || 1)), streamwiseSpeed: leeward * ideal };
  });
}

/**
 * Gas that has crossed a shock at an angle with this sine, and expanded to the wall's pressure. `pressureError` is the
 * computed stagnation pressure over the true one, which would otherwise give the gas a speed where it is at rest.
 */
export function edgeAt({ gas, ambient }: WallFlow, wallPressure: number, shockSine: number, pressureError = 1): Edge {
  const eos = equationOfState(gas);
  const streamSpeed = norm(ambient.velocity);
  const pressure = wallPressure / pressureError;
  const state = {
    density: eos.densityOnIsentrope(behindShock(eos, ambient, shockSine * streamSpeed), pressure),
    pressure,
  };
  const [enthalpy, sound] = [eos.enthalpy(state), eos.soundSpeed(state)];
  const least = LEAST_SPEED * Math.min(sound, streamSpeed);
  const speed = Math.sqrt(Math.max(least ** 2, streamSpeed ** 2 + 2 * (eos.enthalpy(ambient) - enthalpy)));
  const viscosity = viscosityOf(eos.temperature(state));
  return {
    pressure: wallPressure,
    enthalpy,
    density: state.density * pressureError,
    viscosity,
    speed,
    mach: speed / sound,
  };
}
