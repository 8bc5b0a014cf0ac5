import { app, Menu } from 'electron';
import { APP_ID } from './app-id.ts';
import { FileInbox } from './file-inbox.ts';
import { listenToPage } from './ipc.ts';
import { applicationMenu } from './menu.ts';
import { lockDown, registerScheme, servePage } from './security.ts';
import { ServiceProcess } from './service-process.ts';
import { openWindow } from './window.ts';

// Without it a machine with no GPU has no WebGL. The page is only ever our own.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
registerScheme();
// Windows shows no notification without it.
app.setAppUserModelId(APP_ID);

const inbox = new FileInbox();

function start(): void {
  lockDown();
  servePage();
  const window = openWindow();
  const service = new ServiceProcess(() => {
    if (!window.isDestroyed()) window.webContents.send('service-lost');
  });
  listenToPage(window, service, inbox);
  Menu.setApplicationMenu(applicationMenu(window));
  app.on('window-all-closed', () => void service.close().then(() => app.quit()));
}

if (inbox.isFirstInstance) void app.whenReady().then(start);
else app.quit();
