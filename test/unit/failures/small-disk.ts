import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../storage/support.ts';

const OWN_MOUNTS = ['--map-root-user', '--mount'];

/** Only Linux, and not every Linux, lets a process have mounts of its own. */
export const canMount = spawnSync('unshare', [...OWN_MOUNTS, 'mount', '-t', 'tmpfs', 'disk', '/tmp']).status === 0;

/** A real file system that lasts for one test, so that the kernel itself refuses the writes, even to root. */
export async function smallDisk(options: string) {
  const mountPoint = scratchFolder();
  const shell = spawn('unshare', [...OWN_MOUNTS, 'sh'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface(shell.stdout)[Symbol.asyncIterator]();
  onTestFinished(() => void shell.stdin.end());

  async function mount(words: string) {
    shell.stdin.write(`mount ${words} '${mountPoint}'; echo $?\n`);
    if ((await answers.next()).value !== '0') throw new Error(`mount ${words} failed`);
  }

  await mount(`-t tmpfs -o ${options} disk`);
  return { path: `/proc/${shell.pid}/root${mountPoint}`, remount: (next: string) => mount(`-o remount,${next}`) };
}
