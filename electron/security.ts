import { app, protocol, session } from 'electron';
import { readPageFile } from '../solver/service/page-files.ts';

export const PAGE_URL = 'kerf://app/';

/** Must be called before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'kerf', privileges: { standard: true, secure: true } }]);
}

export function servePage(): void {
  protocol.handle('kerf', async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await readPageFile(new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}

/** The page goes nowhere, opens nothing and is given no permission. */
export function lockDown(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  // The spelling checker would download its dictionaries.
  session.defaultSession.setSpellCheckerLanguages([]);
}
