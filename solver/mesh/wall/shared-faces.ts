import { perAxis, type Vec3 } from '../../base/vector.ts';
import { CELL_PLANES } from '../../geometry/cutting/convex-parts.ts';
import { clipped, dividedBy, type Polygon } from '../../geometry/cutting/convex-polygon.ts';
import { type Opening, openingOf } from '../../geometry/cutting/piece.ts';

/** Where a piece of a cell meets one of its neighbour's. The opening is measured in the neighbour. */
export interface SharedFace extends Opening {
  own: number;
  other: number;
}

type Pieces = readonly { openings: Opening[] }[];

/** Two sides of one sheet overlap by less than this, through round-off. */
const LEAST_OVERLAP = 1e-7;

function limited(faces: SharedFace[], most: number): SharedFace[] {
  const total = faces.reduce((sum, { area }) => sum + area, 0);
  return total > most ? faces.map((face) => ({ ...face, area: (face.area * most) / total })) : faces;
}

/**
 * Matches the pieces of a cell to those of the neighbour across `face`. If that is finer, `corner` says which half of
 * the cell it lies against on each axis. Both cells of a face ask in the same way, and so get the same bits.
 */
export function sharedFaces(pieces: Pieces, face: number, neighbour: Pieces, corner?: Vec3): SharedFace[] {
  const facing = neighbour.map(({ openings }) => openings[face ^ 1]);
  // Between two cells of one piece each there is no wrong way to go, and a cell that is not carved has one wall at most.
  if (pieces.length === 1 && (neighbour.length === 1 || !pieces[0].openings[face].polygons)) {
    const own = pieces[0].openings[face];
    const faces = facing.map(({ area, centroid }, other) => ({ area, centroid, own: 0, other }));
    return own.area > 0 ? limited(faces, corner ? 1 : own.area).filter(({ area }) => area > 0) : [];
  }

  const moved = (point: Vec3): Vec3 =>
    perAxis((axis) => {
      if (axis === face >> 1) return 1 - (face & 1);
      return corner && corner[axis] >= 0 ? 2 * point[axis] - corner[axis] : point[axis];
    });
  const seen = pieces.map(({ openings }) =>
    (openings[face].polygons ?? []).flatMap((polygon): Polygon[] => {
      const part = clipped(polygon.map(moved), CELL_PLANES);
      return part ? [part] : [];
    }),
  );
  if (neighbour.length === 1 && !facing[0].polygons) {
    const faces = seen.map((polygons, own) => ({ ...openingOf(face ^ 1, polygons), own, other: 0 }));
    return limited(faces, facing[0].area).filter(({ area }) => area > 0);
  }

  const { normal } = CELL_PLANES[face];
  return seen.flatMap((polygons, own) =>
    facing.flatMap((opening, other) => {
      const overlaps = polygons.flatMap((polygon) =>
        (opening.polygons ?? []).map((cover) => dividedBy(polygon, cover, normal).hidden).filter((part) => !!part),
      );
      const shared = openingOf(face ^ 1, overlaps);
      return shared.area > LEAST_OVERLAP ? { ...shared, own, other } : [];
    }),
  );
}
