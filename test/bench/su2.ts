// npm run bench -- su2 [--repeats N], with SU2_CFD, and a python that has Gmsh, on the PATH.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { placings, STING_DRAG, sportRocket } from '../validation/cases/true-shape.ts';
import { timed, timedKerf } from './peers/timed.ts';
import { print, printRatio, spread } from './report.ts';

const WITHIN = 5;

/** Meshes a sixth of the rocket with Gmsh, and solves it on one core. */
function runSu2(folder, shared) {
  for (const name of ['mesh.py', 'euler.cfg']) copyFileSync(join(shared, 'reference/su2', name), join(folder, name));
  const oneCore = { OMP_NUM_THREADS: '1' };
  const costs = [timed(folder, ['python', 'mesh.py'], oneCore), timed(folder, ['SU2_CFD', 'euler.cfg'], oneCore)];
  const rows = readFileSync(join(folder, 'history.csv'), 'utf8').trim().split('\n');
  const column = rows[0].split(',').findIndex((name) => name.trim() === '"CD"');
  return { seconds: costs[0].seconds + costs[1].seconds, drag: Number(rows.at(-1).split(',')[column]) };
}

function runKerf(folder, source) {
  const { seconds, summary } = timedKerf(folder, source);
  return { seconds, drag: summary.coefficients.drag };
}

/** Kerf has the whole STL at Draft, rolled and shifted anew in each round. It must have had `npm run build`. */
export function benchSu2({ shared, repeats }) {
  if (spawnSync('SU2_CFD', ['--help']).error || spawnSync('python', ['-c', 'import gmsh']).status !== 0)
    throw new Error(
      'Put SU2_CFD, and a python that has Gmsh, on the PATH. conda-forge has them as su2 and python-gmsh.',
    );
  const rounds = placings(repeats).map((placing) => {
    const folder = mkdtempSync(join(tmpdir(), 'kerf-bench-'));
    const round = { kerf: runKerf(folder, sportRocket(shared, placing)), su2: runSu2(folder, shared) };
    rmSync(folder, { recursive: true });
    return round;
  });
  for (const [name, key] of Object.entries({ Kerf: 'kerf', SU2: 'su2' })) {
    const each = (read) => rounds.map((round) => round[key][read]);
    print(`${name}: CPU seconds with meshing`, spread(each('seconds'), 1));
    print('Its drag', spread(each('drag'), 4));
  }
  const references = { 'that run’s': ({ su2 }) => su2.drag, 'SU2’s refined': () => STING_DRAG.refined };
  for (const [name, dragOf] of Object.entries(references)) {
    const errors = rounds.map((round) => 100 * Math.abs(round.kerf.drag / dragOf(round) - 1));
    print(`Kerf’s drag from ${name}, %`, spread(errors, 1), String(WITHIN), Math.max(...errors) <= WITHIN);
  }
  const ratios = rounds.map(({ kerf, su2 }) => su2.seconds / kerf.seconds);
  printRatio('Times less CPU than SU2', ratios, 1, 10);
}
