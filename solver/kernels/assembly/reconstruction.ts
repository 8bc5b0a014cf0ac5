import { facesAreUnphysical, predictFaces } from './equations';
import { all, anyOf, greatest, Lanes, tiny } from './lanes';
import { Slopes } from './settings';
import { Primitive } from './state';

function halfSlope(slopes: Slopes, before: Lanes, here: Lanes, after: Lanes): Lanes {
  const behind = here - before;
  const ahead = after - here;
  if (slopes === Slopes.VanLeer) return greatest(behind * ahead, all(0)) / (behind + ahead + tiny());
  return slopes === Slopes.Unlimited ? all(0.25) * (behind + ahead) : all(0);
}

/** The gas at a cell's two faces, half a step on. Returns a mask of the lanes that dropped to first order. */
export function reconstructCell(
  slopes: Slopes,
  before: Primitive,
  here: Primitive,
  after: Primitive,
  ratio: Lanes,
  low: Primitive,
  high: Primitive,
): Lanes {
  predictFaces(
    here,
    halfSlope(slopes, before.density, here.density, after.density),
    halfSlope(slopes, before.u, here.u, after.u),
    halfSlope(slopes, before.v, here.v, after.v),
    halfSlope(slopes, before.w, here.w, after.w),
    halfSlope(slopes, before.pressure, here.pressure, after.pressure),
    ratio,
    low,
    high,
  );
  const failed = facesAreUnphysical(low, high);
  if (anyOf(failed)) {
    low.choose(failed, here, low);
    high.choose(failed, here, high);
  }
  return failed;
}
