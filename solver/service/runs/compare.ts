import { InputError } from '../../base/input-error.ts';
import type { Setup } from '../../case/setup.ts';
import { askedOf, type Stream, SWEPT } from '../../case/sweep.ts';
import { type Difference, differencesOf, scaleWarnings } from '../../present/difference.ts';
import { type ListedRun, listedRunOf } from './run-list.ts';

/** A sweep, or a run as a sweep of one point. Only finished points are in it. */
export interface Compared {
  name: string;
  /** Of its first point. */
  setup: Setup;
  points: ListedRun['points'];
}

export interface Comparison {
  sides: [Compared, Compared];
  /** The points that have the same stream, by their index in each side. Two single runs are always a pair. */
  pairs: { indices: [number, number]; differences: Difference[] }[];
  warnings: string[];
}

const areAlike = (one: Stream, other: Stream): boolean =>
  SWEPT.every((quantity) => {
    const [first, second] = [askedOf(one, quantity), askedOf(other, quantity)];
    return first === undefined || second === undefined ? first === second : Math.abs(first - second) < 1e-6;
  });

export function compareFolders(folders: [string, string]): Comparison {
  // A study stands for its finest mesh.
  const read = folders
    .map(listedRunOf)
    .map((run) => (run.kind === 'study' ? { ...run, points: run.points.slice(-1) } : run));
  const [one, other] = read.map(({ name, setup, points }, n): Compared => {
    const finished = points.filter(({ status }) => status === 'finished');
    if (finished.length > 0) return { name, setup, points: finished };
    throw new InputError(`${folders[n]} has no finished run. Resume it, or choose another.`);
  });
  const areSingle = read.every(({ points }) => points.length === 1);
  const pairs = one.points.flatMap((point, n): Comparison['pairs'] => {
    const match = other.points.findIndex((each) => areSingle || areAlike(each, point));
    if (match < 0) return [];
    return [
      { indices: [n, match], differences: differencesOf([point, one.setup], [other.points[match], other.setup]) },
    ];
  });
  const unpaired =
    pairs.length === 0
      ? ['The two have no Mach number and angle or lift in common, so there are no differences to give.']
      : [];
  return { sides: [one, other], pairs, warnings: [...scaleWarnings(one.setup, other.setup), ...unpaired] };
}
