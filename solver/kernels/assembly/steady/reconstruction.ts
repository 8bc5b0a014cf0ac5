import { facesAreUnphysical } from '../equations/euler';
import { Primitive, STATE_BYTES, VARIABLES } from '../equations/state';
import { anyOf, Lanes, max, one, splat } from '../lanes';
import { Slopes, settings } from '../settings';
import { LANES_BYTES } from '../variant';

/** Relative differences below this are not limited, so slow flow has no limiter, and its suction peaks are not clipped. */
export const SMOOTH = 0.03;
const KAPPA = 1.0 / 3;

const behind = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const ahead = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));

/** Van Albada's limiter: 1 where two differences agree, or are both below the threshold, and 0 at an extremum. */
export function vanAlbada(product: Lanes, squares: Lanes, thresholdSquared: Lanes): Lanes {
  return max(splat(0), product + product + thresholdSquared) / (squares + thresholdSquared);
}

/** The scalar product of two changes of a gas, each relative to its density, its pressure and √(p/ρ). */
function productOf(a: Primitive, b: Primitive, perDensity: Lanes, perSpeedSquared: Lanes, perPressure: Lanes): Lanes {
  const ofSpeed = (a.u * b.u + a.v * b.v + a.w * b.w) * perSpeedSquared;
  return (
    a.density * b.density * perDensity * perDensity + ofSpeed + a.pressure * b.pressure * perPressure * perPressure
  );
}

/** One limiter serves all variables. It is smooth, since one with corners keeps a residual from falling. */
function limiterOf(gas: Primitive): Lanes {
  const inverse = one() / (gas.density * gas.pressure);
  const perDensity = inverse * gas.pressure;
  const perPressure = inverse * gas.density;
  const perSpeedSquared = gas.density * perPressure;
  const squares =
    productOf(behind, behind, perDensity, perSpeedSquared, perPressure) +
    productOf(ahead, ahead, perDensity, perSpeedSquared, perPressure);
  return vanAlbada(productOf(behind, ahead, perDensity, perSpeedSquared, perPressure), squares, splat(SMOOTH * SMOOTH));
}

/** The gas at a cell's two faces, by van Leer's κ = 1/3 scheme. Returns a mask of the lanes that dropped to first order. */
export function reconstructFaces(
  before: Primitive,
  here: Primitive,
  after: Primitive,
  low: Primitive,
  high: Primitive,
): Lanes {
  for (let k = 0; k < VARIABLES; k++) {
    behind.put(k, here.at(k) - before.at(k));
    ahead.put(k, after.at(k) - here.at(k));
  }
  const limiter = settings.slopes === Slopes.VanLeer ? limiterOf(here) : splat(settings.slopes === Slopes.Zero ? 0 : 1);
  const ofSlope = splat(0.25) * limiter;
  const ofCurvature = ofSlope * limiter * splat(KAPPA);
  for (let k = 0; k < VARIABLES; k++) {
    const slope = ofSlope * (ahead.at(k) + behind.at(k));
    const middle = here.at(k) + ofCurvature * (ahead.at(k) - behind.at(k));
    low.put(k, middle - slope);
    high.put(k, middle + slope);
  }
  const failed = facesAreUnphysical(low, high);
  if (anyOf(failed)) {
    low.choose(failed, here, low);
    high.choose(failed, here, high);
  }
  return failed;
}
