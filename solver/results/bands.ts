import type { Setup } from '../case/setup.ts';
import { convergenceIndexOf } from './convergence-index.ts';
import type { Coefficients } from './loads.ts';
import type { Bands, Range } from './report.ts';
import { stabilityOf } from './stability.ts';

/**
 * Two meshes may agree by chance, so a band is no narrower than the first of these, and a run with no coarser mesh gets the
 * second. They are fractions of a force, or of the arm from the tip to its centre.
 */
const ASSUMED_ERROR = { force: [0.02, 0.1], arm: [0.01, 0.04] };

function bandOf(values: number[], [least, alone]: number[], unsettled: number): Range {
  const value = values[values.length - 1];
  const ofMesh =
    values.length > 1 ? Math.max(least * Math.abs(value), convergenceIndexOf(values).index) : alone * Math.abs(value);
  return [value - ofMesh - unsettled, value + ofMesh + unsettled];
}

/** `meshes` are the coefficients on each mesh, coarsest first. `unsettled` is how far the force may still move, as a coefficient. */
export function bandsOf(meshes: Coefficients[], unsettled: number, setup: Setup): Bands {
  const lift = bandOf(
    meshes.map((each) => each.lift),
    ASSUMED_ERROR.force,
    setup.axisymmetric ? 0 : unsettled,
  );
  const stabilities = meshes.map((each) => stabilityOf(each, setup));
  const finest = stabilities[stabilities.length - 1];
  if (finest?.normalSlope === undefined || finest.centerOfPressure === undefined) return { lift };
  const fraction = unsettled / Math.abs(finest.normalForce);
  const arm = Math.abs(finest.centerOfPressure - (setup.reference.momentCenter[0] - (setup.airframe?.tip[0] ?? 0)));
  return {
    lift,
    normalSlope: bandOf(
      stabilities.flatMap((each) => each?.normalSlope ?? []),
      ASSUMED_ERROR.force,
      fraction * Math.abs(finest.normalSlope),
    ),
    centerOfPressure: bandOf(
      stabilities.flatMap((each) => each?.centerOfPressure ?? []),
      ASSUMED_ERROR.arm,
      fraction * arm,
    ),
  };
}
