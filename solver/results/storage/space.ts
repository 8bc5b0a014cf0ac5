import { existsSync, statfsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { describeBytes } from '../../base/amounts.ts';
import { InputError } from '../../base/input-error.ts';
import type { DiskUse } from '../../plan/disk.ts';

/** On the disk where `path` is or would be. Some network disks cannot tell, and are taken to have room. */
function freeBytes(path: string): number {
  if (!existsSync(path) && dirname(path) !== path) return freeBytes(dirname(path));
  try {
    const { blocks, bavail, bsize } = statfsSync(path);
    return blocks > 0 ? bavail * bsize : Number.POSITIVE_INFINITY;
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

/** Refuses a run that could not save its result, and gives a warning if it may fill the disk on the way. */
export function checkSpace(folder: string, use: DiskUse, copiedFiles: string[]): string[] {
  const copies = [...new Set(copiedFiles)].reduce((sum, file) => sum + statSync(file).size, 0);
  const [least, expected] = [use.least + copies, use.expected + copies];
  const free = freeBytes(resolve(folder));
  if (free >= expected) return [];
  const has = `the disk of ${folder} has ${describeBytes(free)} free`;
  if (free < least) {
    const needs = `at least ${describeBytes(least)}, and perhaps ${describeBytes(expected)}`;
    throw new InputError(`The run needs ${needs}, but ${has}. Free some space, or choose another folder.`);
  }
  return [
    `The run may write ${describeBytes(expected)}, but ${has}. ` +
      'Free some space, or save fewer frames with a longer output.frameInterval.',
  ];
}
