import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { cornersOf, pointAt } from '../../../solver/geometry/triangles.ts';
import { binaryStl } from '../../../solver/geometry/write-stl.ts';

const range = (length) => Array.from({ length }, (_, index) => index);
export const facetsOf = (surface) => range(surface.indices.length / 3).map((index) => cornersOf(surface, index));
const verticesOf = ({ positions }) => range(positions.length / 3).map((vertex) => pointAt(positions, vertex));
const facesOf = ({ indices }) => range(indices.length / 3).map((triangle) => pointAt(indices, triangle));

export function textStl(facets, { name = 'part', normal = '0 0 1', number = String } = {}) {
  const facet = (corners) => {
    const vertices = corners.map((corner) => `   vertex ${corner.map((value) => number(value)).join(' ')}\n`);
    return ` facet normal ${normal}\n  outer loop\n${vertices.join('')}  endloop\n endfacet\n`;
  };
  return `solid ${name}\n${facets.map(facet).join('')}endsolid ${name}\n`;
}

export function objText(surface, corner = (vertex) => `${vertex + 1}`) {
  const vertices = verticesOf(surface).map((point) => `v ${point.join(' ')}`);
  const faces = facesOf(surface).map((face) => `f ${face.map((vertex) => corner(vertex)).join(' ')}`);
  return ['# A surface', 'mtllib none.mtl', 'o part', ...vertices, 'vn 0 0 1', 's off', ...faces, ''].join('\n');
}

export function meshXml(surface) {
  const vertices = verticesOf(surface).map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`);
  const triangles = facesOf(surface).map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`);
  return `<mesh><vertices>${vertices.join('\n')}</vertices><triangles>${triangles.join('\n')}</triangles></mesh>`;
}

export const modelXml = (objects, build = '<item objectid="1"/>', unit = 'meter') =>
  `<?xml version="1.0"?>\n<model unit="${unit}"><resources>${objects}</resources><build>${build}</build></model>`;

export function threeMf(model, others = {}) {
  const files = {
    ...others,
    '_rels/.rels': '<Relationships><Relationship Target="/3D/3dmodel.model"/></Relationships>',
    '3D/3dmodel.model': model,
  };
  const entries = Object.entries(files).map(([name, text]) => [name, typeof text === 'string' ? strToU8(text) : text]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: new Date(2020, 0, 1) }));
}

export const binaryOf = ({ positions, indices }) => Buffer.from(binaryStl(positions, indices));

export function edited(bytes, edit) {
  const copy = Buffer.from(bytes);
  edit(copy);
  return copy;
}

/** The ways in which programs save one surface. Its coordinates must be single-precision numbers. */
export function spellingsOf(surface) {
  const facets = facetsOf(surface);
  const binary = binaryOf(surface);
  const text = textStl(facets);
  const withCount = (count) => edited(binary, (bytes) => bytes.writeUInt32LE(count, 80));
  const solidHeader = edited(binary, (bytes) => bytes.write('solid part\n facet normal'.padEnd(80)));
  const eachRecord = (edit) => edited(binary, (bytes) => facets.map((_, index) => edit(bytes, 84 + 50 * index)));
  const vertexCount = surface.positions.length / 3;
  return {
    'binary STL': binary,
    'a binary header that starts with "solid"': solidHeader,
    'a trailing byte': Buffer.concat([solidHeader, Buffer.from('\n')]),
    'trailing padding as long as two triangles': Buffer.concat([binary, Buffer.alloc(100)]),
    'a trailing comment': Buffer.concat([binary, Buffer.from('Saved by a program that signs its files. '.repeat(4))]),
    'colour attributes': eachRecord((bytes, at) => bytes.writeUInt16LE(0xfc1f, at + 48)),
    'NaN normals': eachRecord((bytes, at) => bytes.fill(0xff, at, at + 12)),
    'a count of zero': withCount(0),
    'a count that is too low': withCount(facets.length - 5),
    'a count that is too high': withCount(facets.length + 5),
    'a count of four billion': withCount(0xffffffff),
    'big-endian numbers': edited(
      eachRecord((bytes, at) => bytes.subarray(at, at + 48).swap32()),
      (bytes) => bytes.writeUInt32BE(facets.length, 80),
    ),
    'ASCII STL': text,
    'a remark after the end': `${text}Saved by a program that signs its files.`,
    'upper case': text.toUpperCase(),
    tabs: text.replaceAll(' ', '\t'),
    CRLF: text.replaceAll('\n', '\r\n'),
    'bare CR': text.replaceAll('\n', '\r'),
    'one line': text.replaceAll('\n', ' '),
    'a byte-order mark': `\ufeff${text}`,
    'UTF-16LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE with no mark': Buffer.from(text, 'utf16le').swap16(),
    'Fortran exponents': textStl(facets, { number: (value) => value.toExponential().replace('e', 'D') }),
    'decimal commas': text.replaceAll('.', ','),
    'several solids': textStl(facets.slice(0, 7), { name: 'vertex facet é' }) + textStl(facets.slice(7), { name: '' }),
    'zero normals': textStl(facets, { normal: '0 0 0' }),
    'unreadable normals': textStl(facets, { normal: '-1.#IND00 nan 1.#QNAN' }),
    'no endsolid': text.replace(/endsolid.*/, ''),
    'gzipped binary': gzipSync(binary),
    'gzipped text': gzipSync(text),
    'zipped STL': Buffer.from(zipSync({ 'part.stl': binary, '__MACOSX/._part.stl': binary, 'notes.txt': binary })),
    '3MF with a bare ampersand': threeMf(modelXml(`<object id="1" name="nuts & bolts">${meshXml(surface)}</object>`)),
    OBJ: objText(surface),
    'OBJ with normals and negative indices': objText(surface, (vertex) => `${vertex - vertexCount}//1`),
    '3MF': threeMf(modelXml(`<object id="1">${meshXml(surface)}</object>`)),
  };
}
