import { norm, subtract } from '../../solver/base/vector.ts';
import { capsuleCase } from '../validation/cases/capsule.ts';
import { liftingAerofoilCase } from '../validation/cases/transonic.ts';
import { print } from './report.ts';
import { measure, secondsOf } from './sphere.ts';

const CASES = {
  'Capsule at Mach 3': {
    version: 1,
    bodies: capsuleCase().bodies,
    domain: { min: [-3, 0, -8], max: [13, 8, 8], cells: [32, 16, 32] },
    flow: { type: 'freestream', mach: 3, alpha: 10 },
    boundaries: { yMin: 'reflective' },
    refinement: { levels: 2, flowLevels: 1, contacts: false },
    // Its wake drifts, so at a looser tolerance the plain run ends 1% short of its steady force.
    stop: { tolerance: 0.002 },
  },
  'Aerofoil at Mach 0.8': liftingAerofoilCase({ mach: 0.8, levels: 6 }),
};

/** From the start until the force has settled. One thread, meshing included. */
export function benchSteady() {
  for (const [name, source] of Object.entries(CASES)) {
    const [quick, plain] = [true, false].map((accelerate) =>
      measure({ ...source, stop: { ...source.stop, accelerate } }, 1),
    );
    const sooner = secondsOf(plain) / secondsOf(quick);
    const percent = (100 * norm(subtract(quick.force, plain.force))) / norm(plain.force);
    const timeOf = (run) => `${secondsOf(run).toFixed(1)}${run.settled ? '' : ' (not settled)'}`;
    print(`${name}: seconds, plain and accelerated`, `${timeOf(plain)}, ${timeOf(quick)}`);
    print('Times sooner', sooner.toFixed(1), '5', sooner >= 5);
    print('Difference of the force, %', percent.toFixed(2), '0.5', percent <= 0.5);
  }
}
