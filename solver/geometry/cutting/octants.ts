import { AXES, add, norm, perAxis, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { Sets } from '../repair/matching.ts';
import { patchOf } from './convex-polygon.ts';
import { forEachCellOf } from './fragments.ts';
import {
  CLOSED_OPENINGS,
  cornerPosition,
  FACES,
  type Fragment,
  type Opening,
  type Piece,
  WHOLE_OPENINGS,
} from './piece.ts';

// Carving is slow where a fine surface curves tightly or meets another. Most eighths of such a cell are smooth or empty.

const OCTANTS = [0, 1, 2, 3, 4, 5, 6, 7];
const ROUND_OFF = 1e-8;

/** A point of an octant's own unit cube, in the cell's. */
export const fromOctant = (octant: number, point: Vec3): Vec3 => scaled(add(cornerPosition(octant), point), 0.5);

/** Each octant's fragments, in its own unit cube. */
export function octantsOf(fragments: readonly Fragment[]): Fragment[][] {
  const octants = OCTANTS.map((): Fragment[] => []);
  for (const fragment of fragments) {
    const doubled = fragment.polygon.map((point) => scaled(point, 2));
    forEachCellOf(doubled, [2, 2, 2], (polygon, octant) => octants[octant].push({ ...fragment, polygon }));
  }
  return octants;
}

/** The sum of some weights, and the mean of their places. */
function gathered(items: { weight: number; at: Vec3 }[]): [number, Vec3] {
  const total = items.reduce((sum, { weight }) => sum + weight, 0);
  return [total, items.reduce<Vec3>((sum, { weight, at }) => add(sum, scaled(at, weight / total)), [0, 0, 0])];
}

function isConnected(octants: readonly Piece[][], filled: number[]): boolean {
  const sets = new Sets(OCTANTS.length);
  for (const low of filled) {
    for (const axis of AXES) {
      const high = low | (1 << axis);
      const shared = Math.min(
        octants[low][0].openings[2 * axis + 1].area,
        octants[high][0]?.openings[2 * axis].area ?? 0,
      );
      if (shared > 0) sets.join(low, high);
    }
  }
  return new Set(filled.map((octant) => sets.find(octant))).size === 1;
}

/** The piece that the octants make, which have one each at most. Undefined if they make several, or do not close. */
export function joinedOctants(octants: readonly Piece[][]): Piece | undefined {
  const filled = OCTANTS.filter((octant) => octants[octant].length > 0);
  if (!isConnected(octants, filled)) return undefined;

  const openings = FACES.map((face): Opening => {
    const beside = filled.filter((octant) => cornerPosition(octant)[face >> 1] === (face & 1));
    const [area, centroid] = gathered(
      beside.map((octant) => {
        const opening = octants[octant][0].openings[face];
        return { weight: opening.area / 4, at: fromOctant(octant, opening.centroid) };
      }),
    );
    if (area === 0 || area === 1) return (area === 0 ? CLOSED_OPENINGS : WHOLE_OPENINGS)[face];
    centroid[face >> 1] = face & 1;
    return { area, centroid };
  });
  const [volume, centroid] = gathered(
    filled.map((octant) => ({
      weight: octants[octant][0].volume / 8,
      at: fromOctant(octant, octants[octant][0].centroid),
    })),
  );
  const walls = filled.flatMap((octant) =>
    octants[octant][0].walls.map((polygon) => polygon.map((point) => fromOctant(octant, point))),
  );
  const wall = walls.reduce<Vec3>((sum, polygon) => add(sum, patchOf(polygon).vector), [0, 0, 0]);
  const gap = subtract(
    wall,
    perAxis((axis) => openings[2 * axis].area - openings[2 * axis + 1].area),
  );
  return walls.length > 0 && norm(gap) < ROUND_OFF ? { volume, centroid, openings, walls } : undefined;
}
