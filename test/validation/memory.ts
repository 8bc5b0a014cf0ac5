// node test/validation/memory.ts [THREADS], after `npm run build`. Sets the memory that Kerf expects a run to take
// beside the peak of its process, at usual sizes and at about ten times those.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeBytes, describeCount } from '../../solver/base/amounts.ts';
import { footprintOf, memoryFor } from '../../solver/plan/memory.ts';
import { readHistory } from '../../solver/results/storage/history.ts';
import { openRunFolder } from '../../solver/results/storage/run-folder.ts';
import { shockOverSphere } from '../support/cases.ts';
import { capsuleSurface, saveStl, sphereSurface } from '../support/surfaces.ts';

const KERF = join(import.meta.dirname, '../../dist/node/kerf.cjs');
const TOLERANCE = 0.25;
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error(1024 * process.resourceUsage().maxRSS))`;

const threads = Number(process.argv[2] ?? availableParallelism());
const folder = mkdtempSync(join(tmpdir(), 'kerf-memory-'));
const sphere = shockOverSphere(saveStl(sphereSurface([0.8, 0.5, 0.5], 0.2, 20_000), join(folder, 'sphere.stl')));
const onGrid = (...cells) => ({ ...sphere, domain: { ...sphere.domain, cells } });
const capsule = {
  bodies: [{ type: 'stl', file: saveStl(capsuleSurface(), join(folder, 'capsule.stl')) }],
  flow: { type: 'freestream', mach: 3 },
};
const disc = (...cells) => ({
  bodies: [{ type: 'sphere', center: [0.8, 0.5], radius: 0.2 }],
  domain: { min: [0, 0], max: [2, 1], cells },
  flow: sphere.flow,
  refinement: { levels: 2 },
});

// The large ones take a few steps only: enough to regrid, and to save a frame and a checkpoint.
const CASES = {
  'A shock over a sphere': sphere,
  'The same, ten times as large': { ...onGrid(276, 138, 138), stop: { steps: 10 } },
  'That in single precision': { ...onGrid(276, 138, 138), stop: { steps: 10 }, scheme: { precision: 'single' } },
  'A capsule at Draft': { ...capsule, stop: { steps: 40 } },
  'The same at Fine': { ...capsule, quality: 'fine', stop: { steps: 5 } },
  'That with the first-order wall': { ...capsule, quality: 'fine', stop: { steps: 5 }, scheme: { wallOrder: 1 } },
  'At Standard, until it settles': { ...capsule, quality: 'standard' },
  'A refined disc in 2D': { ...disc(512, 256), stop: { steps: 100 } },
  'The disc, ten times as large': { ...disc(2048, 1024), stop: { steps: 10 } },
};

for (const [name, source] of Object.entries(CASES)) {
  const [caseFile, run] = [join(folder, 'case.kerf.json'), join(folder, 'run')];
  writeFileSync(caseFile, JSON.stringify({ version: 1, ...source }));
  const words = ['run', caseFile, '--out', run, '--force', '--json', '--threads', String(threads)];
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--import', REPORT_PEAK, KERF, ...words], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const peak = Number(stderr.trim().split('\n').at(-1));
  const cells = Math.max(...readHistory(run).map((sample) => sample.cells));
  const { cutCells } = JSON.parse(stdout);
  const estimate = memoryFor(cells, cutCells, footprintOf(openRunFolder(run).setup, threads));
  const isClose = Math.abs(estimate / peak - 1) <= TOLERANCE;
  const figures = `${describeBytes(estimate)} expected, ${describeBytes(peak)} measured`;
  const error = `${(100 * (estimate / peak - 1)).toFixed(0)}%${isClose ? '' : '. MISSES 25%'}`;
  console.log(`${name}, ${describeCount(cells)} cells and ${describeCount(cutCells)} cut: ${figures}, ${error}`);
  if (!isClose) process.exitCode = 1;
}
rmSync(folder, { recursive: true });
