import { half, Lanes, one, splat, sqrt } from './lanes';
import { settings } from './settings';
import { Conserved, Primitive } from './state';

// In a slow stream, sound sets both the step and the error of the fluxes. For a steady flow it can be slowed, after Weiss
// and Smith (AIAA J. 33, 1995). Here that is a change of what cells hold, so that every update still conserves:
//
//     f·(ρ, ρu, ρH) − (0, 0, p),   with an internal energy of x·p∞/(γ − 1),   where p = p∞ + K·(x − 1/x)/2.
//
// K is of the order of the dynamic pressure. The fluxes are Euler's, so the steady state is too.

@unmanaged
class Stream {
  pressure: Lanes;
  internalEnergy: Lanes;
  /** K */
  stiffness: Lanes;
}

const stream = changetype<Stream>(memory.data(offsetof<Stream>(), 16));

export function configurePreconditioning(pressure: f64, internalEnergy: f64, stiffness: f64): void {
  stream.pressure = splat(pressure);
  stream.internalEnergy = splat(internalEnergy);
  stream.stiffness = splat(stiffness);
}

/** x */
function compressionAt(pressure: Lanes): Lanes {
  const rise = (pressure - stream.pressure) / stream.stiffness;
  return rise + sqrt(rise * rise + one());
}

/** 1/f */
function lightnessAt(pressure: Lanes, compression: Lanes): Lanes {
  return (settings.enthalpyPerPressure * pressure) / (compression * stream.internalEnergy + pressure);
}

/** How fast the pressure changes, over how fast a true gas's would. */
function responseAt(compression: Lanes): Lanes {
  const squared = compression * compression;
  return (half() * stream.stiffness * (squared + one())) / (stream.pressure * squared);
}

export function preconditionedToConserved(gas: Primitive, into: Conserved): void {
  const compression = compressionAt(gas.pressure);
  const mass = gas.density / lightnessAt(gas.pressure, compression);
  const kinetic = half() * mass * (gas.u * gas.u + gas.v * gas.v + gas.w * gas.w);
  into.set(mass, mass * gas.u, mass * gas.v, mass * gas.w, compression * stream.internalEnergy + kinetic);
}

/** Corrects the density and pressure that a true gas would have with the same contents. */
export function undoPreconditioning(gas: Primitive): void {
  const compression = gas.pressure / stream.pressure;
  gas.pressure = stream.pressure + half() * stream.stiffness * (compression - one() / compression);
  gas.density = gas.density * lightnessAt(gas.pressure, compression);
}

/** With the speed along any axis, this bounds the waves along it. */
export function preconditionedSound(gas: Primitive, soundSquared: Lanes): Lanes {
  const compression = compressionAt(gas.pressure);
  const lightness = lightnessAt(gas.pressure, compression);
  const speedSquared = gas.u * gas.u + gas.v * gas.v + gas.w * gas.w;
  return sqrt(lightness * (responseAt(compression) * soundSquared + lightness * speedSquared));
}

/** Turns the change that some fluxes would make to a true gas into the change that they make to this one. */
export function precondition(gas: Primitive, change: Primitive): void {
  const compression = compressionAt(gas.pressure);
  const lightness = lightnessAt(gas.pressure, compression);
  const pressure = change.pressure * responseAt(compression);
  const enthalpy = change.pressure / settings.gammaLessOne + pressure;
  const swelling = ((lightness * enthalpy) / settings.enthalpyPerPressure - pressure) / gas.pressure;
  const density = lightness * change.density - gas.density * swelling;
  change.set(density, lightness * change.u, lightness * change.v, lightness * change.w, pressure);
}

/** That at which the pressure would be about a tenth of the stream's. */
export function leastInternalEnergy(): Lanes {
  return (stream.internalEnergy * stream.stiffness) / (splat(1.8) * stream.pressure + stream.stiffness);
}
