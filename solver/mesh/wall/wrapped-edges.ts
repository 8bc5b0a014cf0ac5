import { dot, norm, radians, subtract } from '../../base/vector.ts';
import { FACES } from '../../geometry/cutting/piece.ts';
import { unit } from '../../geometry/triangles.ts';
import type { Cell, Mesh } from '../mesh.ts';
import type { CutShape, Facet } from './cut-shape.ts';

// A piece that wraps round an edge or a tip mixes the gas of its sides, so its state is not that at any one facet.

const CORNER = Math.cos(radians(60));
const KNIFE_EDGE = Math.cos(radians(120));
const SAME_SIDE = Math.cos(radians(20));
/** The two sides of a sheet are no distance apart, and count as convex. */
const ROUND_OFF = 1e-6;

/** Whether the wall turns away from the gas by more than the angle of this cosine. */
function turnsBy({ facets }: CutShape, cosine: number): boolean {
  const isConvex = (a: Facet, b: Facet): boolean => {
    const [own, other] = [unit(a.vector), unit(b.vector)];
    return dot(own, other) < cosine && dot(subtract(b.centroid, a.centroid), subtract(own, other)) > -ROUND_OFF;
  };
  return facets.some((a, n) => facets.some((b, m) => m > n && isConvex(a, b)));
}

export const wrapsEdge = (shape: CutShape): boolean => turnsBy(shape, CORNER);

/** Of the largest facet's area. */
const MINOR = 0.25;

/** An edge, or a step in the wall, that is smaller than its cell. The gas passes round it. */
export const isSmallObstacle = (shape: CutShape, { vector }: Facet): boolean =>
  wrapsEdge(shape) || norm(vector) < MINOR * norm(shape.facets[0].vector);

/**
 * At a knife edge, the largest facet next door that is on the same side as this one and has that side's gas alone.
 * Without it, a plate would carry no load in its last cell.
 */
export function facetBeside(mesh: Mesh, cell: Cell, facet: Facet): { cell: Cell; number: number } | undefined {
  if (!turnsBy(cell.shape, KNIFE_EDGE)) return undefined;
  const candidates = FACES.flatMap((face) => mesh.neighboursOf(cell, face))
    .filter(({ shape }) => !wrapsEdge(shape))
    .flatMap((next) => next.shape.facets.map(({ vector }, number) => ({ cell: next, number, vector })))
    .filter(({ vector }) => dot(unit(vector), unit(facet.vector)) > SAME_SIDE);
  return candidates.sort((a, b) => norm(b.vector) - norm(a.vector))[0];
}
