import { app, type BrowserWindow, dialog, Menu, type MenuItemConstructorOptions } from 'electron';
import type { Command } from '../renderer/host/bridge.ts';
import { COMMANDS } from '../renderer/host/command-list.ts';

type Item = MenuItemConstructorOptions;

const separator: Item = { type: 'separator' };

export function applicationMenu(window: BrowserWindow): Menu {
  const item = (command: Exclude<Command, 'quit'>): Item => ({
    id: command,
    label: COMMANDS[command].label,
    accelerator: `CmdOrCtrl+${COMMANDS[command].keys}`,
    // The page hears the keys itself, as it does in a browser; the menu only shows them. macOS ignores this, and
    // passes the menu any key that the page leaves alone.
    registerAccelerator: false,
    click: () => window.webContents.send('command', command),
  });
  const about = (): void => {
    const detail = 'Compressible flow round any STL file, with Cartesian cut cells.';
    void dialog.showMessageBox(window, { title: 'About Kerf', message: `Kerf ${app.getVersion()}`, detail });
  };
  const isMac = process.platform === 'darwin';
  const files = [item('new'), item('open'), item('openRun'), separator, item('importGeometry'), separator];
  const clipboard: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];
  const zoom: Item[] = [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }];
  const menus: Item[] = [
    {
      label: '&File',
      submenu: [...files, item('save'), item('saveAs'), separator, { role: isMac ? 'close' : 'quit' }],
    },
    { label: '&Edit', submenu: [item('undo'), item('redo'), separator, ...clipboard] },
    { label: '&Run', submenu: [item('start'), item('stop')] },
    { label: '&View', submenu: [item('fitView'), item('toggleTheme'), separator, ...zoom] },
    { label: '&Help', submenu: [{ label: 'About Kerf', click: about }] },
  ];
  return Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus] : menus);
}
