import { type BrowserWindow, ipcMain, Notification, nativeTheme, powerSaveBlocker, shell } from 'electron';
import { z } from 'zod';
import { isSeriesFolder } from '../solver/results/series/folder.ts';
import { isRunFolder } from '../solver/results/storage/run-folder.ts';
import { choosePaths } from './dialogs.ts';
import type { FileInbox } from './file-inbox.ts';
import { PAGE_URL } from './security.ts';
import type { ServiceProcess } from './service-process.ts';

const text = z.string().max(4096);
const choiceSchema = z.strictObject({ choice: z.enum(['stl', 'case', 'run', 'save']), suggestedName: text });
const stateSchema = z.strictObject({
  edited: z.boolean(),
  progress: z.number().min(0).max(1).optional(),
  theme: z.enum(['light', 'dark']),
});

/** The other end of the preload's bridge. */
export function listenToPage(window: BrowserWindow, service: ServiceProcess, inbox: FileInbox): void {
  const page = window.webContents;
  let wouldLoseWork = false;
  let sleepBlocker: number | undefined;

  function handle<Value>(channel: string, schema: z.ZodType<Value>, action: (value: Value) => unknown): void {
    ipcMain.handle(channel, ({ senderFrame }, value: unknown) => {
      if (senderFrame !== page.mainFrame || !senderFrame.url.startsWith(PAGE_URL)) throw new Error('Unknown sender');
      return action(schema.parse(value));
    });
  }

  function keepAwake(isRunning: boolean): void {
    if (isRunning) {
      sleepBlocker ??= powerSaveBlocker.start('prevent-app-suspension');
    } else if (sleepBlocker !== undefined) {
      powerSaveBlocker.stop(sleepBlocker);
      sleepBlocker = undefined;
    }
  }

  handle('connect', z.undefined(), () => page.postMessage('service-port', null, [service.connect()]));
  handle('claim', text, (path) => service.grant([path]));
  handle('reveal', text, (path) => (isRunFolder(path) || isSeriesFolder(path)) && shell.showItemInFolder(path));
  handle('choose', choiceSchema, async ({ choice, suggestedName }) => {
    const paths = await choosePaths(window, choice, suggestedName);
    await service.grant(paths);
    return paths;
  });
  handle('take-files', z.undefined(), async () => {
    const opening = inbox.take();
    await service.grant(opening.paths);
    return opening;
  });
  handle('report', stateSchema, ({ edited, progress, theme }) => {
    wouldLoseWork = edited || progress !== undefined;
    nativeTheme.themeSource = theme;
    window.setDocumentEdited(edited);
    window.setProgressBar(progress ?? -1);
    keepAwake(progress !== undefined);
  });
  handle('notify', text, (body) => {
    if (!window.isFocused() && Notification.isSupported()) new Notification({ title: 'Kerf', body }).show();
  });
  handle('close', z.undefined(), () => {
    wouldLoseWork = false;
    window.close();
  });

  inbox.on('asked', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    page.send('files-waiting');
  });

  window.on('close', (event) => {
    if (!wouldLoseWork || page.isCrashed()) return;
    event.preventDefault();
    page.send('command', 'quit');
  });
}
