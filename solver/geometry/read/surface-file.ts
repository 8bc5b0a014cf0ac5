import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../case/input-error.ts';
import { type Contents, EXPORT_AGAIN } from './contents.ts';
import { MAX_BYTES } from './limits.ts';
import { readObj } from './obj.ts';
import { hasExactBinarySize, readBinaryStl } from './stl-binary.ts';
import { readTextStl } from './stl-text.ts';
import { asText } from './text.ts';
import { readThreeMf } from './three-mf.ts';
import { unpacked } from './unpack.ts';

/** Room for the comments at the top of a text file. */
const SNIFFED_BYTES = 65_536;

function readAnyFormat(bytes: Buffer): Contents {
  if (hasExactBinarySize(bytes)) return readBinaryStl(bytes);
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') return readThreeMf(bytes);
  const text = asText(bytes);
  if (!text) return readBinaryStl(bytes);
  const head = text.toString('latin1', 0, SNIFFED_BYTES);
  if (/^[ \t]*(solid|facet\s)/im.test(head)) return readTextStl(text);
  if (/^[ \t]*v[ \t]/im.test(head)) return readObj(text);
  throw new InputError(
    'line 1: it is text, but neither STL nor OBJ. Export an STL, OBJ or 3MF file; ' +
      'for aerofoil coordinates, use a body of type "aerofoil".',
  );
}

/** STL, OBJ or 3MF, gzipped or not. The content decides, never the name. */
export function readSurface(bytes: Buffer): Contents {
  const contents = readAnyFormat(unpacked(bytes));
  if (contents.indices.length > 0) return contents;
  throw new InputError(
    contents.ifOpen ?? `it holds no triangles. Select the solid before you export it. ${EXPORT_AGAIN}`,
  );
}

function bytesOf(path: string): Buffer {
  try {
    const status = statSync(path);
    if (!status.isFile()) throw new InputError('it is a folder or a device. Give the path of a file.');
    if (status.size <= MAX_BYTES) return readFileSync(path);
    throw new InputError(
      `it is larger than the limit of ${MAX_BYTES / 1e9} GB. Export a coarser surface, as binary STL.`,
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') {
      throw new InputError(
        `the file does not exist (looked for ${path}). Check its path, which is relative to the case file.`,
      );
    }
    throw new InputError(`the system refused (${code}). Check the file's path and permissions.`);
  }
}

/** Passes a file's bytes to `read`, and puts the file's name before any fault that it finds. */
export function withFile<Result>(folder: string, file: string, read: (bytes: Buffer) => Result): Result {
  try {
    return read(bytesOf(resolve(folder, file)));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot read ${file}: ${error.message}`) : error;
  }
}
