import { InputError } from '../../base/input-error.ts';
import { cadFormatIn, readCad } from './cad.ts';
import { type Contents, EXPORT_AGAIN } from './contents.ts';
import { checkSize, type InputFile } from './input-file.ts';
import { checkTriangleCount, MAX_TEXT_BYTES } from './limits.ts';
import { readObj } from './obj.ts';
import { hasExactBinarySize, readBinaryStl, trianglesInBinary } from './stl-binary.ts';
import { readTextStl } from './stl-text.ts';
import { asText, encodingOf, Words } from './text.ts';
import { readThreeMf } from './three-mf.ts';
import { refuseOtherFormats, unpacked } from './unpack.ts';

/** Room for the comments at the top of a text file. */
const SNIFFED_BYTES = 65_536;

/** `start` is the first of the pieces. */
function readText(start: Buffer, pieces: Iterable<Buffer>): Contents {
  const head = start.toString('latin1', 0, SNIFFED_BYTES);
  if (/^[ \t]*(solid|facet\s)/im.test(head)) return readTextStl(new Words(pieces));
  if (/^[ \t]*v[ \t]/im.test(head)) return readObj(new Words(pieces));
  throw new InputError(
    'line 1: it is text, but neither STL nor OBJ. Export a STEP, STL, OBJ or 3MF file; ' +
      'for aerofoil coordinates, use a body of type "aerofoil".',
  );
}

function readAnyFormat(bytes: Buffer): Contents {
  if (hasExactBinarySize(bytes)) return readBinaryStl(bytes);
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') return readThreeMf(bytes);
  const text = asText(bytes);
  if (!text) return readBinaryStl(bytes);
  const cad = cadFormatIn(text);
  return cad ? readCad(text, cad) : readText(text, [text]);
}

function withTriangles(contents: Contents): Contents {
  if (contents.indices.length > 0) return contents;
  throw new InputError(
    contents.ifOpen ?? `it holds no triangles. Select the solid before you export it. ${EXPORT_AGAIN}`,
  );
}

/** STEP, IGES, STL, OBJ or 3MF, gzipped or not. The content decides, never the name. */
export const readSurface = (bytes: Buffer): Contents => withTriangles(readAnyFormat(unpacked(bytes)));

/** A zip or a gzip file. */
const isPacked = (start: Buffer): boolean => /^(504b0304|1f8b)/.test(start.toString('hex', 0, 4));

function* decoded(pieces: Iterable<Buffer>, decode: (bytes: Buffer) => Buffer): Generator<Buffer> {
  for (const piece of pieces) yield decode(piece);
}

/** The same from a file. Text is read piece by piece: 20 million triangles of it are 5 GB. */
export function readSurfaceFile(file: InputFile): Contents {
  const [start] = file.pieces(0);
  const encoding = start && !hasExactBinarySize(start, file.size) ? encodingOf(start) : undefined;
  // A binary file's size tells its count, so one with too many triangles is never read.
  if (start && !encoding && !isPacked(start)) checkTriangleCount(trianglesInBinary(file.size));
  if (!encoding) return readSurface(file.whole());
  refuseOtherFormats(start);
  checkSize(file.size, MAX_TEXT_BYTES);
  const { mark, decode } = encoding;
  if (cadFormatIn(decode(start.subarray(mark)))) return readSurface(file.whole());
  return withTriangles(readText(decode(start.subarray(mark)), decoded(file.pieces(mark), decode)));
}
