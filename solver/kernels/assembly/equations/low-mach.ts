import { abs, half, Lanes, max, min, one, splat } from '../lanes';
import { settings } from '../settings';
import { soundSquared } from './gas';
import { hllcFlux } from './riemann-hll';
import { Conserved, Primitive } from './state';

// A Riemann problem answers a jump of speed with a pressure of ρ·a·Δu, which in slow gas dwarfs the flow's own ρ·u·Δu and
// acts as a viscosity. Rieper (J. Comput. Phys. 230, 2011) scales that term down.

/** The share of it that is kept: the least in subsonic gas, and all of it by Mach 1, where shocks need it. */
export function acousticDamping(gas: Primitive): Lanes {
  const machSquared = (gas.u * gas.u + gas.v * gas.v + gas.w * gas.w) / soundSquared(gas);
  return min(one(), max(splat(settings.leastDamping), machSquared + machSquared - one()));
}

export function lowMachFlux(
  left: Primitive,
  soundLeft: Lanes,
  right: Primitive,
  soundRight: Lanes,
  flux: Conserved,
): void {
  hllcFlux(left, soundLeft, right, soundRight, flux);
  // With less than 1.2 times the square of the Mach number across the face, the flux would amplify waves.
  const across = max(abs(left.u) / soundLeft, abs(right.u) / soundRight);
  const least = min(one(), splat(1.2) * across * across);
  const leftOut = one() - max(least, max(acousticDamping(left), acousticDamping(right)));
  const impedance = min(left.density * soundLeft, right.density * soundRight);
  const pressure = half() * leftOut * impedance * (right.u - left.u);
  flux.momentumU = flux.momentumU + pressure;
  flux.energy = flux.energy + half() * (left.u + right.u) * pressure;
}
