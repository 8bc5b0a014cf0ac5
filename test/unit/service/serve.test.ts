import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode, encode } from 'cborg/extended';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { InputError } from '../../../solver/base/input-error.ts';
import { MAX_MESSAGE_BYTES, type Server, startServer } from '../../../solver/cli/serve-server.ts';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'kerf-serve-')));
const [folder, pageFolder] = [join(root, 'home'), join(root, 'page')];
let server: Server;
let url: URL;

beforeAll(async () => {
  for (const each of [folder, pageFolder]) mkdirSync(each);
  writeFileSync(join(pageFolder, 'index.html'), 'the page');
  writeFileSync(join(root, 'private.html'), 'not the page');
  server = await startServer({ folder, pageFolder });
  url = new URL(server.url);
});

afterAll(async () => {
  await server.close();
  rmSync(root, { recursive: true });
});

/** The path goes out as written, where fetch would tidy it. */
async function fetched(path: string, headers = {}) {
  const [response] = await once(get({ host: url.hostname, port: url.port, path, headers }), 'response');
  return response.resume();
}

async function connected(path = `${url.pathname}service`, options: object = { origin: url.origin }) {
  const socket = new WebSocket(`ws://${url.host}${path}`, options);
  await once(socket, 'open');
  return socket;
}

async function replyTo(socket: WebSocket, method: string, params: object) {
  socket.send(encode({ id: 1, method, params }));
  return decode((await once(socket, 'message'))[0]);
}

test('serves the page on loopback, under a strict content policy', async () => {
  expect(url.hostname).toBe('127.0.0.1');
  const { statusCode, headers } = await fetched(url.pathname);
  expect(statusCode).toBe(200);
  expect(headers['content-security-policy']).toContain("default-src 'self'");
});

test('refuses a missing or wrong token', async () => {
  for (const path of ['/', '/index.html', `/${'0'.repeat(32)}/`]) expect((await fetched(path)).statusCode).toBe(403);
  await expect(connected('/service')).rejects.toThrow('403');
});

test('refuses a foreign Origin or Host', async () => {
  expect((await fetched(url.pathname, { origin: 'http://other.invalid' })).statusCode).toBe(403);
  expect((await fetched(url.pathname, { host: `other.invalid:${url.port}` })).statusCode).toBe(403);
  await expect(connected(undefined, { origin: 'http://other.invalid' })).rejects.toThrow('403');
  await expect(connected(undefined, {})).rejects.toThrow('403');
});

test('serves nothing outside its folders', async () => {
  for (const path of ['../private.html', '..%2fprivate.html', '..\\private.html']) {
    expect((await fetched(url.pathname + path)).statusCode).toBe(404);
  }
  const reply = await replyTo(await connected(), 'listFolder', { path: root });
  expect(reply).toMatchObject({
    type: 'refusal',
    failure: { message: expect.stringContaining('outside the folders') },
  });
});

test.each([
  ['an oversized message', new Uint8Array(MAX_MESSAGE_BYTES + 1), 1009],
  ['an unreadable message', new Uint8Array([0xff, 0xff]), 1007],
])('closes the socket on %s, and goes on serving', async (_, message, code) => {
  const socket = await connected();
  socket.on('error', () => {}).send(message);
  expect((await once(socket, 'close'))[0]).toBe(code);
  expect(await replyTo(await connected(), 'listRecent', {})).toMatchObject({ type: 'reply', value: [] });
});

test('a second window takes the place of the first', async () => {
  const closed = once(await connected(), 'close');
  await connected();
  expect((await closed)[0]).toBe(4000);
});

test('a port in use is bad input', async () => {
  await expect(startServer({ folder, port: Number(url.port) })).rejects.toThrow(InputError);
});
