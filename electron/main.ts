import { app, Menu } from 'electron';
import { listenToPage } from './ipc.ts';
import { applicationMenu } from './menu.ts';
import { lockDown, registerScheme, servePage } from './security.ts';
import { ServiceProcess } from './service-process.ts';
import { openWindow } from './window.ts';

// Without it a machine with no GPU has no WebGL. The page is only ever our own.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
registerScheme();

void app.whenReady().then(() => {
  lockDown();
  servePage();
  const window = openWindow();
  const service = new ServiceProcess(() => {
    if (!window.isDestroyed()) window.webContents.send('service-lost');
  });
  listenToPage(window, service);
  Menu.setApplicationMenu(applicationMenu(window));
  app.on('window-all-closed', () => void service.close().then(() => app.quit()));
});
