import type { Cell, Mesh } from '../mesh.ts';
import type { CutShape } from './cut-shape.ts';

// Under a stabilised flux a small cell lags its neighbour, and so reflects sound a little louder than it came. No weight
// of the flux cures that at a Courant number of 0.8. Mixing the two after the sweep does.

const ROOMY = 0.5;
const LONGEST_CHAIN = 4;

function widestNeighbour(mesh: Mesh, { shape }: Cell, taken: readonly Cell[]): Cell | undefined {
  const ways = shape.links.flatMap(({ to, area }) => {
    if (to === undefined || taken.some(({ id }) => id === to)) return [];
    const cell = mesh.cellWithId(to);
    return [{ cell, width: area * cell.shape.volumeFraction }];
  });
  return ways.sort((a, b) => b.width - a.width)[0]?.cell;
}

/** The cell, and those that lead from it away from the wall until they are roomy. */
function chainFromWall(mesh: Mesh, cell: Cell): Cell[] {
  const chain = [cell];
  for (let volume = 0; volume < ROOMY && chain.length < LONGEST_CHAIN; ) {
    const next = widestNeighbour(mesh, chain[chain.length - 1], chain);
    if (!next) break;
    chain.push(next);
    volume += next.shape.volumeFraction;
  }
  return chain;
}

/**
 * What a small cell is mixed with, itself first. Its larger neighbours along the wall count, or a swirl would grow in a
 * round vessel. Those as small as itself do not, or a chequered pattern would grow in a row of slivers.
 */
export function neighbourhoodOf(mesh: Mesh, cell: Cell): Cell[] {
  const chain = chainFromWall(mesh, cell);
  const least = Math.min(ROOMY, 0.2 + 4 * cell.shape.volumeFraction);
  const others = mesh.widen([cell]).filter(({ id }) => chain.every((taken) => taken.id !== id));
  return [...chain, ...others.filter(({ shape }) => shape.volumeFraction > least)];
}

/** The seed first, and then the other cells and all that they are open to. */
export const widenedRound = (mesh: Mesh, seed: Cell, cells = [seed]): Cell[] => [
  seed,
  ...mesh.widen(cells).filter(({ id }) => id !== seed.id),
];

/** Below this, a piece's faces are within the round-off of their own sum. */
const LEAST_APERTURE = 1e-8;

/**
 * What a cut cell's gain is divided by, in place of its volume, so that it can take a whole cell's step: the area that its
 * gas passes through, over that of a whole cell.
 */
export function capacityOf({ links, facets, volumeFraction }: CutShape): number {
  const bounds = [0, 0, 0];
  for (const { face, area } of links) bounds[face >> 1] += area / 2;
  for (const { vector } of facets) for (let axis = 0; axis < 3; axis++) bounds[axis] += Math.abs(vector[axis]) / 2;
  return Math.max(LEAST_APERTURE, volumeFraction, ...bounds);
}
