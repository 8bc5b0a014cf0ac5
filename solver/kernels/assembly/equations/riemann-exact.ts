import { abs, anyOf, byPrecision, first, Lanes, max, min, power, select, splat, sqrt } from '../lanes';
import { settings } from '../settings';
import { LANES_BYTES, Real } from '../variant';
import { physicalFlux, soundSpeed, starDensity } from './gas';
import { Conserved, Primitive, primitiveAt, STATE_BYTES } from './state';

// Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, chapter 4. For the ideal gas alone.

const TOLERANCE = byPrecision<Real>(1e-8, 1e-5);
const MAX_ITERATIONS = 50;
const scratch = memory.data(STATE_BYTES, LANES_BYTES);

/** ∂f/∂p, from the last call of `velocityChange`. */
let slope = splat(0);

/** f_K(p): the change of velocity across the wave that takes a gas to this pressure (eqs. 4.6, 4.7 and 4.37). */
function velocityChange(gas: Primitive, sound: Lanes, pressure: Lanes): Lanes {
  const gamma = first(settings.gamma);
  const rise = pressure - gas.pressure;
  const isShock = rise >= splat(0);

  const shifted = pressure + splat((gamma - 1) / (gamma + 1)) * gas.pressure;
  const perMassFlux = sqrt(splat(2 / (gamma + 1)) / (gas.density * shifted));
  const shockSlope = perMassFlux * (splat(1) - (splat(0.5) * rise) / shifted);

  const soundRatio = power(min(pressure / gas.pressure, splat(1)), splat((gamma - 1) / (2 * gamma)));
  const fanSlope = (sound * soundRatio) / (settings.gamma * pressure);

  slope = select(isShock, shockSlope, fanSlope);
  return select(isShock, rise * perMassFlux, splat(2 / (gamma - 1)) * sound * (soundRatio - splat(1)));
}

/** p*, by Newton's method; zero if the gases part fast enough to leave a vacuum. */
export function starPressure(left: Primitive, right: Primitive): Lanes {
  const soundLeft = soundSpeed(left);
  const soundRight = soundSpeed(right);
  const parting = right.u - left.u;
  const hasGas = splat(2) * (soundLeft + soundRight) > settings.gammaLessOne * parting;

  // The function is concave and rising, so from below the root the iteration never overshoots.
  let pressure = min(left.pressure, right.pressure);
  let isMoving = hasGas;
  for (let iteration = 0; iteration < MAX_ITERATIONS && anyOf(isMoving); iteration++) {
    const changeLeft = velocityChange(left, soundLeft, pressure);
    const slopeLeft = slope;
    const changeRight = velocityChange(right, soundRight, pressure);
    const next = max(pressure - (changeLeft + changeRight + parting) / (slopeLeft + slope), splat(0.1) * pressure);
    const hasMoved = abs(next - pressure) > splat(TOLERANCE) * next;
    // A lane that has converged keeps its bits, whatever its partner still needs.
    pressure = select(isMoving, next, pressure);
    isMoving = isMoving & hasMoved;
  }
  return select(hasGas, pressure, splat(0));
}

/** The velocity behind a gas's own wave. `away` is −1 for the left gas and +1 for the right. */
export function starVelocity(gas: Primitive, away: Lanes, pressure: Lanes): Lanes {
  return gas.u + away * velocityChange(gas, soundSpeed(gas), pressure);
}

/** Replaces a gas by what its wave leaves on the face (§4.5). Speeds count away from the contact. */
function sampleFace(gas: Primitive, away: Lanes, pressure: Lanes, velocity: Lanes): void {
  const gamma = first(settings.gamma);
  const sound = soundSpeed(gas);
  const outwards = away * gas.u;
  const pressureRatio = pressure / gas.pressure;
  const isShock = pressureRatio >= splat(1);

  const shockMach = sqrt(splat((gamma + 1) / (2 * gamma)) * pressureRatio + splat((gamma - 1) / (2 * gamma)));
  const isUntouched = outwards + sound * select(isShock, shockMach, splat(1)) <= splat(0);

  // In a fan that straddles the face the flow is sonic. Elsewhere in a fan, the sonic pressure is below p*.
  const sonicRatio = max(splat(0), (splat(2) - (settings.gammaLessOne * outwards) / sound) * splat(1 / (gamma + 1)));
  const sonicPressure = gas.pressure * power(sonicRatio, splat((2 * gamma) / (gamma - 1)));
  const isSonic = ~isShock & (sonicPressure > pressure);

  const facePressure = select(isUntouched, gas.pressure, select(isSonic, sonicPressure, pressure));
  gas.u = select(isUntouched, gas.u, select(isSonic, -away * sound * sonicRatio, velocity));
  gas.density = starDensity(gas, facePressure);
  gas.pressure = facePressure;
}

export class ExactRiemann {
  @noinline
  static flux(left: Primitive, right: Primitive, flux: Conserved): void {
    const pressure = starPressure(left, right);
    const velocity = splat(0.5) * (starVelocity(left, splat(-1), pressure) + starVelocity(right, splat(1), pressure));
    const isLeft = velocity >= splat(0);
    const gas = primitiveAt(scratch);
    gas.choose(isLeft, left, right);
    sampleFace(gas, select(isLeft, splat(-1), splat(1)), pressure, velocity);
    physicalFlux(gas, flux);
  }
}
