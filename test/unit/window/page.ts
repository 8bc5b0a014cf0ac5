// The window's own stores and actions, with a real service behind them and no page.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { inspect } from '../../../renderer/case/inspection.ts';
import { showCase } from '../../../renderer/case/show.ts';
import { chooseThrough } from '../../../renderer/host/chooser.ts';
import { sendThrough, settle } from '../../../renderer/host/client.ts';
import { Service } from '../../../solver/service/window/service.ts';
import { Workspace } from '../../../solver/service/workspace/workspace.ts';

export const home = realpathSync(mkdtempSync(join(tmpdir(), 'kerf-page-')));

const service = new Service(new Workspace({ home, settingsFolder: home, confined: true }));
const send = service.connect((message) => 'id' in message && settle(message));
sendThrough((message) => send(structuredClone(message)));
chooseThrough(async (_choice, suggestedName) => [join(home, suggestedName)]);

afterAll(async () => {
  await service.close();
  rmSync(home, { recursive: true });
});

export async function begin(source) {
  showCase({ version: 1, ...source }, 'Geometry');
  await inspect();
}
