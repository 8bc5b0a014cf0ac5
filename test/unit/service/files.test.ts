import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { saveStl, sphereSurface } from '../../support/surfaces.ts';
import { openWindow } from './window.ts';

const OUTSIDE = 'outside the folders';

const ballIn = (folder) => saveStl(sphereSurface([0, 0, 0], 0.5, 200), join(folder, 'ball.stl'));
const caseWith = (file) => ({ version: 1, bodies: [{ type: 'stl', file }], flow: { type: 'freestream', mach: 2 } });

function caseFileIn(folder, file) {
  const path = join(folder, 'ball.kerf.json');
  writeFileSync(path, JSON.stringify(caseWith(file)));
  return path;
}

test('a file is out of reach, by any route, until the user chooses it', async () => {
  const { home, outside, workspace, call } = openWindow();
  const file = ballIn(outside);
  symlinkSync(outside, join(home, 'link'), 'junction');
  const asRegion = { version: 1, flow: { type: 'regions', regions: [{ shape: { type: 'stl', file } }] } };
  for (const source of [caseWith(file), caseWith('../home 2 é/ball.stl'), caseWith('link/ball.stl'), asRegion]) {
    await expect(call('loadGeometry', { source })).rejects.toThrow(OUTSIDE);
  }
  await expect(call('saveCase', { path: join(outside, 'a.json'), source: caseWith('a.stl') })).rejects.toThrow(OUTSIDE);
  await expect(call('openRun', { path: outside })).rejects.toThrow(OUTSIDE);

  for (const path of ['..\\home 2 é\\ball.stl', 'link\\ball.stl']) {
    await expect(call('measureFile', { type: 'stl', file: path })).rejects.toThrow(OUTSIDE);
    await expect(call('proposePlacement', { files: [path] })).rejects.toThrow(OUTSIDE);
  }

  workspace.grant({ chosen: [file] });
  expect((await call('loadGeometry', { source: caseWith(file) })).bodies).toHaveLength(1);
  await expect(call('listFolder', { path: outside })).rejects.toThrow(OUTSIDE);
});

test('the desktop app reaches the files that a case names, and a server does not', async () => {
  const loadedBy = async ({ home, outside, call }) => {
    const source = await call('openCase', { path: caseFileIn(home, ballIn(outside)) });
    return call('loadGeometry', { source });
  };
  expect((await loadedBy(openWindow())).bodies).toHaveLength(1);
  await expect(loadedBy(openWindow({ confined: true }))).rejects.toThrow(OUTSIDE);
});

test('what a stranger’s case names can only be read as a body, and a folder opens nothing', async () => {
  const { home, outside, call } = openWindow();
  const [ball, settings] = [ballIn(outside), join(outside, 'settings.json')];
  writeFileSync(settings, '{}');
  for (const named of [outside, settings]) await call('openCase', { path: caseFileIn(home, named) });
  await expect(call('listFolder', { path: outside })).rejects.toThrow(OUTSIDE);
  await expect(call('measureFile', { type: 'stl', file: ball })).rejects.toThrow(OUTSIDE);
  await expect(call('saveCase', { path: settings, source: caseWith('a.stl') })).rejects.toThrow(OUTSIDE);
});

test('a window cannot widen its own reach by an upload, a draft or a case path', async () => {
  const { home, outside, call } = openWindow();
  const source = caseWith(ballIn(outside));
  const path = await call('beginUpload', { name: 'case.txt' });
  await call('appendUpload', { path, bytes: new TextEncoder().encode(JSON.stringify(source)) });
  await call('openCase', { path });
  await call('keepDraft', { draft: { source, saved: source, path: outside } });
  await call('restoreDraft');
  await expect(call('loadGeometry', { source })).rejects.toThrow(OUTSIDE);
  await expect(call('saveCase', { path: home, source: caseWith('a.stl') })).rejects.toThrow('is a folder');
  await expect(call('start', { source: caseWith(ballIn(home)), casePath: home })).rejects.toThrow('is a folder');
});

test('a case saved elsewhere still finds its file, and a name with no ending replaces nothing', async () => {
  const { home, outside, workspace, call } = openWindow();
  ballIn(home);
  const source = await call('openCase', { path: caseFileIn(home, '.\\ball.stl') });
  const path = join(outside, 'copy');
  workspace.grant({ chosen: [path] });
  const saved = await call('saveCase', { path, source });
  expect(saved).toBe(`${path}.kerf.json`);
  expect(JSON.parse(readFileSync(saved, 'utf8'))).toEqual(caseWith('../home/ball.stl'));
  await expect(call('saveCase', { path, source })).rejects.toThrow('already exists');
  expect((await call('listRecent')).map(({ name }) => name)).toEqual(['copy.kerf.json', 'ball.kerf.json']);
});

test('an upload gets a name of its own inside the folder, and can touch no other file', async () => {
  const { home, call } = openWindow({ confined: true });
  const first = await call('beginUpload', { name: '../../wing tip.STL' });
  expect(first).toBe(join(home, 'imports', 'wing-tip.STL'));
  expect(await call('beginUpload', { name: 'wing tip.STL' })).toBe(join(home, 'imports', '2', 'wing-tip.STL'));
  for (const text of ['so', 'lid']) await call('appendUpload', { path: first, bytes: new TextEncoder().encode(text) });
  expect(readFileSync(first, 'utf8')).toBe('solid');
  await expect(call('appendUpload', { path: ballIn(home), bytes: new Uint8Array(1) })).rejects.toThrow(
    'not being uploaded',
  );
  await expect(call('beginUpload', { name: 'run.js' })).rejects.toThrow('not a geometry file');
});

test('a malformed request is refused or ignored, and the service goes on', async () => {
  const { send, call } = openWindow();
  for (const message of [null, 7, { id: 'x' }]) send(message);
  await expect(call('constructor')).rejects.toThrow('no request named');
  await expect(call('resume', { threads: -1 })).rejects.toThrow('"threads"');
  await expect(call('drawPictures', { frame: 0, requests: [{ type: 'wall', field: 'x' }] })).rejects.toThrow('field');
  const source = { version: 1, flow: { type: 'freestream', mach: 2, pressure: -1 } };
  await expect(call('inspect', { source })).rejects.toMatchObject({ key: 'flow.pressure' });
});
