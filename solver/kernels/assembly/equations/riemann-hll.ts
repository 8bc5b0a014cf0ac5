import { abs, anyOf, half, Lanes, max, min, one, select, splat } from '../lanes';
import { LANES_BYTES } from '../variant';
import { conservedWith, fluxWith, totalEnthalpy, totalEnthalpyOf } from './gas';
import { Conserved, conservedAt, Primitive, STATE_BYTES, VARIABLES } from './state';

// Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, chapter 10, with Davis's wave speeds. Each flux is
// arranged so that two equal states at rest give the pressure to the last bit.

const scratch = memory.data(5 * STATE_BYTES, LANES_BYTES);

function slowestWave(left: Primitive, soundLeft: Lanes, right: Primitive, soundRight: Lanes): Lanes {
  return min(left.u - soundLeft, right.u - soundRight);
}

function fastestWave(left: Primitive, soundLeft: Lanes, right: Primitive, soundRight: Lanes): Lanes {
  return max(left.u + soundLeft, right.u + soundRight);
}

export function hllcFlux(
  left: Primitive,
  soundLeft: Lanes,
  right: Primitive,
  soundRight: Lanes,
  flux: Conserved,
): void {
  // 1. The outer waves, and the contact between them (eq. 10.37).
  const slowest = slowestWave(left, soundLeft, right, soundRight);
  const fastest = fastestWave(left, soundLeft, right, soundRight);
  const sweptLeft = left.density * (slowest - left.u);
  const sweptRight = right.density * (fastest - right.u);
  const contact =
    (right.pressure - left.pressure + (sweptLeft * left.u - sweptRight * right.u)) / (sweptLeft - sweptRight);

  // 2. The side of the contact that the face lies on. If its wave has passed the face too, there is no jump.
  const isLeft = contact >= splat(0);
  const density = select(isLeft, left.density, right.density);
  const u = select(isLeft, left.u, right.u);
  const v = select(isLeft, left.v, right.v);
  const w = select(isLeft, left.w, right.w);
  const pressure = select(isLeft, left.pressure, right.pressure);
  const wave = select(isLeft, min(slowest, splat(0)), max(fastest, splat(0)));

  // 3. F* = F + S·(U* − U) (eqs. 10.38 and 10.39).
  const jump = (wave * (contact - u)) / (select(isLeft, slowest, fastest) - contact);
  const enthalpy = totalEnthalpy(density, u, v, w, pressure);
  const mass = density * (u + jump);
  const momentum = density * (u * u + jump * wave) + pressure;
  const energy = u * enthalpy + jump * (enthalpy + density * contact * (wave - u));
  flux.set(mass, momentum, mass * v, mass * w, energy);
}

export class Hll {
  @noinline
  static flux(left: Primitive, soundLeft: Lanes, right: Primitive, soundRight: Lanes, flux: Conserved): void {
    const slowest = min(slowestWave(left, soundLeft, right, soundRight), splat(0));
    const fastest = max(fastestWave(left, soundLeft, right, soundRight), splat(0));
    const perSpread = one() / (fastest - slowest);
    const upwinding = half() * (fastest + slowest) * perSpread;
    const diffusion = fastest * slowest * perSpread;

    const stateLeft = conservedAt(scratch, 0);
    const stateRight = conservedAt(scratch, 1);
    const fluxLeft = conservedAt(scratch, 2);
    const fluxRight = conservedAt(scratch, 3);
    const enthalpyLeft = totalEnthalpyOf(left);
    const enthalpyRight = totalEnthalpyOf(right);
    conservedWith(left, enthalpyLeft, stateLeft);
    conservedWith(right, enthalpyRight, stateRight);
    fluxWith(left, enthalpyLeft, fluxLeft);
    fluxWith(right, enthalpyRight, fluxRight);

    // Eq. 10.21, as a mean flux and its corrections.
    for (let k = 0; k < VARIABLES; k++) {
      const mean = half() * (fluxLeft.at(k) + fluxRight.at(k));
      const correction =
        diffusion * (stateRight.at(k) - stateLeft.at(k)) - upwinding * (fluxRight.at(k) - fluxLeft.at(k));
      flux.put(k, mean + correction);
    }
  }
}

/** The relative jump of pressure at which HLL starts to be mixed in, and that at which it has taken over. */
const SHOCK_ONSET = 0.0005;
const SHOCK_FULL = 0.004;

/**
 * HLLC, turning to HLL where the pressure jumps. The carbuncle grows from differences along a shock that HLLC
 * does not damp; inside a shock these come with a jump of pressure, while contacts and slip lines have none.
 */
export function autoFlux(
  left: Primitive,
  soundLeft: Lanes,
  right: Primitive,
  soundRight: Lanes,
  flux: Conserved,
): void {
  hllcFlux(left, soundLeft, right, soundRight, flux);
  const jump = abs(right.pressure - left.pressure);
  const lowest = min(left.pressure, right.pressure);
  const isShocked = jump > splat(SHOCK_ONSET) * lowest;
  if (!anyOf(isShocked)) return;

  const damped = conservedAt(scratch, 4);
  Hll.flux(left, soundLeft, right, soundRight, damped);
  const share = min(one(), (jump / lowest - splat(SHOCK_ONSET)) * splat(1 / (SHOCK_FULL - SHOCK_ONSET)));
  for (let k = 0; k < VARIABLES; k++) {
    flux.put(k, select(isShocked, flux.at(k) + share * (damped.at(k) - flux.at(k)), flux.at(k)));
  }
}
