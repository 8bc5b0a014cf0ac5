import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { decode, encode } from 'cborg/extended';
import { type WebSocket, WebSocketServer } from 'ws';
import { InputError } from '../base/input-error.ts';
import { readPageFile } from '../service/page-files.ts';
import { Service } from '../service/window/service.ts';
import { Workspace } from '../service/workspace/workspace.ts';

/** Uploads come in pieces smaller than this. */
export const MAX_MESSAGE_BYTES = 8 * 2 ** 20;
const CLOSE_CODES = { unreadable: 1007, displaced: 4000 };

interface ServerOptions {
  /** By default, any free port. */
  port?: number;
  folder: string;
  pageFolder?: string;
}

export interface Server {
  /** Holds the token, so whoever has it has the run of the folder. */
  url: string;
  /** Stops any run at a checkpoint. */
  close(): Promise<void>;
}

/** The path after the token, or undefined if the request is not from our own page. */
function admittedPath(
  { url = '', headers: { host = '', origin } }: IncomingMessage,
  token: string,
): string | undefined {
  // Any port, so that a tunnel works; only loopback names, so that no other site can be rebound to us.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) return undefined;
  if (origin !== undefined && origin !== `http://${host}`) return undefined;
  const [, offered = '', path] = /^\/(\w+)(\/[^?]*)/.exec(url) ?? [];
  return offered.length === token.length && timingSafeEqual(Buffer.from(offered), Buffer.from(token))
    ? path
    : undefined;
}

function attach(service: Service, socket: WebSocket): void {
  const receive = service.connect((message) => socket.send(encode(message)));
  socket.on('message', (bytes: Buffer) => {
    try {
      receive(decode(bytes));
    } catch {
      socket.close(CLOSE_CODES.unreadable);
    }
  });
  // ws closes a socket that errs, as on an oversized message; unheard, the event would end the server.
  socket.on('error', () => undefined);
}

export async function startServer({ port = 0, folder, pageFolder }: ServerOptions): Promise<Server> {
  const token = randomBytes(16).toString('hex');
  const http = createServer(async (request, response) => {
    const path = admittedPath(request, token);
    const file = path && request.method === 'GET' ? await readPageFile(path, pageFolder) : undefined;
    if (file) response.writeHead(200, file.headers).end(file.body);
    else if (path) response.writeHead(404).end('Not found.');
    else response.writeHead(403).end('Open the whole address that kerf serve printed.');
  });
  await once(http.listen(port, '127.0.0.1'), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(`Port ${port} cannot be used (${code}). Give another with --port, or leave it out.`);
  });

  const service = new Service(new Workspace({ home: folder, settingsFolder: folder, confined: true }));
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  http.on('upgrade', (request, stream, head) => {
    if (request.headers.origin === undefined || admittedPath(request, token) !== '/service') {
      stream.on('error', () => stream.destroy()).end('HTTP/1.1 403 Forbidden\r\n\r\n');
      return;
    }
    // The service has one window at a time.
    for (const earlier of sockets.clients) earlier.close(CLOSE_CODES.displaced);
    sockets.handleUpgrade(request, stream, head, (socket) => attach(service, socket));
  });

  return {
    url: `http://127.0.0.1:${(http.address() as AddressInfo).port}/${token}/`,
    async close() {
      http.close();
      await service.close();
      for (const socket of sockets.clients) socket.terminate();
      http.closeAllConnections();
    },
  };
}
