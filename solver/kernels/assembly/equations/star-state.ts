import { first, splat } from '../lanes';
import { LANES_BYTES } from '../variant';
import { starDensity } from './gas';
import { starPressure, starVelocity } from './riemann-exact';
import { primitiveAt, STATE_BYTES } from './state';

const scratch = memory.data(2 * STATE_BYTES, LANES_BYTES);

/** Writes p*, u*, ρ*L and ρ*R of a Riemann problem, as the exact solver finds them. */
export function findStarState(
  result: usize,
  densityLeft: f64,
  uLeft: f64,
  pressureLeft: f64,
  densityRight: f64,
  uRight: f64,
  pressureRight: f64,
): void {
  const left = primitiveAt(scratch, 0);
  const right = primitiveAt(scratch, 1);
  left.set(splat(densityLeft), splat(uLeft), splat(0), splat(0), splat(pressureLeft));
  right.set(splat(densityRight), splat(uRight), splat(0), splat(0), splat(pressureRight));
  const pressure = starPressure(left, right);
  store<f64>(result, first(pressure));
  store<f64>(result + 8, first(starVelocity(left, splat(-1), pressure)));
  store<f64>(result + 16, first(starDensity(left, pressure)));
  store<f64>(result + 24, first(starDensity(right, pressure)));
}
