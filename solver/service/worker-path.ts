import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The files that start a worker thread, and the folder of each. The build gives each a bundle of its own. */
export const WORKERS = { 'rank-worker': 'ranks', 'picture-jobs': 'pictures' };

/** In a build, every bundle lies beside this one and has its extension. */
export function workerPath(name: keyof typeof WORKERS): string {
  const here = fileURLToPath(import.meta.url);
  return join(dirname(here), extname(here) === '.ts' ? WORKERS[name] : '', name + extname(here));
}
