import { once } from 'node:events';
import { startServer } from './serve-server.ts';

/** `kerf serve`: the app in a browser, on the files under the current folder, until Ctrl-C. */
export async function serve({ port }: { port?: number }): Promise<void> {
  const folder = process.cwd();
  const server = await startServer({ port, folder });
  console.error(`Kerf keeps cases and runs in ${folder}. Open this address; Ctrl-C stops the server.`);
  console.log(server.url);
  await Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
  await server.close();
}
