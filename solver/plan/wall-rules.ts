import { isSubsonicStream, type Setup, spaceOf, type WallRules } from '../case/setup.ts';
import { machOf } from '../gas/thermodynamics.ts';

export function wallRulesOf(setup: Setup): WallRules {
  return {
    // A supersonic lee has little force to lose, but a steady run has the same cells at every Mach number.
    refinesLee: setup.stop.steady?.residual !== undefined || isSubsonicStream(setup),
    // A slow section's lift depends on its suction peak. Round a 3D body, such slopes would keep the base from converging.
    favoursNear: spaceOf(setup) === 2 && (setup.scheme.lowMach ?? 'off') !== 'off',
    mergesAtRamps: machOf(setup.ambient, setup.gas) > 1,
  };
}
