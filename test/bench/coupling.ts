import { fromFile } from '../validation/cases/measured-drag.ts';
import { ladsonCase, raeCase } from '../validation/cases/viscous.ts';
import { median, print, spread } from './report.ts';
import { measure, secondsOf } from './sphere.ts';

/** Whole runs at Draft on one thread, with the layer acting on the flow and only laid over it. */
export function benchCoupling({ shared, repeats }) {
  const cases = {
    'Sport rocket at Mach 0.3': fromFile(shared, 'sport-rocket', 0.05, { mach: 0.3, alpha: 2 }, false),
    'Basic Finner at Mach 2': fromFile(shared, 'basic-finner', 0.03, { mach: 2 }, false),
    'M33 bullet at Mach 0.92': fromFile(shared, 'm33', 0.01295, { mach: 0.92 }),
    'NACA 0012 at 10°': ladsonCase(10),
    'RAE 2822, case 9': raeCase(shared, { mach: 0.73, Re: 6.5e6, alpha_corrected: 2.79, x_trip: 0.03 }),
  };
  for (const [name, source] of Object.entries(cases)) {
    const secondsWith = (coupled) =>
      secondsOf(measure({ ...source, boundaryLayer: { ...source.boundaryLayer, coupled } }, 1));
    const ratios = Array.from({ length: repeats }, () => secondsWith(true) / secondsWith(false));
    print(`${name}: times as long`, spread(ratios, 2), '2', median(ratios) <= 2);
  }
}
