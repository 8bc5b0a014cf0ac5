import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../../../solver/cli/main.ts', import.meta.url));
// Node then strips the sources' types once, and not in every process.
const env = {
  ...process.env,
  NODE_COMPILE_CACHE: fileURLToPath(new URL('../../../node_modules/.cache/node', import.meta.url)),
};

/** Runs the command in `folder`. `onProgress` hears each piece of standard error, and gets the process. */
export async function kerf(folder, args, onProgress, nodeFlags = []) {
  const child = spawn(process.execPath, [...nodeFlags, MAIN, ...args], { cwd: folder, env });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text;
      if (name === 'stderr') onProgress?.(text, child);
    });
  }
  const [code] = await once(child, 'close');
  return { code, ...printed };
}

export const smallCase = {
  version: 1,
  bodies: [{ type: 'sphere', center: [0, 0], radius: 0.5 }],
  domain: { min: [-2, -2], max: [2, 2], cells: [48, 48] },
  flow: { type: 'freestream', mach: 2 },
  stop: { steps: 20 },
};

export function saveCase(folder, keys = {}) {
  writeFileSync(join(folder, 'my case.kerf.json'), JSON.stringify({ ...smallCase, ...keys }));
  return 'my case.kerf.json';
}
