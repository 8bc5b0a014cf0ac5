import { dot, perAxis, type Vec3 } from '../../base/vector.ts';
import { addTo, Sets } from '../repair/matching.ts';
import { convexParts, measurePart, type Part, type Portal } from './convex-parts.ts';
import { dividedBy, heightOver, type Polygon, patchOf, perimeterOf, planeThrough } from './convex-polygon.ts';
import { FACES, type Fragment, openingOf, type Piece, WHOLE_CELL } from './piece.ts';

/** In cells. Faces this near each other touch, which is how single-precision files mean them. */
export const TOUCHING = 1e-4;
/** Both cells of a face must put a sheet in the same place, or gas would slip round it. */
const TOUCHING_SHEET = 1e-8;
const LEAST_VOLUME = 1e-10;
/** Looking for a foil costs the square of this. Among more fragments, only the first are tried. */
const FOIL_TRIALS = 8;

/** Whether a closed part is so thin here that its two sides would be taken to touch. */
function hasFoil(fragments: readonly Fragment[]): boolean {
  return fragments.slice(0, FOIL_TRIALS).some(({ polygon, normal, part }) => {
    const plane = planeThrough(polygon[0], normal);
    const isBackToBack = (other: Fragment): boolean =>
      other.part === part &&
      dot(other.normal, normal) < -0.99 &&
      other.polygon.every((point) => Math.abs(heightOver(plane, point)) < 2 * TOUCHING);
    return fragments.some(isBackToBack);
  });
}

/** What the walls in its plane leave open of a portal. Slits between two of them are not openings. */
function uncover({ polygon, plane, covers }: Portal, tolerance: number): { open: Polygon[]; hidden: Polygon[] } {
  let open = [polygon];
  const hidden: Polygon[] = [];
  for (const cover of covers) {
    open = open.flatMap((part) => {
      const divided = dividedBy(part, cover, plane.normal);
      if (divided.hidden) hidden.push(divided.hidden);
      return divided.rest;
    });
  }
  if (hidden.length === 0) return { open, hidden };
  open = open.filter((part) => patchOf(part).area > tolerance * perimeterOf(part));
  return { open, hidden: open.length > 0 ? hidden : [polygon] };
}

interface GasPart extends ReturnType<typeof measurePart> {
  number: number;
  walls: Polygon[];
  onFaces: Polygon[][];
}

function pieceOf(parts: GasPart[]): Piece {
  const volume = parts.reduce((sum, part) => sum + part.volume, 0);
  const onFace = (face: number): Polygon[] => parts.flatMap(({ onFaces }) => onFaces[face]);
  return {
    volume: Math.min(1, volume),
    centroid: perAxis((axis) => parts.reduce((sum, part) => sum + part.volume * part.centroid[axis], 0) / volume),
    openings: FACES.map((face) => openingOf(face, onFace(face))),
    walls: parts.flatMap(({ walls }) => walls),
  };
}

/** The pieces of any cell, largest first: its convex parts that are gas, joined wherever no wall is between them. */
export function carveCell(fragments: readonly Fragment[], isGas: (point: Vec3) => boolean): Piece[] {
  const hasSheet = fragments.some(({ isSheet }) => isSheet) || hasFoil(fragments);
  const tolerance = hasSheet ? TOUCHING_SHEET : TOUCHING;
  const gas = new Map<Part | number, GasPart>();
  for (const part of convexParts(fragments, tolerance)) {
    const measures = measurePart(part);
    if (!(measures.volume > 0) || !isGas(measures.centroid)) continue;
    gas.set(part, { ...measures, number: gas.size, walls: [], onFaces: FACES.map(() => []) });
  }

  const joined = new Sets(gas.size);
  for (const [part, own] of gas) {
    for (const portal of (part as Part).portals) {
      const isBack = portal.back === part;
      const beyond = isBack ? portal.front : portal.back;
      const other = gas.get(beyond);
      const mayBeOpen = other !== undefined || typeof beyond === 'number';
      // Only a sheet stands between gas and gas. Any other wall there is just within the tolerance of its true place.
      const covers = other && !hasSheet ? [] : portal.covers;
      const { open, hidden } = mayBeOpen
        ? uncover({ ...portal, covers }, tolerance)
        : { open: [], hidden: [portal.polygon] };
      own.walls.push(...hidden.map((polygon) => (isBack ? polygon : [...polygon].reverse())));
      if (typeof beyond === 'number') own.onFaces[beyond].push(...open);
      else if (other && open.some((polygon) => patchOf(polygon).area > tolerance ** 2))
        joined.join(own.number, other.number);
    }
  }

  const byPiece = new Map<number, GasPart[]>();
  for (const part of gas.values()) addTo(byPiece, joined.find(part.number), part);
  const pieces = [...byPiece.values()].map(pieceOf).filter(({ volume }) => volume > LEAST_VOLUME);
  if (pieces.length === 1 && pieces[0].walls.length === 0) return WHOLE_CELL;
  return pieces.sort((a, b) => b.volume - a.volume);
}
