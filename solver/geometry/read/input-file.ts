import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../base/input-error.ts';
import { pathIn } from './case-path.ts';
import { MAX_BYTES } from './limits.ts';

/** Even, so that no character of UTF-16 lies in two pieces. */
const PIECE_BYTES = 2 ** 20;

export interface InputFile {
  size: number;
  whole(): Buffer;
  /** From byte `start` to the end. */
  pieces(start: number): Iterable<Buffer>;
}

export function checkSize(size: number, limit: number): void {
  if (size <= limit) return;
  throw new InputError(`it is larger than the limit of ${limit / 1e9} GB. Export a coarser surface, as binary STL.`);
}

function* piecesOf(descriptor: number, start: number, size: number): Generator<Buffer> {
  for (let position = start; position < size; position += PIECE_BYTES) {
    const piece = Buffer.alloc(Math.min(PIECE_BYTES, size - position));
    let filled = 0;
    while (filled < piece.length) {
      const count = readSync(descriptor, piece, filled, piece.length - filled, position + filled);
      if (count === 0)
        throw new InputError('it shrank while it was being read. Wait until it is saved, and try again.');
      filled += count;
    }
    yield piece;
  }
}

/** These have no mark in their first bytes to know them by. */
const NATIVE_ENDING = /\.(sldprt|sldasm)$/i;

function readPath<Result>(path: string, read: (file: InputFile) => Result): Result {
  const status = statSync(path);
  if (!status.isFile()) throw new InputError('it is a folder or a device. Give the path of a file.');
  const { size } = status;
  const descriptor = openSync(path, 'r');
  const whole = (): Buffer => {
    checkSize(size, MAX_BYTES);
    return readFileSync(descriptor);
  };
  try {
    return read({ size, whole, pieces: (start) => piecesOf(descriptor, start, size) });
  } finally {
    closeSync(descriptor);
  }
}

function causeOf(error: unknown, path: string): string {
  if (error instanceof InputError) return error.message;
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!syscall) throw error;
  return code === 'ENOENT' || code === 'ENOTDIR'
    ? `the file does not exist (looked for ${path}). Check its path, which is relative to the case file.`
    : `the system refused (${code}). Check the file's path and permissions.`;
}

/** Passes a file to `read`, and puts the file's name before any fault that it finds. */
export function withFile<Result>(folder: string, name: string, read: (file: InputFile) => Result): Result {
  const path = pathIn(folder, name);
  if (path.includes('\0'))
    throw new InputError('Cannot read a file whose name holds a null character. Check its path.');
  try {
    return readPath(path, read);
  } catch (error) {
    const isNative = error instanceof InputError && NATIVE_ENDING.test(name);
    const cause = isNative ? 'it is a SolidWorks file. In SolidWorks, save it as STEP.' : causeOf(error, path);
    throw new InputError(`Cannot read ${name}: ${cause}`);
  }
}
