import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { NEAR_VACUUM, OVERFLOWING } from '../support/cases.ts';
import { openCase, SMALL_CASE, writeCase } from './cases.ts';
import { type Driver, launch } from './driver.ts';

/** Stands between the browser and the server, as ssh does, and can be cut. */
async function tunnelTo(url: URL) {
  const sockets = [];
  const tunnel = { url: new URL(url), isCut: false, cut };
  const server = createServer((near) => {
    const far = connect(Number(url.port), url.hostname);
    for (const socket of [near, far]) sockets.push(socket.on('error', () => undefined));
    near.pipe(far).pipe(near);
    if (tunnel.isCut) cut();
  });
  function cut() {
    tunnel.isCut = true;
    for (const socket of sockets.splice(0)) socket.destroy();
  }
  await once(server.listen(0, '127.0.0.1'), 'listening');
  tunnel.url.port = server.address().port;
  onTestFinished(() => {
    cut();
    server.close();
  });
  return tunnel;
}

describe('failures, in a browser', () => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch('Chromium');
  });
  afterAll(() => app.close());

  test('a retry with a safer scheme is reported', async () => {
    await openCase(app, writeCase(app, 'vacuum', NEAR_VACUUM));
    await app.click('Start');
    await app.phase('finished');
    await app.page.getByText(/went back to the start and on with .* HLL/).waitFor();
    expect(await app.fact('Steps')).toBe(150);
  });

  test('a flow that breaks down in every scheme is marked in the viewport', async () => {
    await openCase(app, writeCase(app, 'overflow', OVERFLOWING));
    await app.click('Start');
    await app.phase('failed');
    await app.page.getByText(/even with the safest scheme/).waitFor();
    const mark = await app.page.locator('.marker', { hasText: 'broke down here' }).boundingBox();
    const view = await app.viewport.boundingBox();
    // The charge is in the lower right quarter of the domain.
    const shares = [(mark.x - view.x) / view.width, (mark.y - view.y) / view.height];
    expect(shares.map((share) => Math.floor(2 * share))).toEqual([1, 1]);
    expect(await app.button('Continue').count()).toBe(0);
  });

  test('a run goes on while the connection is down, and the window catches up', async () => {
    const tunnel = await tunnelTo(new URL(app.page.url()));
    await app.page.goto(tunnel.url.href);
    await openCase(app, writeCase(app, 'ball', { ...SMALL_CASE, stop: { steps: 1e6 } }));
    await app.click('Start');
    await expect.poll(() => app.fact('Steps')).toBeGreaterThan(0);
    tunnel.cut();
    await expect.poll(app.notice).toContain('cannot be reached');
    const steps = await app.fact('Steps');

    tunnel.isCut = false;
    await expect.poll(app.notice).not.toContain('cannot be reached');
    await expect.poll(() => app.fact('Steps')).toBeGreaterThan(steps);
    await app.click('Stop');
    await app.button('Continue').waitFor();
  });

  test('edits that were made while the server was down go with the tab to its new address', async () => {
    await app.page.goto(await app.restartServer(async () => {}));
    await openCase(app, writeCase(app, 'ball', SMALL_CASE));
    const address = await app.restartServer(async () => {
      await expect.poll(app.notice).toContain('only in this tab');
      await app.type('Radius', 0.375);
    });
    await app.click('Go to a new address…');
    await app.type('New address', address);
    await expect.poll(app.notice).toContain('unsaved changes are back');
    expect(await app.box('Radius').inputValue()).toBe('0.375');
    expect(app.page.url()).toBe(address);
  });
});
