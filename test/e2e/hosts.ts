// The built app in real Electron and in Chromium, behind one interface. Only the native dialogs are stood in for.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, type JSHandle, type Page } from 'playwright-core';

type Action = () => Promise<unknown>;

export interface Host {
  page: Page;
  /** Where the runs of unsaved cases go. Cases and runs that a test opens lie here too. */
  folder: string;
  /** Electron's API in the main process. */
  main?: JSHandle;
  /** The desktop app, or the server. */
  process: ChildProcess;
  /** Each does `action`, and answers the dialog that it opens. */
  importing(paths: string[], action: Action): Promise<void>;
  opening(path: string, action: Action): Promise<void>;
  saving(path: string, action: Action): Promise<void>;
  /** Returns the path of the file. */
  downloading(action: Action): Promise<string>;
  /** Of a browser's server. It does `meanwhile` while there is none, and returns the new address. */
  restartServer?(meanwhile: Action): Promise<string>;
  resize(width: number, height: number): Promise<void>;
  close(): Promise<void>;
}

const ROOT = resolve(import.meta.dirname, '../..');
export const AS_ROOT = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

const scratchFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'kerf-window-')));

/** Give it the `scratch` of an earlier launch to keep that one's profile and files. */
async function inElectron(scratch = scratchFolder()): Promise<Host> {
  const electron = await _electron.launch({
    executablePath: createRequire(import.meta.url)('electron'),
    args: [ROOT, `--user-data-dir=${join(scratch, 'profile')}`, ...AS_ROOT],
    env: { ...process.env, KERF_HOME: join(scratch, 'Kerf') },
  });
  const child = electron.process();
  const page = await electron.firstWindow();
  // Playwright finds Electron's API only on Node 22 and later.
  const main = await electron.evaluateHandle((api) => ('app' in api ? api : process.mainModule.require('electron')));
  const folder = join(scratch, 'Kerf');
  mkdirSync(folder, { recursive: true });

  async function answering(paths: string[], action: Action) {
    await main.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: filePaths[0] });
    }, paths);
    await action();
  }

  return {
    page,
    folder,
    main,
    process: child,
    importing: answering,
    opening: (path, action) => answering([path], action),
    saving: (path, action) => answering([path], action),
    async downloading(action) {
      await main.evaluate(({ session }, into) => {
        globalThis.download = new Promise((done) =>
          session.defaultSession.once('will-download', (_event, item) => {
            item.setSavePath(`${into}/${item.getFilename()}`);
            item.once('done', () => done(item.getSavePath()));
          }),
        );
      }, scratch);
      await action();
      return main.evaluate(() => globalThis.download);
    },
    async resize(width, height) {
      await page.setViewportSize({ width, height });
    },
    async close() {
      // Destroying the window skips its questions, and the app then shuts down as it does for a user.
      const exited = child.exitCode === null ? once(child, 'exit') : undefined;
      await main.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.destroy()).catch(() => {});
      await electron.close().catch(() => {});
      await exited;
      rmSync(scratch, { recursive: true, force: true });
    },
  };
}

async function inChromium(scratch = scratchFolder()): Promise<Host> {
  const folder = join(scratch, 'Kerf');
  mkdirSync(folder);
  let server: ChildProcess;
  async function serve(): Promise<string> {
    server = spawn(process.execPath, [join(ROOT, 'dist/node/kerf.cjs'), 'serve'], { cwd: folder });
    return (await once(createInterface(server.stdout), 'line'))[0];
  }
  async function stopServing() {
    server.kill('SIGTERM');
    await once(server, 'exit');
  }
  const url = await serve();
  const installed = ['/usr/bin/chromium', '/usr/bin/chromium-browser'].find(existsSync);
  const browser = await chromium.launch(installed ? { executablePath: installed } : { channel: 'chrome' });
  const page = await browser.newPage();
  await page.goto(url);
  const dialog = page.getByRole('dialog');

  return {
    page,
    folder,
    process: server,
    async importing(paths, action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(paths);
    },
    async opening(path, action) {
      await action();
      await dialog.getByRole('button', { name: basename(path), exact: true }).click();
    },
    async saving(path, action) {
      await action();
      await dialog.getByLabel('File name').fill(basename(path));
      await dialog.getByRole('button', { name: 'Save', exact: true }).click();
    },
    async downloading(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(scratch, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    restartServer: (meanwhile) => stopServing().then(meanwhile).then(serve),
    resize: (width, height) => page.setViewportSize({ width, height }),
    async close() {
      await browser.close();
      await stopServing();
      rmSync(scratch, { recursive: true, force: true });
    },
  };
}

export const HOSTS = { Electron: inElectron, Chromium: inChromium };
