import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shockOverSphere } from '../support/cases.ts';
import { MPIRUN } from '../support/mpirun.ts';
import { saveStl, sphereSurface } from '../support/surfaces.ts';
import { median, print, spread } from './report.ts';

const KERF = [process.execPath, join(import.meta.dirname, '../../solver/cli/main.ts')];

/** Threads and ranks take turns, and each ratio is of one pair, since a shared machine's speed drifts. */
export function benchMpi({ repeats, scale }) {
  if (spawnSync(MPIRUN.program, ['--version']).error) {
    console.log(`  There is no ${MPIRUN.program}, so this is left out. Install Debian's mpich.`);
    return;
  }
  const cwd = mkdtempSync(join(tmpdir(), 'kerf-bench-'));
  const source = shockOverSphere(saveStl(sphereSurface([0.8, 0.5, 0.5], 0.2, 20_000), join(cwd, 'sphere.stl')));
  const domain = { ...source.domain, cells: source.domain.cells.map((count) => Math.round(count * scale)) };
  writeFileSync(join(cwd, 'sphere.kerf.json'), JSON.stringify({ version: 1, ...source, domain }));

  function measure(launcher, ...flags) {
    const [program, ...words] = [...launcher, ...KERF, 'run', 'sphere.kerf.json', '--force', '--json', ...flags];
    const started = performance.now();
    const { seconds, stateHash } = JSON.parse(execFileSync(program, words, { cwd, env: MPIRUN.env, stdio: 'pipe' }));
    return { solve: seconds.solve, whole: (performance.now() - started) / 1000, stateHash };
  }
  const rounds = Array.from({ length: repeats }, () => ({
    threads: measure([], '--threads', '2'),
    ranks: measure([MPIRUN.program, ...MPIRUN.words, '-n', '2'], '--mpi'),
  }));
  rmSync(cwd, { recursive: true });
  if (rounds.some(({ threads, ranks }) => threads.stateHash !== ranks.stateHash)) {
    throw new Error('Ranks and threads ended in different states.');
  }

  const solving = (kind) => rounds.map((round) => round[kind].solve);
  const ratios = (time) => rounds.map(({ threads, ranks }) => ranks[time] / threads[time]);
  print('Seconds to solve, on two threads', spread(solving('threads'), 2));
  print('Seconds to solve, on two MPI ranks', spread(solving('ranks'), 2));
  print('Ranks against threads, time to solve', spread(ratios('solve'), 2), '1.15', median(ratios('solve')) <= 1.15);
  print('Ranks against threads, from launch to exit', spread(ratios('whole'), 2));
}
