import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, Command } from '../renderer/host/bridge.ts';

// A port cannot cross the context bridge, but it can be posted to the page.
ipcRenderer.on('service-port', ({ ports }) => window.postMessage('service-port', location.origin, ports));

const bridge: Bridge = {
  connect: () => void ipcRenderer.invoke('connect'),
  onServiceLost: (handler) => void ipcRenderer.on('service-lost', () => handler()),
  choose: (choice, suggestedName) => ipcRenderer.invoke('choose', { choice, suggestedName }),
  async claim(file) {
    // Only a file that the user dropped has a path, so the page cannot name one of its own.
    const path = webUtils?.getPathForFile(file);
    if (!path) return undefined;
    await ipcRenderer.invoke('claim', path);
    return path;
  },
  report: (state) => void ipcRenderer.invoke('report', state),
  notify: (message) => void ipcRenderer.invoke('notify', message),
  reveal: (path) => void ipcRenderer.invoke('reveal', path),
  onCommand: (handler) => void ipcRenderer.on('command', (_event, command: Command) => handler(command)),
  onOpening(handler) {
    const take = (): void => void ipcRenderer.invoke('take-files').then(handler);
    ipcRenderer.on('files-waiting', take);
    take();
  },
  close: () => void ipcRenderer.invoke('close'),
};

contextBridge.exposeInMainWorld('kerf', bridge);
