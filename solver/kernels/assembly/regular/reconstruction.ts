import { facesAreUnphysical, hancockChange } from '../equations/equations';
import { Primitive, STATE_BYTES } from '../equations/state';
import { anyOf, Lanes, max, splat, tiny } from '../lanes';
import { Slopes } from '../settings';
import { LANES_BYTES } from '../variant';

const change = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));

function halfSlope(slopes: Slopes, before: Lanes, here: Lanes, after: Lanes): Lanes {
  const behind = here - before;
  const ahead = after - here;
  if (slopes === Slopes.VanLeer) return max(behind * ahead, splat(0)) / (behind + ahead + tiny());
  return slopes === Slopes.Unlimited ? splat(0.25) * (behind + ahead) : splat(0);
}

/** The gas at a cell's two faces, half a step on. Returns a mask of the lanes that dropped to first order. */
export function reconstructCell(
  slopes: Slopes,
  before: Primitive,
  here: Primitive,
  after: Primitive,
  dtOverDx: Lanes,
  low: Primitive,
  high: Primitive,
): Lanes {
  const dDensity = halfSlope(slopes, before.density, here.density, after.density);
  const dU = halfSlope(slopes, before.u, here.u, after.u);
  const dV = halfSlope(slopes, before.v, here.v, after.v);
  const dW = halfSlope(slopes, before.w, here.w, after.w);
  const dPressure = halfSlope(slopes, before.pressure, here.pressure, after.pressure);

  // Half slopes make it half a step.
  hancockChange(here, dDensity, dU, dV, dW, dPressure, dtOverDx, change);
  const density = here.density + change.density;
  const u = here.u + change.u;
  const v = here.v + change.v;
  const w = here.w + change.w;
  const pressure = here.pressure + change.pressure;
  low.set(density - dDensity, u - dU, v - dV, w - dW, pressure - dPressure);
  high.set(density + dDensity, u + dU, v + dV, w + dW, pressure + dPressure);

  const failed = facesAreUnphysical(low, high);
  if (anyOf(failed)) {
    low.choose(failed, here, low);
    high.choose(failed, here, high);
  }
  return failed;
}
