import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { thicknessOf, writeFoamCase } from './foam-case.ts';
import { timed } from './timed.ts';

const ENVIRONMENT = {
  WM_PROJECT_DIR: process.env.WM_PROJECT_DIR ?? '/usr/share/openfoam',
  // OpenFOAM frees and allocates whole fields in every step, and is three times slower if glibc gives them back.
  GLIBC_TUNABLES: 'glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=8000000000',
};

/** Undefined if OpenFOAM is not installed. */
export function foamVersion() {
  const { stdout } = spawnSync('rhoCentralFoam', ['-help'], {
    env: { ...process.env, ...ENVIRONMENT },
    encoding: 'utf8',
  });
  if (!stdout || !existsSync(ENVIRONMENT.WM_PROJECT_DIR)) return undefined;
  return /^Using: OpenFOAM\D*(\d+)/m.exec(stdout)?.[1] ?? 'of an unknown version';
}

/** Nothing is solved across a patch that is `empty`. */
function makeFlat(folder) {
  const path = join(folder, 'constant/polyMesh/boundary');
  writeFileSync(path, readFileSync(path, 'utf8').replace(/((?:back|front)\s*\{\s*type\s+)patch/g, '$1empty'));
}

/** The numbers in the last row of a table, after its time. */
function lastRowOf(path) {
  const row = readFileSync(path, 'utf8').trim().split('\n').at(-1);
  return row
    .match(/[^\s()]+/g)
    .slice(1)
    .map(Number);
}

export function runFoam(folder, setup) {
  writeFoamCase(folder, setup);
  const run = (...words) => timed(folder, words, ENVIRONMENT);
  const meshing = [run('blockMesh'), run('snappyHexMesh', '-overwrite')];
  if (setup.dimension === 2) {
    meshing.push(run('extrudeMesh'));
    makeFlat(folder);
  }
  meshing.push(run('setFields'));
  const solving = run('rhoCentralFoam');
  run('rhoCentralFoam', '-postProcess', '-dict', 'system/answers', '-latestTime');

  const meshSeconds = meshing.reduce((sum, { seconds }) => sum + seconds, 0);
  return {
    seconds: meshSeconds + solving.seconds,
    meshSeconds,
    peakBytes: Math.max(...[...meshing, solving].map(({ peakBytes }) => peakBytes)),
    cells: Number(/nCells:\s*(\d+)/.exec(readFileSync(join(folder, 'constant/polyMesh/owner'), 'latin1'))[1]),
    steps: solving.printed.match(/^Time = /gm).length,
    force: lastRowOf(join(folder, 'postProcessing/forces/0/force.dat'))[0] / thicknessOf(setup),
    pressures: lastRowOf(join(folder, `postProcessing/probes/${setup.stop.time}/p`)),
  };
}
