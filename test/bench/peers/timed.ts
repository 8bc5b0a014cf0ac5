import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../../validation/examples.ts';

export const GNU_TIME = '/usr/bin/time';

/** Runs a program in `folder`. Gives what it printed, and the CPU time and peak memory of its whole process. */
export function timed(folder, [program, ...words], env = {}) {
  const [costPath, logPath] = ['cost', 'log'].map((ending) => join(folder, `${basename(program)}.${ending}`));
  const log = openSync(logPath, 'w');
  const { status } = spawnSync(GNU_TIME, ['--format', '%U %S %M', '--output', costPath, program, ...words], {
    cwd: folder,
    env: { ...process.env, PWD: folder, ...env },
    stdio: ['ignore', log, log],
  });
  closeSync(log);
  const printed = readFileSync(logPath, 'utf8');
  if (status !== 0) throw new Error(`${basename(program)} failed in ${folder}:\n${printed.slice(-1500)}`);
  const [user, system, kibibytes] = readFileSync(costPath, 'utf8').split(' ').map(Number);
  return { printed, seconds: user + system, peakBytes: 1024 * kibibytes };
}

/** The built command runs a case in `folder`, on one thread. */
export function timedKerf(folder, source) {
  writeFileSync(join(folder, 'case.kerf.json'), JSON.stringify(source));
  const words = ['run', 'case.kerf.json', '--out', 'run', '--threads', '1', '--force'];
  const cost = timed(folder, [process.execPath, join(ROOT, 'dist/node/kerf.cjs'), ...words]);
  return { ...cost, summary: JSON.parse(readFileSync(join(folder, 'run/summary.json'), 'utf8')) };
}
