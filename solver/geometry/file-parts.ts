import { InputError } from '../base/input-error.ts';
import type { Box } from '../base/vector.ts';
import { closestWord } from '../case/spelling.ts';
import { type Contents, namesOf } from './read/contents.ts';
import { MOST_GROUPS, MOST_PARTS } from './read/limits.ts';
import { addTo } from './repair/matching.ts';
import { compacted } from './repair/weld.ts';
import { nearestTo } from './search/nearest.ts';
import { buildTree } from './search/tree.ts';
import type { Labels, Parts } from './surface.ts';
import { boundsOf, cornersOf, meanOf, type RawTriangles } from './triangles.ts';

/** One entry of a file's list of parts: a solid or group that it names, or else a closed shell. */
export interface FilePart {
  name: string;
  bounds: Box;
  triangleCount: number;
  isExcluded: boolean;
}

/** Following a larger file's groups through its repair would slow its reading too much. */
const MOST_NAMED_TRIANGLES = 1e6;

/** Those that share a name are numbered. */
export function distinctNames(names: string[]): string[] {
  const [totals, seen] = [new Map<string, number>(), new Map<string, number>()];
  for (const name of names) totals.set(name, (totals.get(name) ?? 0) + 1);
  return names.map((name) =>
    totals.get(name) === 1 ? name : `${name} ${seen.set(name, (seen.get(name) ?? 0) + 1).get(name)}`,
  );
}

const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.trim().toLowerCase();

export function partFrom(name: string, surface: RawTriangles, exclude: readonly string[]): FilePart {
  const corners = surface.indices.length < surface.positions.length / 30 ? undefined : compacted(surface).positions;
  const positions =
    corners ?? [...surface.indices].flatMap((vertex) => [...surface.positions.subarray(3 * vertex, 3 * vertex + 3)]);
  return {
    name,
    bounds: boundsOf(positions.length > 0 ? positions : [0, 0, 0]),
    triangleCount: surface.indices.length / 3,
    isExcluded: exclude.some((each) => isSameName(name, each)),
  };
}

/** Refuses a name that the file does not have, and a list that leaves nothing. */
export function checkExcluded(parts: FilePart[], exclude: readonly string[]): void {
  const names = parts.map(({ name }) => name);
  for (const wanted of exclude.filter((each) => !names.some((name) => isSameName(name, each)))) {
    const guess = closestWord(wanted, names);
    const known = names.length > 0 ? `Its parts are ${namesOf(names, 20)}.` : 'It is all one part.';
    throw new InputError(
      `it has no part called "${wanted}" to leave out. ${guess ? `Did you mean "${guess}"?` : known}`,
    );
  }
}

export const NOTHING_LEFT = 'every one of its parts is left out. Keep one, or remove the body.';

/** A surface with only some of its triangles. */
export function onlyTriangles<Whole extends RawTriangles>(whole: Whole, isKept: (triangle: number) => boolean): Whole {
  return { ...whole, indices: whole.indices.filter((_, corner) => isKept(Math.floor(corner / 3))) };
}

export interface Grouped {
  list: FilePart[];
  /** Without the parts that are left out. */
  kept: RawTriangles;
  /** For repaired triangles, the place in the list of each. Undefined if there are too many to follow. */
  ownersOf?: (repaired: Parts) => Uint16Array;
}

/** The parts that a file names. Call it before the repair, which may change the contents. */
export function groupsOf(contents: Contents, exclude: readonly string[]): Grouped | undefined {
  const { positions, indices, groups = [] } = contents;
  const used = groups.filter(({ firstTriangle, fault }) => fault || 3 * firstTriangle < indices.length);
  // Triangles that come before the first name have none.
  if (used[0]?.firstTriangle > 0) used.unshift({ name: '', firstTriangle: 0 });
  const isListed = used.length > 1 && used.length <= MOST_GROUPS && used.some(({ name }) => name);
  if (!isListed && !used.some(({ fault }) => fault)) return undefined;

  const owners = new Uint16Array(indices.length / 3);
  const list = distinctNames(used.map(({ name }) => name || 'Part')).map((name, n) => {
    const [first, end] = [used[n].firstTriangle, used[n + 1]?.firstTriangle ?? owners.length];
    owners.fill(n, first, end);
    const part = partFrom(name, { positions, indices: indices.subarray(3 * first, 3 * end) }, exclude);
    if (used[n].fault && !part.isExcluded) {
      throw new InputError(`the part "${name}" is not whole. ${used[n].fault} Or leave that part out.`);
    }
    return part;
  });
  const isKept = (owner: number): boolean => !list[owner].isExcluded;
  const kept = exclude.length > 0 ? onlyTriangles(contents, (triangle) => isKept(owners[triangle])) : contents;
  if (kept.indices.length === 0) throw new InputError(NOTHING_LEFT);
  if (kept.indices.length > 3 * MOST_NAMED_TRIANGLES) return { list, kept };
  const keptOwners = owners.filter(isKept);
  const { tree, order } = buildTree({ positions: Float64Array.from(positions), indices: kept.indices });
  const ownersOf = (repaired: Parts): Uint16Array =>
    Uint16Array.from(repaired.parts, (_, triangle) => {
      const source = nearestTo(tree, meanOf(cornersOf(repaired, triangle)), Number.POSITIVE_INFINITY);
      return keptOwners[order[source?.triangle ?? 0]];
    });
  return { list, kept, ownersOf };
}

/** The triangles of each closed shell, and of all the sheets, by the number of the part. */
export function shellsOf({ parts }: Parts): Map<number, number[]> {
  const shells = new Map<number, number[]>();
  for (let triangle = 0; triangle < parts.length; triangle++) addTo(shells, parts[triangle], triangle);
  return shells;
}

export function shellSurface({ positions, indices }: Parts, triangles: number[]): RawTriangles {
  const own = new Uint32Array(3 * triangles.length);
  for (let corner = 0; corner < own.length; corner++)
    own[corner] = indices[3 * triangles[Math.floor(corner / 3)] + (corner % 3)];
  return { positions, indices: own };
}

/** Loads are reported for the parts that are kept, if they are few enough. */
export function labelsOf(list: FilePart[], owners: Uint16Array): Labels | undefined {
  const kept = [...list.keys()].filter((n) => !list[n].isExcluded);
  if (kept.length < 2 || kept.length > MOST_PARTS) return undefined;
  const labels = list.map((_, n) => kept.indexOf(n));
  return { names: kept.map((n) => list[n].name), ofTriangle: Uint8Array.from(owners, (owner) => labels[owner]) };
}
