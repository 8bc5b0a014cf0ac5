import { InputError } from '../../base/input-error.ts';

export const MAX_TRIANGLES = 30_000_000;
/** Of text STL, OBJ and 3MF. Their coordinates must fit in one array, and text STL has three for each triangle. */
export const MAX_VERTICES = 2 ** 26;
/** Of a file that is read whole, and of what it unpacks to. */
export const MAX_BYTES = 2_000_000_000;
/** Of text STL and OBJ, which are read piece by piece. */
export const MAX_TEXT_BYTES = 16_000_000_000;
/** Of a 3MF file's components, one inside another. */
export const MAX_NESTING = 32;
export const MAX_GZIP_LAYERS = 2;
export const MAX_AEROFOIL_POINTS = 100_000;
/** Of one face. */
export const MAX_CORNERS = 4096;
/** Squares of lengths, and their products, must stay finite. */
export const MAX_COORDINATE = 1e15;

/** Real surfaces pack about 10 to 1. Small files get a fixed allowance. */
export const unpackedLimit = (packedBytes: number): number => Math.min(MAX_BYTES, 16e6 + 200 * packedBytes);

export const tooLargeUnpacked = (packedBytes: number): InputError =>
  new InputError(
    `it unpacks to more than ${Math.round(unpackedLimit(packedBytes) / 1e6)} MB, the limit for a file of its size. ` +
      'Export it as a binary STL file instead.',
  );

export function checkTriangleCount(count: number, limit = MAX_TRIANGLES): void {
  if (count <= limit) return;
  const shown = (value: number): string => value.toLocaleString('en-US');
  throw new InputError(`it has ${shown(count)} triangles, and the limit is ${shown(limit)}. Export a coarser surface.`);
}

/** A file of more is taken for one part, as a heap of separate faces should be. */
export const MOST_PARTS = 64;

/** The most that a file's list of parts may hold. */
export const MOST_GROUPS = 5000;

/** Of a part's name. The rest are dropped. */
export const MOST_NAME_WORDS = 12;
