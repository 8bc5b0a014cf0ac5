import { abs, half, Lanes, max, min, one, select, splat } from '../lanes';
import { settings } from '../settings';
import { IS_PRECONDITIONED } from '../variant';
import { soundSquared, totalEnthalpy } from './gas';
import { hllcFlux } from './riemann-hll';
import { Conserved, Primitive } from './state';

// A Riemann problem answers a jump of speed with a pressure of ρ·a·Δu, which in slow gas dwarfs the flow's own ρ·u·Δu and
// acts as a viscosity. Rieper (J. Comput. Phys. 230, 2011) scales that term down.

/** The share of it that is kept: the least in subsonic gas, and all of it by Mach 1, where shocks need it. */
export function acousticDamping(gas: Primitive): Lanes {
  const machSquared = (gas.u * gas.u + gas.v * gas.v + gas.w * gas.w) / soundSquared(gas);
  return min(one(), max(splat(settings.leastDamping), machSquared + machSquared - one()));
}

function correctedHllcFlux(
  left: Primitive,
  soundLeft: Lanes,
  right: Primitive,
  soundRight: Lanes,
  flux: Conserved,
): void {
  hllcFlux(left, soundLeft, right, soundRight, flux);
  // With less than the square of the Mach number across the face, the flux would amplify waves.
  const across = max(abs(left.u) / soundLeft, abs(right.u) / soundRight);
  const least = min(one(), splat(1.2) * across * across);
  const leftOut = one() - max(least, max(acousticDamping(left), acousticDamping(right)));
  const impedance = min(left.density * soundLeft, right.density * soundRight);
  const pressure = half() * leftOut * impedance * (right.u - left.u);
  flux.momentumU = flux.momentumU + pressure;
  flux.energy = flux.energy + half() * (left.u + right.u) * pressure;
}

/**
 * The speed and pressure of the acoustic Riemann problem, with all else carried from upwind. HLLC would not do: its
 * damping of the pressure counts on the density to follow it.
 */
function acousticFlux(left: Primitive, soundLeft: Lanes, right: Primitive, soundRight: Lanes, flux: Conserved): void {
  const impedance = half() * (left.density * soundLeft + right.density * soundRight);
  const speed = half() * (left.u + right.u - (right.pressure - left.pressure) / impedance);
  const isLeft = speed >= splat(0);
  const density = select(isLeft, left.density, right.density);
  const u = select(isLeft, left.u, right.u);
  const v = select(isLeft, left.v, right.v);
  const w = select(isLeft, left.w, right.w);
  const mass = density * speed;
  // Upwinding already damps by ρ·|u|.
  const damping = max(splat(0), splat(settings.leastDamping) * impedance - abs(mass));
  const pressure = half() * (left.pressure + right.pressure - damping * (right.u - left.u));
  const enthalpy = totalEnthalpy(density, u, v, w, select(isLeft, left.pressure, right.pressure));
  flux.set(mass, mass * u + pressure, mass * v, mass * w, speed * enthalpy);
}

export function lowMachFlux(
  left: Primitive,
  soundLeft: Lanes,
  right: Primitive,
  soundRight: Lanes,
  flux: Conserved,
): void {
  if (IS_PRECONDITIONED) acousticFlux(left, soundLeft, right, soundRight, flux);
  else correctedHllcFlux(left, soundLeft, right, soundRight, flux);
}
