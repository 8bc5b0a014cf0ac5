import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Service } from '../../../solver/service/window/service.ts';
import { Workspace } from '../../../solver/service/workspace/workspace.ts';

/** A service for one test, and a window that talks to it. `outside` is a folder that the user has not chosen. */
export function openWindow({ confined = false } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'kerf-service-')));
  const [home, outside] = [join(root, 'home'), join(root, 'home 2 é')];
  for (const folder of [home, outside]) mkdirSync(folder);
  const workspace = new Workspace({ home, settingsFolder: home, confined });
  const service = new Service(workspace);
  onTestFinished(async () => {
    await service.close();
    rmSync(root, { recursive: true });
  });

  const events = [];
  const waiting = new Map();
  const send = service.connect((message) =>
    'id' in message ? waiting.get(message.id)(message) : events.push(message),
  );

  async function call(method, params = {}) {
    const id = waiting.size;
    const answer = new Promise((resolve) => waiting.set(id, resolve));
    send({ id, method, params });
    const { value, failure } = await answer;
    if (failure) throw Object.assign(new Error(failure.message), failure);
    return value;
  }

  const status = () => events.findLast(({ type }) => type === 'status')?.status;
  return { home, outside, workspace, service, events, send, call, status };
}
