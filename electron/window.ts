import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { z } from 'zod';
import { PAGE_URL } from './security.ts';

const sizeSchema = z.object({ width: z.int().positive(), height: z.int().positive(), maximized: z.boolean() });
const sizeFile = (): string => join(app.getPath('userData'), 'window.json');

function rememberedSize(): z.infer<typeof sizeSchema> {
  try {
    return sizeSchema.parse(JSON.parse(readFileSync(sizeFile(), 'utf8')));
  } catch {
    return { width: 1440, height: 900, maximized: false };
  }
}

function rememberSize(window: BrowserWindow): void {
  const { width, height } = window.getNormalBounds();
  try {
    writeFileSync(sizeFile(), JSON.stringify({ width, height, maximized: window.isMaximized() }));
  } catch {
    // A read-only profile must not keep the window from closing.
  }
}

export function openWindow(): BrowserWindow {
  const { width, height, maximized } = rememberedSize();
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    width: Math.min(width, room.width),
    height: Math.min(height, room.height),
    minWidth: 1000,
    minHeight: 620,
    title: 'Kerf',
    icon: join(__dirname, '../page/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#f6f7f9',
    webPreferences: {
      preload: join(__dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  window.on('close', () => rememberSize(window));
  // The run lives in another process, so a fresh page finds it still going.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'launch-failed') setImmediate(() => window.webContents.reload());
  });
  void window.loadURL(PAGE_URL);
  return window;
}
