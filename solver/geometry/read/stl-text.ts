import { type Contents, EXPORT_AGAIN, SurfaceBuilder } from './contents.ts';
import { MAX_CORNERS, MOST_NAME_WORDS } from './limits.ts';
import { nameFrom, quoted, type Words } from './text.ts';

/** "normal", its three numbers, "outer" and "loop". */
const WORDS_BEFORE_A_VERTEX = 6;

/** The stored normal is skipped unread: exporters write zeros, NaN and wrong ones. */
function readFacet(words: Words, surface: SurfaceBuilder): void {
  const next = (): string => words.next();
  let word = next();
  for (let skipped = 0; word !== 'vertex' && skipped < WORDS_BEFORE_A_VERTEX; skipped++) word = next();
  const vertices: number[] = [];
  for (; word === 'vertex' && vertices.length < MAX_CORNERS; word = next()) {
    vertices.push(surface.addVertex(words.point(next)));
  }
  if (word === 'end') word += next();
  if (vertices.length < 3 || (word !== 'endloop' && word !== 'endfacet')) {
    const expected = vertices.length < 3 ? '"vertex"' : '"endloop"';
    throw words.fault(word ? `expected ${expected} but found ${quoted(word)}` : 'its last facet is unfinished');
  }
  surface.addFace(vertices);
}

/** A name may hold any words. Only "facet normal" ends it before its line does. */
function readName(words: Words): { name: string[]; facetFollows: boolean } {
  const name: string[] = [];
  for (let before = '', word = words.nextOnLine(); word; before = word, word = words.nextOnLine()) {
    if (before === 'facet' && word === 'normal') return { name: name.slice(0, -1), facetFollows: true };
    if (name.length < MOST_NAME_WORDS) name.push(word);
  }
  return { name, facetFollows: false };
}

function hasMoreVertices(words: Words): boolean {
  let word = words.next();
  while (word && word !== 'vertex') word = words.next();
  return word !== '';
}

export function readTextStl(words: Words): Contents {
  const surface = new SurfaceBuilder();
  const notes: string[] = [];
  let isEnded = false;
  for (let word = words.next(); word; word = words.next()) {
    if (word === 'end') word += words.nextOnLine();
    if (word === 'facet') {
      readFacet(words, surface);
      isEnded = false;
    } else if (word.startsWith('solid') || word.startsWith('endsolid')) {
      const { name, facetFollows } = readName(words);
      if (word.startsWith('solid')) surface.startGroup(nameFrom(name));
      if (facetFollows) readFacet(words, surface);
      isEnded = !facetFollows && word.startsWith('end');
    } else if (word === 'color' || word.startsWith('#')) {
      words.skipLine();
    } else if (word !== 'endfacet') {
      const { line } = words;
      const fault = words.fault(`expected "facet" or "endsolid" but found ${quoted(word)}`);
      if (!isEnded || hasMoreVertices(words)) throw fault;
      notes.push(`ignored what follows "endsolid", from line ${line}.`);
    }
  }
  if (isEnded) return { ...surface.finish(), groups: surface.groups, notes };
  const ifOpen = `line ${words.line}: the file is truncated: it has no "endsolid", and its surface is open. ${EXPORT_AGAIN}`;
  return { ...surface.finish(), notes: ['the file has no "endsolid", but its surface is whole.'], ifOpen };
}
