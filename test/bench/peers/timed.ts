import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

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
