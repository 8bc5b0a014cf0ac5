import { InputError } from '../../base/input-error.ts';
import { cadFormatIn, readCad } from './cad.ts';
import { type Contents, EXPORT_AGAIN } from './contents.ts';
import { checkSize, type InputFile } from './input-file.ts';
import { checkTriangleCount, MAX_TEXT_BYTES } from './limits.ts';
import { readObj } from './obj.ts';
import { hasExactBinarySize, readBinaryStl, trianglesInBinary } from './stl-binary.ts';
import { readTextStl } from './stl-text.ts';
import { asText, encodingOf, narrowed, Words } from './text.ts';
import { readThreeMf } from './three-mf.ts';
import { refuseOtherFormats, unpacked } from './unpack.ts';
import { isZip } from './zip.ts';

/** Room for the comments at the top of a text file. */
const SNIFFED_BYTES = 65_536;

/** `start` is the first of the pieces. */
function readText(start: Buffer, pieces: Iterable<Buffer>): Contents {
  const head = start.toString('latin1', 0, SNIFFED_BYTES);
  if (/^[ \t]*(solid|facet\s)/im.test(head)) return readTextStl(new Words(pieces));
  if (/^[ \t]*v[ \t]/im.test(head)) return readObj(new Words(pieces));
  throw new InputError(
    'line 1: it is text, but neither STL nor OBJ, nor STEP or IGES. Export a STEP, STL, OBJ or 3MF file; ' +
      'for aerofoil coordinates, use a body of type "aerofoil".',
  );
}

function readAnyFormat(bytes: Buffer): Contents {
  if (hasExactBinarySize(bytes)) return readBinaryStl(bytes);
  if (isZip(bytes)) return readThreeMf(bytes);
  const text = asText(bytes);
  if (!text) return readBinaryStl(bytes);
  const cad = cadFormatIn(text);
  return cad ? readCad(text, cad) : readText(text, [text]);
}

function withTriangles(contents: Contents): Contents {
  if (contents.indices.length > 0 || contents.groups?.some(({ fault }) => fault)) return contents;
  throw new InputError(
    contents.ifOpen ?? `it holds no triangles. Select the solid before you export it. ${EXPORT_AGAIN}`,
  );
}

/** STEP, IGES, STL, OBJ or 3MF, zipped, gzipped or neither. The content decides, never the name. */
export const readSurface = (bytes: Buffer): Contents => withTriangles(readAnyFormat(unpacked(bytes)));

/** A zip or a gzip file. */
const isPacked = (start: Buffer): boolean => /^(504b0304|1f8b)/.test(start.toString('hex', 0, 4));

/** The same from a file. Text is read piece by piece: 20 million triangles of it are 5 GB. */
export function readSurfaceFile(file: InputFile): Contents {
  const [start] = file.pieces(0);
  const encoding = start && !hasExactBinarySize(start, file.size) ? encodingOf(start) : undefined;
  // A binary file's size tells its count, so one with too many triangles is never read.
  if (start && !encoding && !isPacked(start)) checkTriangleCount(trianglesInBinary(file.size));
  if (!encoding) return readSurface(file.whole());
  refuseOtherFormats(start);
  checkSize(file.size, MAX_TEXT_BYTES);
  const head = asText(start) as Buffer;
  if (cadFormatIn(head)) return readSurface(file.whole());
  return withTriangles(readText(head, narrowed(file.pieces(0), encoding)));
}
