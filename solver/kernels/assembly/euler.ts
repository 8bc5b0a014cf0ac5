import { physicalFlux } from './ideal-gas';
import { all, first, greatest, Lanes, least, pick, power, root } from './lanes';
import { exactFlux } from './riemann-exact';
import { autoFlux, hllcFlux, hllFlux } from './riemann-hll';
import { Riemann, settings } from './settings';
import { Conserved, Primitive } from './state';

export { isUnphysical, soundSpeed, toConserved, toPrimitive } from './ideal-gas';
export { starDensity } from './riemann-exact';

/**
 * The Hancock predictor: the states at a cell's two faces, half a step on. The d's are half the change across the
 * cell, and `ratio` is Δt/Δx. Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, §14.4.
 */
export function predictFaces(
  gas: Primitive,
  dDensity: Lanes,
  dU: Lanes,
  dV: Lanes,
  dW: Lanes,
  dPressure: Lanes,
  ratio: Lanes,
  low: Primitive,
  high: Primitive,
): void {
  const density = gas.density - ratio * (gas.u * dDensity + gas.density * dU);
  const u = gas.u - ratio * (gas.u * dU + dPressure / gas.density);
  const v = gas.v - ratio * gas.u * dV;
  const w = gas.w - ratio * gas.u * dW;
  const pressure = gas.pressure - ratio * (gas.u * dPressure + settings.gamma * gas.pressure * dU);
  low.set(density - dDensity, u - dU, v - dV, w - dW, pressure - dPressure);
  high.set(density + dDensity, u + dU, v + dV, w + dW, pressure + dPressure);
}

export function facesAreUnphysical(low: Primitive, high: Primitive): Lanes {
  return least(least(low.density, high.density), least(low.pressure, high.pressure)) <= all(0);
}

export function riemannFlux(
  solver: Riemann,
  left: Primitive,
  soundLeft: Lanes,
  right: Primitive,
  soundRight: Lanes,
  flux: Conserved,
): void {
  if (solver === Riemann.Auto) autoFlux(left, soundLeft, right, soundRight, flux);
  else if (solver === Riemann.Hllc) hllcFlux(left, soundLeft, right, soundRight, flux);
  else if (solver === Riemann.Hll) hllFlux(left, soundLeft, right, soundRight, flux);
  else exactFlux(left, right, flux);
}

/** p* of the Riemann problem between a gas and its mirror image, which meet at `approach` each. Toro, §6.3.3. */
export function wallPressure(gas: Primitive, sound: Lanes, approach: Lanes): Lanes {
  const gamma = first(settings.gamma);
  const lead = all((gamma + 1) / 4) * approach;
  const shock = gas.pressure + gas.density * approach * (lead + root(lead * lead + sound * sound));
  const soundRatio = greatest(all(0), all(1) + (all((gamma - 1) / 2) * approach) / sound);
  const fan = gas.pressure * power(least(soundRatio, all(1)), (2 * gamma) / (gamma - 1));
  return pick(approach >= all(0), shock, fan);
}

/** Only the momentum flux may see a fresh pressure: anywhere else it would break conservation. */
export function wallFlux(reference: Primitive, freshPressure: Lanes, flux: Conserved): void {
  physicalFlux(reference, flux);
  flux.momentumU = flux.mass * reference.u + freshPressure;
}
