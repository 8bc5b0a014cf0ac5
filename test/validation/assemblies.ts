// node test/validation/assemblies.ts [--meshed 100] [--solved 10] [--first 1]
// Seeded hollow rockets, each beside the one solid that has its outer shape: in 3D, mirrored and axisymmetric in turn.
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prepareCase } from '../../solver/service/cases/prepare.ts';
import { previewMesh } from '../../solver/service/runs/run.ts';
import { type Assembly, hollowRocket, saveAssembly } from '../support/assemblies.ts';
import { runCase } from '../support/simulate.ts';
import { seeded } from '../unit/geometry/damage.ts';

const options = {
  meshed: { type: 'string', default: '100' },
  solved: { type: 'string', default: '10' },
  first: { type: 'string', default: '1' },
} as const;
const { values } = parseArgs({ options });
const folder = mkdtempSync(join(tmpdir(), 'kerf-assemblies-'));

const MODES = [
  { name: '3D', fins: 3, keys: { symmetry: false } },
  { name: 'mirrored', fins: 4, keys: {} },
  { name: 'axisymmetric', fins: 0, keys: { axisymmetric: true } },
];

function pairOf(seed: number) {
  const { name, fins, keys } = MODES[seed % MODES.length];
  const caseOf = (assembly: Assembly, file: string) => ({
    version: 1 as const,
    bodies: [
      { type: 'stl' as const, file: saveAssembly(assembly, join(folder, `${file}.${seed % 2 ? 'obj' : 'stl'}`)) },
    ],
    flow: { type: 'freestream' as const, mach: 2 },
    ...keys,
  });
  const { hollow, outer } = hollowRocket(seeded(7919 * seed), fins);
  return { name: `${seed}, ${name}`, cases: [caseOf(hollow, 'hollow'), caseOf(outer, 'outer')] };
}

const percent = (ratio: number): string => `${(100 * (ratio - 1)).toFixed(2)}%`;

function report(isMet: boolean, line: string): void {
  console.log(`  ${isMet ? 'ok  ' : 'FAIL'} ${line}`);
  if (!isMet) process.exitCode = 1;
}

const seedsOf = (count: string): number[] => Array.from({ length: Number(count) }, (_, n) => Number(values.first) + n);

for (const seed of seedsOf(values.meshed)) {
  const { name, cases } = pairOf(seed);
  const meshes = [];
  for (const source of cases) meshes.push((await previewMesh(prepareCase(source, '.'), { threads: 1 })).report);
  const [hollow, outer] = meshes;
  const area = hollow.wallArea / outer.wallArea;
  const isClosed = hollow.findings.every(({ kind }) => kind !== 'unclosed');
  const line = `${name}: wetted area ${percent(area)}, cells ${percent(hollow.cells / outer.cells)}`;
  report(Math.abs(area - 1) < 0.01 && isClosed, isClosed ? line : `${line}, with unclosed cells`);
}

for (const seed of seedsOf(values.solved)) {
  const { name, cases } = pairOf(seed);
  const runs = [];
  for (const source of cases) {
    const start = process.cpuUsage();
    const { totalDrag } = await runCase(source);
    const { user, system } = process.cpuUsage(start);
    runs.push({ drag: totalDrag?.value ?? Number.NaN, seconds: (user + system) / 1e6 });
  }
  const [hollow, outer] = runs;
  const [drag, time] = [hollow.drag / outer.drag, hollow.seconds / outer.seconds];
  const line = `${name}: total drag ${percent(drag)}, ${time.toFixed(2)} times the solid's ${outer.seconds.toFixed(1)} CPU seconds`;
  report(Math.abs(drag - 1) < 0.02 && time <= 1.3, line);
}
