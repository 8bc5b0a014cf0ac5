import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { begin } from '../support/simulate.ts';
import { median, print } from './report.ts';
import { measure, sphereCases } from './sphere.ts';

const SIZES = [
  { cells: [128, 64, 64], steps: 40 },
  { cells: [272, 136, 136], steps: 8 },
  { cells: [584, 292, 292], steps: 3 },
];
const WARM_UP_STEPS = 2;

/** The median over steps. Nothing is saved, since a few steps would not outweigh that as a real run's do. */
function nanosecondsPerUpdate(source, steps) {
  const simulation = begin(source);
  const times = Array.from({ length: WARM_UP_STEPS + steps }, () => {
    const started = performance.now();
    simulation.step();
    return (1e6 * (performance.now() - started)) / simulation.sample.cells;
  });
  return median(times.slice(WARM_UP_STEPS));
}

/** The sphere at 0.5, 5 and 50 million cells, on one thread. It needs 4 GB of memory, and as much of disk. */
export function benchSizes() {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-bench-'));
  const sphere = sphereCases(folder);
  const idle = measure(sphere({ cells: [16, 8, 8] }), 1);
  const peaks = SIZES.map(({ cells, steps }) => measure(sphere({ cells, stop: { steps } }), 1));
  const times = SIZES.map(({ cells, steps }) => nanosecondsPerUpdate(sphere({ cells }), steps));
  rmSync(folder, { recursive: true });

  print('Peak of a run of 1,024 cells, MB', (idle.peakBytes / 1e6).toFixed(0));
  peaks.forEach(({ cells, peakBytes }, n) => {
    const size = `${(cells / 1e6).toFixed(1)} million cells`;
    const bytes = (peakBytes - idle.peakBytes) / cells;
    print(`${size}: peak bytes a cell above that`, bytes.toFixed(0), '80', bytes <= 80);
    print(`${size}: nanoseconds an update`, times[n].toFixed(0));
  });
  const percent = 100 * (Math.max(...times) / Math.min(...times) - 1);
  print('The slowest against the quickest, % more', percent.toFixed(0), '25', percent <= 25);
}
