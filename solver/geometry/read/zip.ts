import { unzipSync } from 'fflate';
import { InputError } from '../../base/input-error.ts';
import { damagedAt } from './contents.ts';
import { tooLargeUnpacked, unpackedLimit } from './limits.ts';

/** The least that a zip archive spends on listing one file. */
const BYTES_AN_ENTRY = 46;

export const isZip = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'PK\x03\x04';

/** The files of an archive that are wanted, by name. */
export function unzipped(bytes: Buffer, isWanted: (name: string) => boolean): [name: string, content: Buffer][] {
  let [total, entries] = [0, 0];
  try {
    const files = unzipSync(bytes, {
      filter({ name, originalSize, size }) {
        if (++entries * BYTES_AN_ENTRY > bytes.length) throw new Error('impossible number of files');
        if (!isWanted(name)) return false;
        total += Math.max(originalSize, size);
        if (total > unpackedLimit(bytes.length)) throw tooLargeUnpacked(bytes.length);
        return true;
      },
    });
    return Object.entries(files).map(([name, { buffer, byteOffset, length }]) => [
      name,
      Buffer.from(buffer, byteOffset, length),
    ]);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw damagedAt(`within its ${bytes.length} bytes`, 'the zip archive is truncated or damaged');
  }
}

/** Without folders, and without the shadow copies that macOS adds. */
export function namesInZip(bytes: Buffer): string[] {
  const names: string[] = [];
  unzipped(bytes, (name) => names.push(name) < 0);
  return names.filter((name) => !/\/$|^__MACOSX\//.test(name));
}
