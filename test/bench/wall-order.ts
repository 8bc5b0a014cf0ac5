import { example } from '../validation/examples.ts';
import { median, print, spread } from './report.ts';
import { measure, secondsOf } from './sphere.ts';

const CASES = {
  'Sloped channel': example('sloped-channel'),
  'NACA 0012, 5 levels': example('naca0012', { refinement: { levels: 5 }, stop: { steps: 100 } }),
  'Capsule at Mach 20, 3D': example('capsule', { stop: { steps: 30 } }),
};

/** The same steps with each wall. One thread, meshing included. */
export function benchWallOrder({ repeats }) {
  for (const [name, source] of Object.entries(CASES)) {
    const extras = Array.from({ length: repeats }, () => {
      const [first, second] = [1, 2].map((wallOrder) =>
        secondsOf(measure({ ...source, scheme: { ...source.scheme, wallOrder } }, 1)),
      );
      return 100 * (second / first - 1);
    });
    print(`${name}: more time, %`, spread(extras, 0), '20', median(extras) <= 20);
  }
}
