import { dot, norm, scaled, subtract, type Vec3 } from '../base/vector.ts';
import { viscosityOf } from '../gas/atmosphere.ts';
import { behindShock, equationOfState } from '../gas/thermodynamics.ts';
import { type Image, isWithinReach, mirrorsBeside, SAME_FACE, type WallFlow, withImages } from './panel.ts';

/** What the layer takes from the inviscid flow. Its entropy it does not: cells at the wall gain some from the scheme. */
export interface WallState {
  pressure: number;
  /** Of unit length, along the wall. */
  direction: Vec3;
}

/** The gas at the outer edge of the boundary layer. */
export interface Edge extends WallState {
  enthalpy: number;
  density: number;
  viscosity: number;
  speed: number;
  mach: number;
}

/** Of the stream's speed, or of sound's. The layer needs a direction even at a stagnation point. */
const LEAST_SPEED = 0.01;

const signedDot = (a: Vec3, b: Vec3, signs: Vec3): number =>
  a[0] * signs[0] * b[0] + a[1] * signs[1] * b[1] + a[2] * signs[2] * b[2];

/**
 * Cut cells are noisy, so panel n takes a mean over its own face of the body. This visits the images in that mean, and gives
 * the sum of their weights. Without those in the mirrors, the streamlines beside one would lean away from it.
 */
export function forEachInMean(
  flow: WallFlow,
  neighbours: number[][],
  n: number,
  visit: (image: Image, weight: number) => void,
): number {
  const { panels } = flow;
  let total = 0;
  withImages(flow, [n, ...neighbours[n]], mirrorsBeside(flow, panels[n])).forEach((image, k) => {
    const { normal, area } = panels[image.panel];
    const cosine = signedDot(panels[n].normal, normal, image.signs);
    if (cosine <= SAME_FACE || (k > neighbours[n].length && !isWithinReach(flow, panels[n], image))) return;
    const weight = area * cosine ** 16;
    total += weight;
    visit(image, weight);
  });
  return total;
}

export function wallStatesOf(flow: WallFlow, neighbours: number[][]): WallState[] {
  const { panels, ambient } = flow;
  return panels.map(({ normal }, n) => {
    let sum = 0;
    const velocity: Vec3 = [0, 0, 0];
    const total = forEachInMean(flow, neighbours, n, ({ panel, signs }, weight) => {
      const { wallPressure, gas } = panels[panel];
      sum += weight * wallPressure;
      for (let axis = 0; axis < 3; axis++) velocity[axis] += weight * signs[axis] * gas.velocity[axis];
    });
    const pressure = sum / total;
    const along = subtract(velocity, scaled(normal, dot(velocity, normal)));
    return { pressure: Math.max(pressure, 1e-4 * ambient.pressure), direction: scaled(along, 1 / (norm(along) || 1)) };
  });
}

/**
 * Gas that has crossed a shock at an angle with this sine, and expanded to the wall's pressure. `pressureError` is the
 * computed stagnation pressure over the true one, which would otherwise give the gas a speed where it is at rest.
 */
export function edgeAt({ gas, ambient }: WallFlow, wall: WallState, shockSine: number, pressureError = 1): Edge {
  const eos = equationOfState(gas);
  const streamSpeed = norm(ambient.velocity);
  const pressure = wall.pressure / pressureError;
  const state = {
    density: eos.densityOnIsentrope(behindShock(eos, ambient, shockSine * streamSpeed), pressure),
    pressure,
  };
  const [enthalpy, sound] = [eos.enthalpy(state), eos.soundSpeed(state)];
  const least = LEAST_SPEED * Math.min(sound, streamSpeed);
  const speed = Math.sqrt(Math.max(least ** 2, streamSpeed ** 2 + 2 * (eos.enthalpy(ambient) - enthalpy)));
  const viscosity = viscosityOf(eos.temperature(state));
  return { ...wall, enthalpy, density: state.density * pressureError, viscosity, speed, mach: speed / sound };
}
