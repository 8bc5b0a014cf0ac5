import { readFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = fileURLToPath(import.meta.url);
const PAGE_FOLDER = join(dirname(here), extname(here) === '.ts' ? '../../dist/page' : '../page');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
};

export interface PageFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built page, by the path of its URL. The page is one flat folder, so no path can lead out of it. */
export async function readPageFile(path: string, folder = PAGE_FOLDER): Promise<PageFile | undefined> {
  const name = path === '/' ? 'index.html' : /^\/(\w[\w.-]*)$/.exec(path)?.[1];
  const type = name && CONTENT_TYPES[extname(name)];
  if (!type) return undefined;
  const body = await readFile(join(folder, name)).catch(() => undefined);
  return body && { body, headers: { 'Content-Type': type, ...SECURITY_HEADERS } };
}
