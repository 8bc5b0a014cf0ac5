import { intersectionOf, sidesOf } from '../../solver/base/boxes.ts';
import type { Box } from '../../solver/base/vector.ts';
import type { Case } from '../../solver/case/schema.ts';
import type { Setup } from '../../solver/case/setup.ts';
import { fileNameOf } from '../../solver/present/format.ts';
import { originalNameOf } from '../../solver/present/keys.ts';
import { fingerprint, withKey } from './json.ts';

/** Changing these needs no new run. */
const AFTERTHOUGHTS = ['name', 'description', '$schema', 'reference'];

const hasCopies = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  Object.entries(value).some(([key, inner]) =>
    key === 'file' ? originalNameOf(inner) !== fileNameOf(inner) : hasCopies(inner),
  );

/** A run's folder has its own copies of the files, which are known only by their names. */
function areAlike(one: unknown, other: unknown): boolean {
  if (!hasCopies([one, other])) return fingerprint(one) === fingerprint(other);
  const named = (value: unknown): unknown =>
    JSON.parse(JSON.stringify(value), (key, inner) => (key === 'file' ? originalNameOf(inner) : inner));
  return fingerprint(named(one)) === fingerprint(named(other));
}

/** Whether both would give the same flow. `varied` are keys that do not count, as those that a sweep sets. */
export function isSameFlow(one: Case | undefined, other: Case, varied: string[] = []): boolean {
  const solved = (source: Case): Case =>
    [...AFTERTHOUGHTS, ...varied].reduce((root, key) => withKey(root, key, undefined), source);
  return one !== undefined && areAlike(solved(one), solved(other));
}

/** Whether the reference values of one mean the same for the other. A domain that cuts the bodies' `bounds` cuts their area. */
export function hasSameBodies(one: Setup, other: Setup, bounds: Box[]): boolean {
  const shapeOf = ({ bodies, dimension, axisymmetric, reference, domain }: Setup) => ({
    bodies: bodies.map((body) => ({ ...body, name: undefined })),
    dimension,
    axisymmetric,
    inside: bounds.map((box) => sidesOf(intersectionOf([box, domain]), dimension).slice(1)),
    mirrors: reference.mirrors ?? [],
  });
  return areAlike(shapeOf(one), shapeOf(other));
}
