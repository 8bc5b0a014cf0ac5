import { half, Lanes, max, one, splat, sqrt } from '../lanes';
import { settings } from '../settings';
import { LANES_BYTES } from '../variant';
import { Conserved, Primitive } from './state';

// In a slow stream, sound sets both the step and the error of the fluxes. For a steady flow it can be slowed, after Weiss
// and Smith (AIAA J. 33, 1995). Here that is a change of what cells hold, so that every update still conserves:
//
//     f·(ρ, ρu, ρH) − (0, 0, p),   with an internal energy of x·p∞/(γ − 1),   where p = p∞ + K·(x − 1/x)/2.
//
// K is of the order of the dynamic pressure. The fluxes are Euler's, so the steady state is too.

/** Division is slow, so each divisor is kept as its inverse. */
@unmanaged
class Stream {
  pressure: Lanes;
  perPressure: Lanes;
  internalEnergy: Lanes;
  /** K */
  stiffness: Lanes;
  perStiffness: Lanes;
  /** The square of the speed of sound that K gives the stream. */
  soundSquared: Lanes;
  perGamma: Lanes;
}

const stream = changetype<Stream>(memory.data(offsetof<Stream>(), LANES_BYTES));

export function configurePreconditioning(gamma: f64, density: f64, pressure: f64, sound: f64): void {
  const stiffness = (density * sound * sound) / gamma;
  stream.pressure = splat(pressure);
  stream.perPressure = splat(1 / pressure);
  stream.internalEnergy = splat(pressure / (gamma - 1));
  stream.stiffness = splat(stiffness);
  stream.perStiffness = splat(1 / stiffness);
  stream.soundSquared = splat(sound * sound);
  stream.perGamma = splat(1 / gamma);
}

/** (x − 1/x)/2 */
function riseOf(gas: Primitive): Lanes {
  return (gas.pressure - stream.pressure) * stream.perStiffness;
}

/** x */
function compressionOf(gas: Primitive): Lanes {
  const rise = riseOf(gas);
  return rise + sqrt(rise * rise + one());
}

/** 1/f */
function lightnessAt(pressure: Lanes, compression: Lanes): Lanes {
  return (settings.enthalpyPerPressure * pressure) / (compression * stream.internalEnergy + pressure);
}

export function preconditionedToConserved(gas: Primitive, into: Conserved): void {
  const compression = compressionOf(gas);
  const mass = gas.density / lightnessAt(gas.pressure, compression);
  const kinetic = half() * mass * (gas.u * gas.u + gas.v * gas.v + gas.w * gas.w);
  into.set(mass, mass * gas.u, mass * gas.v, mass * gas.w, compression * stream.internalEnergy + kinetic);
}

/** Corrects the density and pressure that a true gas would have with the same contents. */
export function undoPreconditioning(gas: Primitive): void {
  const compression = gas.pressure * stream.perPressure;
  gas.pressure = stream.pressure + half() * stream.stiffness * (compression - one() / compression);
  gas.density = gas.density * lightnessAt(gas.pressure, compression);
}

/**
 * With the speed along any axis, this bounds the waves along it. It is √(c²·(1 + 1/x²)/2f + |u|²/f²), with each factor
 * as a polynomial in the suction.
 */
export function preconditionedSound(gas: Primitive): Lanes {
  const suction = max(-riseOf(gas), splat(-0.25));
  const twice = suction + suction;
  const speedSquared = gas.u * gas.u + gas.v * gas.v + gas.w * gas.w;
  return sqrt(stream.soundSquared * (one() + twice + twice * twice) + speedSquared * (one() + twice));
}

/** Turns the change that some fluxes would make to a true gas into the change that they make to this one. */
export function precondition(gas: Primitive, change: Primitive): void {
  const compression = compressionOf(gas);
  const expansion = compression - (riseOf(gas) + riseOf(gas));
  const lightness = lightnessAt(gas.pressure, compression);
  const pressure = change.pressure * half() * stream.stiffness * stream.perPressure * (one() + expansion * expansion);
  // δf/f
  const swelling = (lightness * (pressure + stream.perGamma * (change.pressure - pressure)) - pressure) / gas.pressure;
  const density = lightness * change.density - gas.density * swelling;
  change.set(density, lightness * change.u, lightness * change.v, lightness * change.w, pressure);
}

/** Near this, the pressure falls to nothing. */
export function leastInternalEnergy(): Lanes {
  return splat(0.55) * stream.internalEnergy * stream.stiffness * stream.perPressure;
}
