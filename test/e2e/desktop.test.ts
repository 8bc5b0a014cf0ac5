import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { saveStl, sphereSurface } from '../support/surfaces.ts';
import { openCase, SMALL_CASE, writeCase } from './cases.ts';
import { type Driver, launch, relaunch } from './driver.ts';

const ELSEWHERE = '../mes modèles';

/** A process that has ended is listed, with no command, until its parent collects it. */
function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0) && (process.platform !== 'linux' || readFileSync(`/proc/${pid}/cmdline`).length > 0);
  } catch {
    return false;
  }
}

describe('the desktop app', () => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch('Electron');
  });
  afterAll(() => app.close());

  const menu = (id) =>
    app.main.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);
  const solverProcess = () =>
    app.main.evaluate(({ app }) => app.getAppMetrics().find(({ name }) => name === 'Kerf solver')?.pid);

  test('the page is sandboxed, and has only the bridge', async () => {
    const settings = await app.main.evaluate(({ webContents }) =>
      webContents.getAllWebContents()[0].getLastWebPreferences(),
    );
    expect(settings).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    const seen = await app.page.evaluate(() => ({
      address: location.href,
      node: [typeof require, typeof process],
      opened: window.open(location.href),
    }));
    expect(seen).toMatchObject({ address: 'kerf://app/', node: ['undefined', 'undefined'], opened: null });
  });

  test('the native menu starts a run, which survives a crash of the solver’s process', async () => {
    // Outside Kerf's own folder, so that the window reaches them only by the user's choice.
    mkdirSync(join(app.folder, ELSEWHERE));
    saveStl(sphereSurface([0, 0, 0], 0.5, 500), join(app.folder, ELSEWHERE, 'ball.stl'));
    const bodies = [{ type: 'stl', file: '.\\ball.stl' }];
    const source = { ...SMALL_CASE, bodies, stop: { steps: 1e6 }, output: { checkpointSteps: 10 } };
    await openCase(app, writeCase(app, `${ELSEWHERE}/ball`, source));
    await menu('start');
    await expect.poll(() => app.fact('Steps')).toBeGreaterThan(20);
    process.kill(await solverProcess(), 'SIGKILL');
    await expect.poll(app.notice).toContain('stopped unexpectedly');
    const steps = await app.fact('Steps');
    await app.click('Continue');
    await expect.poll(() => app.fact('Steps')).toBeGreaterThan(steps + 10);
  });

  test('quitting during a run asks, writes a checkpoint and leaves no process', async () => {
    await app.tab('Flow');
    await app.type('Mach number', 2.75);
    const processes = await app.main.evaluate(({ app }) => app.getAppMetrics().map(({ pid }) => pid));
    expect(processes).toContain(await solverProcess());
    const exited = once(app.process, 'exit');
    await app.main.evaluate(({ app }) => app.quit());
    await app.button('Stop the run').waitFor();
    await app.click('Stop the run').catch((error) => expect(error.message).toContain('closed'));
    await exited;
    await expect.poll(() => processes.filter(isAlive)).toEqual([]);
    const summary = join(app.folder, ELSEWHERE, 'ball-1.kerf-run/summary.json');
    expect(JSON.parse(readFileSync(summary, 'utf8')).status).toBe('stopped');
  });

  test('the unsaved set-up comes back at the next launch, with its files in reach', async () => {
    app = await relaunch(app);
    await expect.poll(app.notice).toContain('unsaved changes are back');
    await app.tab('Flow');
    expect(await app.box('Mach number').inputValue()).toBe('2.75');
    await app.click('Start');
    await app.phase('running');
    expect(existsSync(join(app.folder, ELSEWHERE, 'ball-2.kerf-run'))).toBe(true);
  });

  test('after a crash of the page, a new one has the run and the unsaved set-up', async () => {
    await app.main.evaluate(({ webContents }) => {
      const [page] = webContents.getAllWebContents();
      const reloaded = new Promise((resolve) => page.once('did-finish-load', () => resolve(undefined)));
      process.kill(page.getOSProcessId(), 'SIGKILL');
      return reloaded;
    });
    // Playwright gives up on a page that has crashed.
    const inPage = (code) =>
      app.main.evaluate(({ webContents }, text) => webContents.getAllWebContents()[0].executeJavaScript(text), code);
    await expect.poll(() => inPage('document.title')).toMatch(/% · Ball •/);
    await menu('stop');
    await expect.poll(() => inPage('document.querySelector(".run-controls").innerText')).toContain('Continue');
  });
});
