import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openCase, SMALL_CASE, writeCase } from './cases.ts';
import { type Driver, launch } from './driver.ts';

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
    const source = { ...SMALL_CASE, stop: { steps: 1e6 }, output: { checkpointSteps: 10 } };
    await openCase(app, writeCase(app, 'ball', source));
    await menu('start');
    await expect.poll(() => app.fact('Steps')).toBeGreaterThan(20);
    process.kill(await solverProcess(), 'SIGKILL');
    await expect.poll(app.notice).toContain('stopped unexpectedly');
    const steps = await app.fact('Steps');
    await app.click('Continue');
    await expect.poll(() => app.fact('Steps')).toBeGreaterThan(steps + 10);
  });

  test('quitting during a run asks, writes a checkpoint and leaves no process', async () => {
    const [solver, exited] = [await solverProcess(), once(app.process, 'exit')];
    await app.main.evaluate(({ app }) => app.quit());
    await app.click('Stop the run').catch((error) => expect(error.message).toContain('closed'));
    await exited;
    expect(() => process.kill(solver, 0)).toThrow('ESRCH');
    expect(JSON.parse(readFileSync(join(app.folder, 'ball-1.kerf-run/summary.json'), 'utf8')).status).toBe('stopped');
  });
});
