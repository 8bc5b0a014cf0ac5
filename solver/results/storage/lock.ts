import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../base/input-error.ts';
import { codeOf, removeFile, writing } from './files.ts';

// The lock names its process. A lock that only a timer keeps fresh would go stale during a long step, which blocks timers,
// and would keep a killed run from being resumed at once.

export const LOCK_FILE = 'kerf.lock';
const HEARTBEAT_MS = 10_000;
/** Where the holder cannot be identified, a lock that has not been touched for this long is abandoned. */
const ABANDONED_MS = 60_000;
/** A lock is empty between being made and being written. One that stays so for this long was left by a crash. */
const UNWRITTEN_MS = 2000;

interface Holder {
  host: string;
  pid: number;
  /** Tells the holder from a later process with the same number, where the system lets us. */
  started?: string;
}

/** Keeps other writers out of the folder, and returns the function that lets them in again. */
export function lockRunFolder(folder: string): () => void {
  const path = join(folder, LOCK_FILE);
  if (!tryToLock(path)) {
    const isAbandoned = !isLocked(folder);
    if (isAbandoned) writing(path, () => removeFile(path));
    if (!isAbandoned || !tryToLock(path)) {
      throw new InputError(`Another run is writing to ${folder}. Stop it first, or choose another folder.`);
    }
  }
  const heartbeat = setInterval(() => attempt(() => utimesSync(path, new Date(), new Date())), HEARTBEAT_MS).unref();
  let isHeld = true;
  return () => {
    clearInterval(heartbeat);
    if (isHeld) attempt(() => removeFile(path));
    isHeld = false;
  };
}

/** Whether a run that is still alive holds the folder. */
export function isLocked(folder: string): boolean {
  const path = join(folder, LOCK_FILE);
  let holder: Holder;
  let age = Number.POSITIVE_INFINITY;
  try {
    age = Date.now() - statSync(path).mtimeMs;
    holder = JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return age < UNWRITTEN_MS;
  }
  const isFresh = age < ABANDONED_MS;
  if (holder.host !== hostname()) return isFresh;
  return holder.started ? startOf(holder.pid) === holder.started : isFresh && isAlive(holder.pid);
}

function tryToLock(path: string): boolean {
  const holder: Holder = { host: hostname(), pid: process.pid, started: startOf(process.pid) };
  return writing(path, () => {
    try {
      writeFileSync(path, JSON.stringify(holder), { flag: 'wx' });
      return true;
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return false;
      throw error;
    }
  });
}

/** When a living process started, on Linux. A killed process that its parent has yet to collect is not living. */
function startOf(pid: number): string | undefined {
  if (process.platform !== 'linux') return undefined;
  try {
    const status = readFileSync(`/proc/${Number(pid)}/stat`, 'utf8');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // If the folder has gone or is now read-only, the run's own writes report it.
  }
}
