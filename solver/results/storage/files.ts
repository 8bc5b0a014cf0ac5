import { createHash } from 'node:crypto';
import { closeSync, fsyncSync, openSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../case/input-error.ts';

/** A file that Kerf wrote, and that has since been cut short or changed. */
export class DamagedFileError extends InputError {
  constructor(path: string, fault: string) {
    super(`${path} is damaged: ${fault}. Restore it from a copy, or run the case again.`);
  }
}

/** What a file is called until all of it is on the disk. */
export const PARTIAL_SUFFIX = '.kerf-partial';

const WRITE_FAULTS: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space, then resume the run',
  EDQUOT: 'your disk quota is used up. Free some space, then resume the run',
  EACCES: 'permission is denied. Choose a folder that you can write to',
  EPERM: 'permission is denied. Choose a folder that you can write to',
  EROFS: 'the disk is read-only. Choose a folder that you can write to, or copy the run to one',
  EFBIG: 'it is larger than a file on this disk may be. Use another disk, or more threads, which each write a part',
  EIO: 'the disk has failed or was unplugged. Check it, then resume the run',
  ENOENT: 'its folder has gone. Put the folder back, or choose another',
  ENOTDIR: 'a part of that path is a file. Choose another folder',
  EEXIST: 'a file has that name. Choose another folder',
};

export const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

export const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Undefined if the file is missing or is not JSON. */
export function readJson<Value>(path: string): Value | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) ?? undefined;
  } catch {
    return undefined;
  }
}

export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error ? String(error.code) : undefined;

/** Runs `action`, and puts the system's refusals to write in plain words. */
export function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const fault = WRITE_FAULTS[codeOf(error) ?? ''];
    throw fault ? new Error(`Cannot write ${path}: ${fault}.`, { cause: error }) : error;
  }
}

export function withFile<Result>(path: string, flags: string, use: (file: number) => Result): Result {
  const file = openSync(path, flags);
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}

/** After a crash or a power cut, `path` is either as it was or complete. */
export function writeAtomically(path: string, content: string | Uint8Array | ((file: number) => void)): void {
  const partial = path + PARTIAL_SUFFIX;
  writing(path, () => {
    try {
      // Removing it first and creating it exclusively means that a link left under this name is never followed.
      rmSync(partial, { force: true });
      withFile(partial, 'wx', (file) => {
        if (typeof content === 'function') content(file);
        else writeFileSync(file, content);
        fsyncSync(file);
      });
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
  flushFolder(dirname(path));
}

function flushFolder(folder: string): void {
  try {
    withFile(folder, 'r', fsyncSync);
  } catch {
    // Windows and some network disks cannot flush a folder. The rename is still atomic there.
  }
}

/** A folder that does not exist has no names. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return [];
    throw error;
  }
}

/** Every version up to the newest can be read. */
export function requireVersion(path: string, kind: string, found: number, newest: number): void {
  if (Number.isInteger(found) && found >= 1 && found <= newest) return;
  const remedy = found > newest ? 'Update Kerf to open it.' : 'Run the case again.';
  throw new InputError(`${path} is a ${kind} of version ${found}, and this Kerf reads version ${newest}. ${remedy}`);
}
