import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { boxSurface, saveStl } from '../support/surfaces.ts';
import { type Driver, launch, relaunch } from './driver.ts';

describe('the native menus and dialogs', () => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch('Electron');
  });
  afterAll(() => app.close());

  const menu = (id) =>
    app.main.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);
  const title = () => app.page.locator('.title').innerText();
  const quit = () => app.main.evaluate(({ app }) => void setImmediate(() => app.quit()));

  /** Chooses a menu's item, cancels its dialog, and gives what the dialog was asked to show. */
  async function cancelling(id) {
    await app.main.evaluate(({ dialog }) => {
      globalThis.asked = new Promise((resolve) => {
        dialog.showOpenDialog = dialog.showSaveDialog = async (_window, options) => {
          resolve(options);
          return { canceled: true, filePaths: [], filePath: '' };
        };
      });
    });
    await menu(id);
    return app.main.evaluate(() => globalThis.asked);
  }

  test('each dialog asks for its own kind of file, and Cancel changes nothing', async () => {
    const importing = await cancelling('importGeometry');
    expect(importing.properties).toContain('multiSelections');
    expect(importing.filters[0].extensions).toEqual(expect.arrayContaining(['step', 'STL', 'dat']));
    expect((await cancelling('open')).filters[0].extensions).toEqual(['json']);
    expect((await cancelling('openRun')).properties).toEqual(['openDirectory']);
    expect([await title(), await app.notice()]).toEqual(['', '']);
  });

  test('the menus import, undo, redo and save, and Save as renames the case', async () => {
    const elsewhere = join(app.folder, '..');
    await app.importing([saveStl(boxSurface([0, 0, 0], [1, 4, 2]), join(elsewhere, 'brick.stl'))], () =>
      menu('importGeometry'),
    );
    await app.type('Scale', 2);
    await expect.poll(() => app.factText('Size')).toBe('2 × 8 × 4 m');
    await menu('undo');
    await expect.poll(() => app.factText('Size')).toBe('1 × 4 × 2 m');
    await menu('redo');
    await expect.poll(() => app.factText('Size')).toBe('2 × 8 × 4 m');

    expect((await cancelling('save')).defaultPath).toBe(join(elsewhere, 'brick.kerf.json'));
    expect(await title()).toContain('edited');
    const path = join(elsewhere, 'wall.kerf.json');
    await app.saving(path, () => menu('saveAs'));
    await expect.poll(title).toBe('wall');
    expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
      name: 'wall',
      bodies: [{ file: 'brick.stl', scale: 2 }],
    });
  });

  test('a quit keeps even the text that is still being typed', async () => {
    await app.box('Scale').fill('3..');
    const exited = once(app.process, 'exit');
    await quit();
    await exited;
    app = await relaunch(app);
    await expect.poll(() => app.box('Scale').inputValue()).toBe('3..');
  });

  test('where unsaved work cannot be kept, a quit asks, and can be cancelled', async () => {
    const profile = await app.main.evaluate(({ app }) => app.getPath('userData'));
    const draft = join(profile, '.kerf-draft.json');
    expect(existsSync(draft)).toBe(true);
    rmSync(draft);
    mkdirSync(join(draft, 'in the way'), { recursive: true });
    await app.type('Scale', 3);
    await quit();
    await app.click('Cancel');
    expect(await title()).toContain('edited');

    const exited = once(app.process, 'exit');
    await quit();
    await app.page
      .getByRole('dialog')
      .getByRole('button', { name: 'Save', exact: true })
      .click()
      .catch((error) => expect(error.message).toContain('closed'));
    await exited;
    expect(JSON.parse(readFileSync(join(app.folder, '../wall.kerf.json'), 'utf8')).bodies[0].scale).toBe(3);
  });
});
