import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { saveStl, sphereSurface } from '../support/surfaces.ts';
import { SMALL_CASE, writeCase } from './cases.ts';
import { type Driver, launch } from './driver.ts';
import { AS_ROOT } from './hosts.ts';

const ROOT = resolve(import.meta.dirname, '../..');

// A file named at launch is checked on the installed app, in test/install.
describe('a file that the system hands to the open app', () => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch('Electron');
  });
  afterAll(() => app.close());

  /** Outside the app's own folder, so that it must be granted. */
  const elsewhere = () => join(app.folder, '..');
  const inElsewhere = (program, ...words) => spawnSync(program, words, { cwd: elsewhere(), timeout: 60_000 }).status;
  const launchAgain = (word) =>
    inElsewhere(
      createRequire(import.meta.url)('electron'),
      ROOT,
      `--user-data-dir=${join(elsewhere(), 'profile')}`,
      ...AS_ROOT,
      word,
    );
  const caseNamed = (name) =>
    writeCase({ ...app, folder: elsewhere() }, name, { ...SMALL_CASE, name, stop: { steps: 2 } });

  test('opens when a second launch names it, by a relative path', async () => {
    caseNamed('Über Mach 2');
    expect(launchAgain('Über Mach 2.kerf.json')).toBe(0);
    await expect.poll(() => app.page.title()).toContain('Über Mach 2');
  });

  test('opens as a run if it is a folder', async () => {
    inElsewhere(process.execPath, join(ROOT, 'dist/node/kerf.cjs'), 'run', caseNamed('Finished'), '--out', 'a folder');
    expect(launchAgain(pathToFileURL(join(elsewhere(), 'a folder')).href)).toBe(0);
    await app.phase('finished');
  });

  test('becomes a body when macOS names an STL file', async () => {
    const path = saveStl(sphereSurface([0, 0, 0], 0.2, 200), join(elsewhere(), 'pebble.stl'));
    await app.main.evaluate(({ app }, file) => app.emit('open-file', { preventDefault() {} }, file), path);
    await app.page.getByText('pebble').first().waitFor();
  });
});
