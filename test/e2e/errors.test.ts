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
    const message = '“Pressure” cannot be -5. It must be positive (greater than 0).';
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

  const reasonAt = (name) => app.page.locator('.row', { has: app.box(name) }).getByRole('alert');

  test('text that is no number stays in its box on any stage, and holds up Start and Save', async () => {
    await app.box('Angle of attack').fill('1..5');
    await app.tab('Run');
    await expect.poll(waiting).toContain('“1..5” is not a number');
    await app.click('Save');
    await expect.poll(app.notice).toContain('not saved');
    expect(await app.box('Angle of attack').inputValue()).toBe('1..5');
    await app.type('Angle of attack', '1,5');
    expect(await app.box('Angle of attack').inputValue()).toBe('1.5');
    await expect.poll(() => app.button('Start').isEnabled()).toBe(true);
  });

  test('a bad box in a closed section is brought into view', async () => {
    await app.tab('Mesh');
    await app.expand('Cells and refinement');
    await app.type('Levels', 99);
    await app.tab('Flow');
    await app.button('Start').click({ force: true });
    await expect.poll(() => reasonAt('Levels').innerText()).toBe('“Levels” cannot be 99. It must be at most 13.');
    const [box, panel] = [await app.box('Levels').boundingBox(), await app.page.locator('.panel').boundingBox()];
    expect(box.y + box.height).toBeLessThan(panel.y + panel.height);
    await app.click('Leave it to Kerf');
  });

  test('a body outside the domain is marked at the box that moved it', async () => {
    await app.tab('Geometry');
    await app.type('Move x', 50);
    await expect.poll(() => reasonAt('Move x').innerText()).toContain('is outside the domain');
    await app.button('Fit automatically').waitFor();
    await app.click('Undo');
  });

  test('a probe in a solid, which only the mesh shows, is marked at its position', async () => {
    await app.tab('Run');
    await app.click('Add a probe');
    await app.type('Position x', 0);
    await app.tab('Flow');
    await app.click('Start');
    await expect.poll(() => reasonAt('Position x').innerText()).toContain('is inside a body');
    await app.click('Remove');
    await app.tab('Geometry');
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

  test('a case whose STL file is missing opens, and the file can be found', async () => {
    await openCase(app, writeCase(app, 'missing', withFile('gone.stl')));
    await expect.poll(waiting).toContain('gone.stl is no longer where');
    const found = saveStl(sphereSurface([0, 0, 0], 0.5, 200), join(app.folder, 'found.stl'));
    await app.importing([found], () => app.click('Find the file…'));
    await expect.poll(() => app.button('Start').isEnabled()).toBe(true);
    expect(app.faults).toEqual([]);
  });
});
