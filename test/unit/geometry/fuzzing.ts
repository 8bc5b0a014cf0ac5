import { gzipSync } from 'node:zlib';
import { InputError } from '../../../solver/base/input-error.ts';
import { readAerofoil } from '../../../solver/geometry/read/aerofoil.ts';
import { readSurface } from '../../../solver/geometry/read/surface-file.ts';
import { RepairLog } from '../../../solver/geometry/repair/log.ts';
import { repaired } from '../../../solver/geometry/repair/repair.ts';
import { nacaOutline } from '../../../solver/geometry/shapes/naca.ts';
import { indexed } from '../../../solver/geometry/surface.ts';
import { ellipsoid, seeded } from './damage.ts';
import { binaryOf, facetsOf, meshXml, modelXml, objText, textStl, threeMf } from './spellings.ts';

const WORDS = [
  'nan',
  '1e999',
  '-0',
  '4294967295',
  '99999999999',
  '-1',
  '\n',
  ',',
  '"',
  '<',
  '>',
  '\0',
  'vertex ',
  'f ',
];

function mutated(original, random) {
  const below = (limit) => Math.floor(random() * limit);
  let bytes = original;
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const [at, from] = [below(bytes.length), below(bytes.length)];
    const [removed, inserted] = [
      () => [1, [below(256)]],
      () => [1, [48 + below(10)]],
      () => [1, [bytes[at] ^ (1 << below(8))]],
      () => [4, [255, 255, 255, below(256)]],
      () => [below(8), WORDS[below(WORDS.length)]],
      () => [below(100), []],
      () => [0, bytes.subarray(from, from + below(200))],
      () => [bytes.length, []],
    ][below(8)]();
    bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(inserted), bytes.subarray(at + removed)]);
  }
  return bytes;
}

/** Reading, repair and indexing. Returns the numbers that came out. */
function throughRepair(bytes) {
  const { positions, indices } = indexed(repaired(readSurface(bytes), true, new RepairLog()));
  return Array.from(indices, (vertex) => positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2]);
}

const surface = ellipsoid(30);
const holder = '<object id="2"><components><component objectid="1" transform="1 0 0 0 1 0 0 0 1 2 0 0"/></components>';
const xml = modelXml(`<object id="1">${meshXml(surface)}</object>${holder}</object>`, '<item objectid="2"/>');
const section = nacaOutline('2412', 12).map((point) => point.map((value) => value.toFixed(4)).join(' '));

/** For each reader, a sound file and how it is read. */
export const READERS = {
  'binary STL': [binaryOf(surface), throughRepair],
  'ASCII STL': [Buffer.from(textStl(facetsOf(surface))), throughRepair],
  OBJ: [Buffer.from(`${objText(surface)}f 1 2 3 9 12\n`), throughRepair],
  gzip: [gzipSync(binaryOf(surface)), throughRepair],
  '3MF archive': [threeMf(xml), throughRepair],
  '3MF model': [Buffer.from(xml), (bytes) => throughRepair(threeMf(bytes))],
  aerofoil: [Buffer.from(`NACA 2412\n${section.join('\n')}\n`), (bytes) => readAerofoil(bytes).outlines.flat(2)],
};

/** A message gives the line or the byte, unless the fault lies with the file as a whole. */
const CLEAR = /line \d|bytes? \d|\d bytes|line of counts|^it (is|has|holds|unpacks)|^its points|is empty|^none of its/;

/** Reads `count` mutations of a reader's file. A failure is anything but finite numbers or a clear `InputError`. */
export function fuzz(reader, count) {
  const [original, read] = READERS[reader];
  const tally = { read: 0, refused: 0, failures: [], slowestSeconds: 0 };
  for (let seed = 0; seed < count; seed++) {
    const bytes = mutated(original, seeded(seed));
    const start = performance.now();
    try {
      const numbers = read(bytes);
      if (!numbers.every(Number.isFinite)) throw new Error('a number is not finite');
      if (numbers.length > 20 * original.length) throw new Error('the result is out of all proportion');
      tally.read++;
    } catch (error) {
      if (error instanceof InputError && CLEAR.test(error.message)) tally.refused++;
      else tally.failures.push(`seed ${seed}: ${error}`);
    }
    tally.slowestSeconds = Math.max(tally.slowestSeconds, (performance.now() - start) / 1000);
  }
  return tally;
}
