import { half, Lanes, max, min, one, power, select, splat, sqrt } from '../lanes';
import { Riemann } from '../settings';
import { gammaOf, physicalFlux, soundSquared } from './gas';
import { lowMachFlux } from './low-mach';
import { ExactRiemann } from './riemann-exact';
import { autoFlux, Hll, hllcFlux } from './riemann-hll';
import { Conserved, Primitive } from './state';

export { isUnphysical, soundSpeed, starDensity, toConserved, toPrimitive } from './gas';

/**
 * The Hancock predictor's −(Δt/Δx)·A·d, where the d's are differences along u. Toro, Riemann Solvers and Numerical
 * Methods for Fluid Dynamics, §14.4.
 */
export function hancockChange(
  gas: Primitive,
  dDensity: Lanes,
  dU: Lanes,
  dV: Lanes,
  dW: Lanes,
  dPressure: Lanes,
  dtOverDx: Lanes,
  change: Primitive,
): void {
  const back = -dtOverDx;
  change.set(
    back * (gas.u * dDensity + gas.density * dU),
    back * (gas.u * dU + dPressure / gas.density),
    back * gas.u * dV,
    back * gas.u * dW,
    back * (gas.u * dPressure + gammaOf(gas) * gas.pressure * dU),
  );
}

export function facesAreUnphysical(low: Primitive, high: Primitive): Lanes {
  return min(min(low.density, high.density), min(low.pressure, high.pressure)) <= splat(0);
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
  else if (solver === Riemann.Hll) Hll.flux(left, soundLeft, right, soundRight, flux);
  else if (solver === Riemann.LowMach) lowMachFlux(left, soundLeft, right, soundRight, flux);
  else ExactRiemann.flux(left, right, flux);
}

/** p* of the Riemann problem between a gas and its mirror image, which meet at `approach` each. Toro, §6.3.3. */
export function wallPressure(gas: Primitive, sound: Lanes, approach: Lanes): Lanes {
  const gamma = gammaOf(gas);
  const lead = splat(0.25) * (gamma + one()) * approach;
  const shock = gas.pressure + gas.density * approach * (lead + sqrt(lead * lead + sound * sound));
  const soundRatio = max(splat(0), one() + (half() * (gamma - one()) * approach) / sound);
  const fan = gas.pressure * power(min(soundRatio, one()), (gamma + gamma) / (gamma - one()));
  return select(approach >= splat(0), shock, fan);
}

/** Where the gas is brought to rest, behind a normal shock if it is supersonic (Rayleigh's formula). */
export function pitotPressure(gas: Primitive): Lanes {
  const gamma = gammaOf(gas);
  const machSquared = (gas.u * gas.u + gas.v * gas.v + gas.w * gas.w) / soundSquared(gas);
  const shockRatio = max(one(), one() + ((gamma + gamma) / (gamma + one())) * (machSquared - one()));
  const heating = one() + half() * (gamma - one()) * machSquared;
  const behind = select(machSquared > one(), (half() * (gamma + one()) * machSquared) / shockRatio, heating);
  return gas.pressure * shockRatio * power(behind, gamma / (gamma - one()));
}

/** Only the momentum flux may see a fresh pressure: anywhere else it would break conservation. */
export function wallFlux(reference: Primitive, freshPressure: Lanes, flux: Conserved): void {
  physicalFlux(reference, flux);
  flux.momentumU = flux.mass * reference.u + freshPressure;
}
