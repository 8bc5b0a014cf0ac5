import type { Bridge } from './bridge.ts';
import { browserHost } from './browser-host.ts';
import { desktopHost } from './desktop-host.ts';

declare global {
  interface Window {
    kerf?: Bridge;
  }
}

export const host = window.kerf ? desktopHost(window.kerf) : browserHost();
