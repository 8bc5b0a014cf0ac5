import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { saveStl, sphereSurface } from '../support/surfaces.ts';
import { openCase, SMALL_CASE, writeCase } from './cases.ts';
import { type Driver, HOST_NAMES, launch } from './driver.ts';

describe.each(HOST_NAMES)('bad input, in %s', (hostName) => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch(hostName);
  });
  afterAll(() => app.close());

  /** What the command line says of the same case. */
  function complaintAbout(source: object): string {
    const words = ['dist/node/kerf.cjs', 'mesh', writeCase(app, 'bad', source)];
    const { status, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
    expect(status).toBe(2);
    return stderr.trim().replace(/^(kerf|Error): /i, '');
  }

  const waiting = () => app.page.locator('#obstacle').innerText();
  const withFile = (file) => ({ ...SMALL_CASE, bodies: [{ type: 'stl', file }] });

  test('an empty case waits for a body', async () => {
    await app.click('New case');
    await expect.poll(waiting).toContain('waiting for a body');
    await openCase(app, writeCase(app, 'ball', SMALL_CASE));
    await app.tab('Flow');
    await app.type('Mach number', 2.75);
  });

  test('a negative pressure is marked at its field, and Start waits', async () => {
    const message = complaintAbout({ ...SMALL_CASE, flow: { ...SMALL_CASE.flow, pressure: -5 } });
    await app.type('Pressure', -5);
    await expect.poll(waiting).toContain(message);
    expect(
      await app.page
        .locator('.row', { has: app.box('Pressure') })
        .getByRole('alert')
        .innerText(),
    ).toBe(message);
    expect(await app.box('Pressure').getAttribute('aria-invalid')).toBe('true');

    await app.tab('Mesh');
    await app.button('Start').click({ force: true });
    await app.box('Pressure').waitFor();
    expect(readdirSync(app.folder).filter((name) => name.endsWith('.kerf-run'))).toEqual([]);
    await app.click('Undo');
    await expect.poll(() => app.button('Start').isEnabled()).toBe(true);
  });

  test('text that is no number stays in its box, with the reason', async () => {
    await app.type('Angle of attack', '1,5');
    await expect.poll(waiting).toContain('“1,5” is not a number');
    expect(await app.box('Angle of attack').inputValue()).toBe('1,5');
    await app.type('Angle of attack', '');
    await expect.poll(() => app.button('Start').isEnabled()).toBe(true);
  });

  test('a body outside the domain', async () => {
    const message = complaintAbout({ ...SMALL_CASE, bodies: [{ ...SMALL_CASE.bodies[0], translate: [50, 0, 0] }] });
    await app.tab('Geometry');
    await app.type('Move x', 50);
    await expect.poll(waiting).toContain(message);
    await app.click('Undo');
  });

  test('a truncated STL file is refused', async () => {
    const path = saveStl(sphereSurface([0, 0, 0], 0.5, 500), join(app.folder, 'cut.stl'));
    writeFileSync(path, readFileSync(path).subarray(0, 5000));
    // A browser sends a copy, so the path differs.
    const cause = complaintAbout(withFile(path)).split('cut.stl')[1];
    expect(cause).toMatch(/cut short|truncated/);
    await app.importing([path], () => app.click('Import geometry…'));
    await expect.poll(app.notice).toContain(`cut.stl${cause}`);
  });

  test('a case with a misspelt key is refused', async () => {
    const message = complaintAbout({ ...SMALL_CASE, flow: { type: 'freestream', mahc: 2 } });
    await app.opening(join(app.folder, 'bad.kerf.json'), async () => {
      await app.page.keyboard.press('Control+O');
      await app.click('Don’t save');
    });
    await expect.poll(app.notice).toContain(message);
  });

  test('through all of which the set-up was kept', async () => {
    expect(await app.page.getByRole('list', { name: 'Bodies' }).getByRole('listitem').count()).toBe(1);
    await app.tab('Flow');
    expect(await app.box('Mach number').inputValue()).toBe('2.75');
    expect(await app.box('Pressure').inputValue()).toBe('100000');
  });

  test('a case whose STL file is missing opens, and says so', async () => {
    const message = complaintAbout(withFile(join(app.folder, 'gone.stl')));
    await openCase(app, writeCase(app, 'missing', withFile('gone.stl')));
    await expect.poll(waiting).toContain(message);
    expect(app.faults).toEqual([]);
  });
});
