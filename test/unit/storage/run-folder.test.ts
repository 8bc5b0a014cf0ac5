import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeContainer } from '../../../solver/results/storage/container.ts';
import { sha256 } from '../../../solver/results/storage/files.ts';
import { LOCK_FILE, lockRunFolder } from '../../../solver/results/storage/lock.ts';
import { createRunFolder, openRunFolder, requireGeometry } from '../../../solver/results/storage/run-folder.ts';
import { readSummary, writeSummary } from '../../../solver/results/storage/summary-file.ts';
import { resolve, sphere } from '../case/support.ts';
import { scratchFolder } from './support.ts';

function project() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'tail'));
  writeFileSync(join(folder, 'part.stl'), 'nose');
  writeFileSync(join(folder, 'tail', 'part.stl'), 'tail');
  const bodies = ['part.stl', 'tail\\part.stl'].map((file) => ({ type: 'stl', file }));
  const source = { version: 1, bodies, flow: { type: 'freestream', mach: 3 } };
  const setup = { ...resolve({ bodies: [sphere] }), bodies };
  const out = join(folder, 'out');
  return { folder, out, setup, create: (options) => createRunFolder(out, source, folder, setup, options) };
}

const geometryOf = (folder, { bodies }) => bodies.map(({ file }) => readFileSync(join(folder, file), 'utf8'));

test('a run folder opens after it is moved and the originals are deleted', () => {
  const { folder, out, setup, create } = project();
  create();
  writeSummary(out, { version: 1, steps: 9 });
  const moved = join(scratchFolder(), 'moved');
  renameSync(out, moved);
  rmSync(folder, { recursive: true });
  const run = openRunFolder(moved);
  expect(geometryOf(moved, run.setup)).toEqual(['nose', 'tail']);
  expect(geometryOf(moved, run.source)).toEqual(['nose', 'tail']);
  expect(run.setup.domain).toEqual(setup.domain);
  requireGeometry(moved);
  expect(readSummary(moved, expect.unreachable).steps).toBe(9);
});

test('another run is replaced only when asked, and the user’s files in it stay', () => {
  const { out, create } = project();
  create();
  writeSummary(out, { version: 1 });
  writeContainer(join(out, 'checkpoints', 'old'), 'checkpoint', 1, {}, []);
  const mine = ['notes.txt', 'checkpoints/notes.txt', 'geometry/mine.stl'].map((name) => join(out, name));
  for (const path of mine) writeFileSync(path, 'mine');
  expect(() => create()).toThrow(/already holds a run.*--force/);
  expect(readSummary(out, expect.unreachable)).toBeDefined();
  create({ overwrite: true });
  expect(readSummary(out, expect.unreachable)).toBeUndefined();
  expect(readdirSync(join(out, 'checkpoints'))).toEqual(['notes.txt']);
  expect(mine.filter(existsSync)).toEqual(mine);
});

test('a run can be made again from its own copy of the case', () => {
  const { out, create } = project();
  const { source, setup } = create();
  expect(geometryOf(out, createRunFolder(out, source, out, setup, { overwrite: true }).setup)).toEqual([
    'nose',
    'tail',
  ]);
});

test('a folder of other files is used only when asked, and none of them is ever replaced', () => {
  const { out, create } = project();
  mkdirSync(out);
  writeFileSync(join(out, 'thesis.tex'), 'mine');
  expect(() => create()).toThrow(/not empty/);
  writeFileSync(join(out, 'summary.json'), 'mine');
  expect(() => create({ overwrite: true })).toThrow(/summary.json that is not from a Kerf run/);
  expect(readdirSync(out).sort()).toEqual(['summary.json', 'thesis.tex']);
});

test('an edited, newer or missing run is refused', () => {
  const { folder, out, create } = project();
  create();
  const path = join(out, 'run.json');
  const text = readFileSync(path, 'utf8');
  writeFileSync(path, text.replace('"cfl": 0.8', '"cfl": 0.9'));
  expect(() => openRunFolder(out)).toThrow(/checksum/);
  writeFileSync(path, text.replace('"version": 1', '"version": 5'));
  expect(() => openRunFolder(out)).toThrow(/version 5.*Update Kerf/);
  expect(() => openRunFolder(folder)).toThrow(/not a run folder/);
});

test('a run does not go on with geometry that has changed or gone', () => {
  const { out, create } = project();
  const copy = join(out, create().setup.bodies[1].file);
  writeFileSync(copy, 'tale');
  expect(() => requireGeometry(out)).toThrow(/2-part.stl is damaged: its checksum is wrong/);
  rmSync(copy);
  expect(() => requireGeometry(out)).toThrow(/2-part.stl is missing/);
});

test('a damaged summary is left out with a warning, and a newer one is refused', () => {
  const folder = scratchFolder();
  const path = join(folder, 'summary.json');
  const written = writeSummary(folder, { version: 1, steps: 9 });
  expect(readSummary(folder, expect.unreachable)).toEqual(written);
  const text = readFileSync(path, 'utf8');
  for (const damaged of [text.replace('"steps": 9', '"steps": 8'), text.slice(0, 20)]) {
    const warnings = [];
    writeFileSync(path, damaged);
    expect(readSummary(folder, (warning) => warnings.push(warning))).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('summary.json is damaged')]);
  }
  writeSummary(folder, { version: 2 });
  expect(() => readSummary(folder, expect.unreachable)).toThrow(/summary of version 2.*Update Kerf/);
});

test('a stranger’s run that leads out of its folder is refused', () => {
  const { folder, out, create } = project();
  create();
  rmSync(join(out, 'frames'), { recursive: true });
  symlinkSync(join(folder, 'tail'), join(out, 'frames'), 'junction');
  expect(() => openRunFolder(out)).toThrow(/frames is a link/);
  expect(() => create({ overwrite: true })).toThrow(/frames is a link/);
  rmSync(join(out, 'frames'));

  const { checksum, ...run } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'));
  run.setup.bodies[0].file = 'geometry/../../part.stl';
  run.geometry['../../part.stl'] = sha256('nose');
  writeFileSync(join(out, 'run.json'), JSON.stringify({ ...run, checksum: sha256(JSON.stringify(run)) }));
  expect(() => openRunFolder(out)).toThrow(/not one of the run’s own files/);
});

test('a lock keeps a second writer out until it is released', () => {
  const { out, create } = project();
  create();
  const unlock = lockRunFolder(out);
  expect(() => lockRunFolder(out)).toThrow(/Another run is writing/);
  expect(() => create({ overwrite: true })).toThrow(/Another run is writing/);
  unlock();
  create({ overwrite: true });
});

test('the lock of a process that was killed clears itself', () => {
  const folder = scratchFolder();
  const module = new URL('../../../solver/results/storage/lock.ts', import.meta.url);
  const script = `(await import('${module}')).lockRunFolder(process.argv[1]); process.kill(process.pid, 'SIGKILL');`;
  spawnSync(process.execPath, ['--input-type=module', '-e', script, folder]);
  expect(readdirSync(folder)).toEqual([LOCK_FILE]);
  lockRunFolder(folder)();
  expect(readdirSync(folder)).toEqual([]);
});

test('a lock that is still being written holds, unless it has stayed empty', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, LOCK_FILE), '');
  utimesSync(join(folder, LOCK_FILE), new Date(), new Date(Date.now() + 60_000));
  expect(() => lockRunFolder(folder)).toThrow(/Another run is writing/);
  utimesSync(join(folder, LOCK_FILE), 0, 0);
  lockRunFolder(folder)();
});
