import { add, scaled, subtract } from '../../../solver/base/vector.ts';
import { meanOf } from '../../../solver/geometry/triangles.ts';
import { ellipsoidSurface, moved } from '../../support/surfaces.ts';
import { facetsOf } from './spellings.ts';

/** Numbers in [0, 1), the same for the same seed (mulberry32). */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

const RADII = [0.8, 0.5, 0.35];
export const ELLIPSOID_VOLUME = (4 / 3) * Math.PI * RADII[0] * RADII[1] * RADII[2];

/** Its coordinates are single-precision numbers, so that every format holds them exactly. */
export const ellipsoid = (triangles) =>
  moved(ellipsoidSurface([0, 0, 0], RADII, triangles), (point) =>
    point.map((x) => Math.fround(Math.abs(x) < 1e-12 ? 0 : x)),
  );

export const reversed = (facets) => facets.map((corners) => [...corners].reverse());
const mapped = (facets, map) => facets.map((corners) => corners.map((corner) => map(corner)));
const where = (facets, test) => facets.filter((corners) => test(meanOf(corners)));

/**
 * An ellipsoid, damaged in each way that CAD exports are: its facets, the finding that must report the damage, and
 * the share of the ellipsoid that the solid should be.
 */
export function damagedEllipsoids() {
  const random = seeded(1);
  const whole = facetsOf(ellipsoid(4000));
  const [front, back] = [where(whole, ([x]) => x < 0), where(whole, ([x]) => x > 0)];
  const shaken = (point, size) => point.map((value) => value + size * (random() - 0.5));
  const small = (factor, shift = [0, 0, 0]) => mapped(whole, (point) => add(scaled(point, factor), shift));
  const equator = back.map((corners) => corners.filter(([x]) => x === 0)).filter(({ length }) => length === 2);
  const partition = equator.map(([a, b]) => [a, b, [0, 0, 0]]);
  const finerBack = where(facetsOf(ellipsoid(9000)), ([x]) => x > 0);
  const flaps = whole.filter((_, index) => index % 400 === 200).map(([a, b]) => [a, b, scaled(a, 0.8)]);
  const inLine = whole.slice(0, 50).flatMap(([a, b]) => [
    [a, a, b],
    [a, b, add(b, subtract(a, b))],
  ]);
  return {
    'a large hole': { facets: where(whole, ([x, y]) => x + y < 0.88), finding: 'hole' },
    'a twentieth of its triangles missing': { facets: whole.filter(() => random() > 0.05), finding: 'hole' },
    'round-off cracks': { facets: mapped(whole, (point) => shaken(point, 1e-7)), finding: 'crack' },
    'every triangle adrift': { facets: mapped(whole, (point) => shaken(point, 5e-4)), finding: 'crack' },
    'a seam whose two sides are divided differently': { facets: [...front, ...finerBack], finding: 'crack' },
    'a flipped patch': { facets: [...front, ...reversed(back)], finding: 'flipped' },
    'half of its triangles flipped': {
      facets: whole.flatMap((corners) => (random() < 0.5 ? [corners] : reversed([corners]))),
      finding: 'flipped',
    },
    'a flipped patch beyond a crack': { facets: [...front, ...reversed(finerBack)], finding: 'flipped' },
    'its inside out': { facets: reversed(whole), finding: 'inside-out' },
    'repeated triangles': { facets: [...whole, ...front], finding: 'repeated' },
    'every triangle repeated the other way round': { facets: [...reversed(whole), ...whole], finding: 'repeated' },
    'triangles with no area': { facets: [...inLine, ...whole], finding: 'zero-area' },
    'a partition': { facets: [...whole, ...partition], finding: 'non-manifold' },
    'flaps inside it': { facets: [...whole, ...flaps], finding: 'non-manifold' },
    'two closed halves': { facets: [...front, ...partition, ...back, ...reversed(partition)], finding: 'repeated' },
    'a part just under its skin': { facets: [...whole, ...small(0.99)], finding: 'overlap' },
    'a copy that overlaps it': { facets: [...whole, ...small(1, [0.002, 0.001, 0])], finding: 'overlap' },
    'a hollow': { facets: [...whole, ...reversed(small(0.9))], finding: 'cavity' },
    'a hollow, all inside out': { facets: [...reversed(whole), ...small(0.9)], finding: 'cavity' },
    'only one half': { facets: where(whole, ([, , z]) => z > 0), finding: 'hole', share: 0.5 },
    'only one quarter': { facets: where(whole, ([x, , z]) => x > 0 && z > 0), finding: 'hole', share: 0.25 },
  };
}
