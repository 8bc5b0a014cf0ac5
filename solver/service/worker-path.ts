import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The files of this folder that start a worker thread. The build gives each a bundle of its own. */
export const WORKERS = ['rank-worker', 'studio-worker'] as const;

/** A worker lies beside this file and has its extension: `.ts` in the source, and the bundles' in a build. */
export function workerPath(name: (typeof WORKERS)[number]): string {
  const here = fileURLToPath(import.meta.url);
  return join(dirname(here), name + extname(here));
}
