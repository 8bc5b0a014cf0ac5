import { createHash } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../base/input-error.ts';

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
  EPERM: 'permission is denied, or another program has it open. Close that, or choose a folder that you can write to',
  EBUSY: 'another program has it open. Close that, then resume the run',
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

/** Node reports a folder that it could not make as missing. The nearest one that exists tells why. */
function refusalAbove(path: string): string | undefined {
  try {
    accessSync(path, constants.W_OK);
    return undefined;
  } catch (error) {
    return codeOf(error) === 'ENOENT' && dirname(path) !== path ? refusalAbove(dirname(path)) : codeOf(error);
  }
}

/** Runs `action`, and puts the system's refusals to write in plain words. */
export function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error) ?? '';
    const fault = WRITE_FAULTS[(code === 'ENOENT' && refusalAbove(path)) || code];
    throw fault ? new Error(`Cannot write ${path}: ${fault}.`, { cause: error }) : error;
  }
}

/** In milliseconds. A virus scanner lets go of a new file within a second or two. */
const PAUSES = [10, 30, 100, 300, 1000, 2000];

/** Windows refuses to rename, remove or write a file while another program has it open. */
export function isHeld(error: unknown): boolean {
  const code = codeOf(error) ?? (error instanceof Error ? codeOf(error.cause) : undefined);
  return code === 'EBUSY' || (process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES'));
}

/** Tries again for a few seconds while the file is held. */
export function patiently<Result>(action: () => Result): Result {
  for (const pause of PAUSES) {
    try {
      return action();
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return action();
}

/** For a file that a spreadsheet may hold for hours, and that can catch up later. Tells whether it was written. */
export function unlessHeld(write: () => void): boolean {
  try {
    write();
    return true;
  } catch (error) {
    if (isHeld(error)) return false;
    throw error;
  }
}

/** If it is there. `rmSync` fails on a path that is not ASCII, in Node 23 to 24.13 on Windows. */
export function removeFile(path: string): void {
  try {
    patiently(() => unlinkSync(path));
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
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
      removeFile(partial);
      withFile(partial, 'wx', (file) => {
        if (typeof content === 'function') content(file);
        else writeFileSync(file, content);
        fsyncSync(file);
      });
      patiently(() => renameSync(partial, path));
    } finally {
      removeFile(partial);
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

/** Why a file that should describe `what` does not. */
export const faultOfJson = (path: string, what: string): string =>
  readJson(path) === undefined
    ? 'it is cut short or is not JSON, as after a full disk or a broken copy'
    : `it does not describe ${what}`;
