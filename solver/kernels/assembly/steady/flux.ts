import { riemannFlux } from '../equations/euler';
import { soundSpeed, soundSquared, totalEnthalpy, totalEnthalpyOf } from '../equations/gas';
import { Hll } from '../equations/riemann-hll';
import { Conserved, Primitive, STATE_BYTES, VARIABLES } from '../equations/state';
import { abs, anyOf, half, Lanes, max, min, one, select, splat, sqrt } from '../lanes';
import { Riemann, settings } from '../settings';
import { LANES_BYTES } from '../variant';

// The flux of a steady run, at any Mach number. docs/steady-state.md has its equations.

const mean = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const damped = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));

/** Of the speed of sound: the width of Harten's rounding. */
const ROUNDING = 0.2;
/** The squares of the relative jumps between the two sides of a face at which HLL starts to be mixed in, and takes over. */
const SHOCK_ONSET = 0.01 * 0.01;
const SHOCK_FULL = 0.05 * 0.05;

export function speedSquaredOf(gas: Primitive): Lanes {
  return gas.u * gas.u + gas.v * gas.v + gas.w * gas.w;
}

/** Weiss and Smith's U_r²: sound is slowed to the gas's own speed, but not below that of the stream. */
export function slowedSoundSquared(gas: Primitive, soundSquared: Lanes): Lanes {
  return min(soundSquared, max(settings.leastSoundSquared, speedSquaredOf(gas)));
}

/** |λ|, rounded off near zero so that an expansion through Mach 1 makes no shock (Harten). */
function roundedSpeed(wave: Lanes, sound: Lanes, perSound: Lanes): Lanes {
  const speed = abs(wave);
  const shortfall = max(splat(0), splat(ROUNDING) * sound - speed);
  return speed + shortfall * shortfall * perSound * splat(0.5 / ROUNDING);
}

/** From 0 to 1 as the square of a relative jump goes from that of smooth flow to that of a shock, with no kink. */
export function shockWeightOf(jumpSquared: Lanes): Lanes {
  const along = min(one(), max(splat(0), (jumpSquared - splat(SHOCK_ONSET)) * splat(1 / (SHOCK_FULL - SHOCK_ONSET))));
  return along * (splat(2) - along);
}

class Shocks {
  /** Roe's flux leaves a strong shock ragged, and HLL's does not. */
  @noinline
  static blendInHll(left: Primitive, right: Primitive, weight: Lanes, flux: Conserved): void {
    Hll.flux(left, soundSpeed(left), right, soundSpeed(right), damped);
    const isShocked = weight > splat(0);
    for (let k = 0; k < VARIABLES; k++)
      flux.put(k, select(isShocked, flux.at(k) + weight * (damped.at(k) - flux.at(k)), flux.at(k)));
  }
}

/** Roe's flux with Weiss and Smith's preconditioning (AIAA J. 33, 1995), as a mass flux and a pressure. */
export function allSpeedFlux(left: Primitive, right: Primitive, flux: Conserved): void {
  for (let k = 0; k < VARIABLES; k++) mean.put(k, half() * (left.at(k) + right.at(k)));
  const trueSquared = soundSquared(mean);
  const slowedSquared = slowedSoundSquared(mean, trueSquared);
  const inverse = one() / (trueSquared * slowedSquared);
  const perSlowedSquared = inverse * trueSquared;
  const perTrueSquared = inverse * slowedSquared;
  const epsilon = slowedSquared * perTrueSquared;

  // 1. The acoustic waves, u′ ± c′.
  const u = mean.u;
  const lag = half() * (one() - epsilon) * u;
  const sound = sqrt(lag * lag + slowedSquared);
  const perSound = one() / sound;
  const forwards = roundedSpeed(u - lag + sound, sound, perSound);
  const backwards = roundedSpeed(u - lag - sound, sound, perSound);
  const waveSpeed = half() * (forwards + backwards);
  const waveMach = half() * (forwards - backwards) * perSound;

  // 2. The mass flux and the pressure.
  const dU = right.u - left.u;
  const dPressure = right.pressure - left.pressure;
  const ofPressure = (waveSpeed - epsilon * abs(u) - lag * waveMach) * dPressure * perSlowedSquared;
  const massDamping = abs(u) * (right.density - left.density) + mean.density * waveMach * dU + ofPressure;
  const mass = half() * (left.density * left.u + right.density * right.u - massDamping);
  const ofSpeed = settings.steadyDamping * (waveSpeed - abs(u) + lag * waveMach) * mean.density * dU;
  const pressure = mean.pressure - half() * (waveMach * dPressure + ofSpeed);

  // 3. All else is carried from upwind.
  const isLeft = mass >= splat(0);
  const density = select(isLeft, left.density, right.density);
  const along = select(isLeft, left.u, right.u);
  const v = select(isLeft, left.v, right.v);
  const w = select(isLeft, left.w, right.w);
  const enthalpy = totalEnthalpy(density, along, v, w, select(isLeft, left.pressure, right.pressure)) / density;
  flux.set(mass, mass * along + pressure, mass * v, mass * w, mass * enthalpy);

  // 4. HLL is not preconditioned, so it fades with ε. Gas so slow has no shocks. The stronger a shock, the
  // smaller the ripple behind it that must be damped, so a jump is measured against no more than the stream's pressure.
  const jump = dPressure / min(mean.pressure, settings.streamPressure);
  const weight = epsilon * shockWeightOf(jump * jump + dU * dU * perTrueSquared);
  if (anyOf(weight > splat(0))) Shocks.blendInHll(left, right, weight, flux);
}

export class ChosenSolver {
  /** For a case that names its Riemann solver. */
  @noinline
  static flux(left: Primitive, right: Primitive, flux: Conserved): void {
    riemannFlux(settings.riemann, left, soundSpeed(left), right, soundSpeed(right), flux);
  }
}

export function steadyFlux(left: Primitive, right: Primitive, flux: Conserved): void {
  if (settings.riemann === Riemann.Auto) allSpeedFlux(left, right, flux);
  else ChosenSolver.flux(left, right, flux);
}

/** Exchanges shear and total enthalpy across a face, as if gas crossed it both ways at a `fraction` of the sound speed. */
export function addMixing(left: Primitive, right: Primitive, fraction: Lanes, flux: Conserved): void {
  const sound = sqrt(min(slowedSoundSquared(left, soundSquared(left)), slowedSoundSquared(right, soundSquared(right))));
  const exchange = half() * fraction * min(left.density, right.density) * sound;
  flux.momentumV = flux.momentumV - exchange * (right.v - left.v);
  flux.momentumW = flux.momentumW - exchange * (right.w - left.w);
  flux.energy =
    flux.energy - exchange * (totalEnthalpyOf(right) / right.density - totalEnthalpyOf(left) / left.density);
}
