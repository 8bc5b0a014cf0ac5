import type { Vec3 } from '../base/vector.ts';

export type FindingKind =
  | 'file'
  | 'crack'
  | 'hole'
  | 'flipped'
  | 'inside-out'
  | 'repeated'
  | 'zero-area'
  | 'non-manifold'
  | 'overlap'
  | 'sheet'
  | 'cavity'
  | 'enclosure'
  | 'unclosed'
  | 'channel';

/** One kind of thing that was repaired in a body, or that the grid cannot resolve. */
export interface Finding {
  kind: FindingKind;
  /** The index of the body in the case, if the finding belongs to one. */
  body?: number;
  message: string;
  /** How many triangles, edges, parts or grid points it concerns. */
  count: number;
  /** Places to highlight, in metres: an even sample if there are many. */
  points: Vec3[];
  /** Of an enclosure: the parts of the body's file that make it up. */
  parts?: string[];
}

const MAX_POINTS = 200;

/** At most a few hundred of the items, evenly spread through the list. */
export function sampleOf<Item>(items: ArrayLike<Item>): Item[] {
  const length = Math.min(items.length, MAX_POINTS);
  return Array.from({ length }, (_, index) => items[Math.floor((index * items.length) / length)]);
}

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
