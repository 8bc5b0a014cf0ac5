import { type Contents, SurfaceBuilder } from './contents.ts';
import { MAX_CORNERS, MOST_NAME_WORDS } from './limits.ts';
import { nameFrom, quoted, type Words } from './text.ts';

/** Wavefront OBJ: only the vertices, the faces and the names of groups. */
export function readObj(words: Words): Contents {
  const surface = new SurfaceBuilder();

  let isContinued = false;
  /** A backslash carries a statement on to the next line, and may touch the word before it. */
  const nextArgument = (): string => {
    for (;;) {
      const word = isContinued ? words.next() : words.nextOnLine();
      isContinued = word.endsWith('\\');
      if (word.startsWith('#')) return '';
      if (word !== '\\') return isContinued ? word.slice(0, -1) : word;
    }
  };

  /** "7", "7/2" and "7//3" all name the seventh vertex; negative numbers count back from the latest. */
  const vertexOf = (word: string): number => {
    const number = /^[+-]?\d+(\/|$)/.test(word) ? Number.parseInt(word, 10) : Number.NaN;
    const vertex = number < 0 ? surface.vertexCount + number : number - 1;
    if (vertex >= 0 && vertex < surface.vertexCount) return vertex;
    throw words.fault(`a face uses vertex ${quoted(word)}, but ${surface.vertexCount} have been given`);
  };

  for (let keyword = words.next(); keyword; keyword = words.next()) {
    if (keyword === 'v') surface.addVertex(words.point(nextArgument));
    if (keyword === 'o' || keyword === 'g') {
      const name: string[] = [];
      for (let word = nextArgument(); word; word = nextArgument()) if (name.length < MOST_NAME_WORDS) name.push(word);
      surface.startGroup(nameFrom(name));
    }
    if (keyword === 'surf') throw words.fault('it has curved patches, which must be saved as a polygon mesh');
    if (keyword === 'f') {
      const vertices: number[] = [];
      for (let word = nextArgument(); word; word = nextArgument()) {
        if (vertices.push(vertexOf(word)) > MAX_CORNERS) throw words.fault(`a face has over ${MAX_CORNERS} corners`);
      }
      if (vertices.length < 3) throw words.fault('a face has fewer than three corners');
      surface.addFace(vertices);
    }
    isContinued = false;
    words.skipLine();
  }
  return { ...surface.finish(), groups: surface.groups, notes: [] };
}
