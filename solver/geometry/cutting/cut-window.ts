import { add, product, scaled, type Vec3 } from '../../base/vector.ts';
import type { ModelBody } from '../model.ts';
import { type Passage, passagesUpTo } from '../search/winding.ts';
import { bodiesNear, isEnclosed, isGasAmong } from '../surface.ts';
import { carveCell, TOUCHING } from './carve-cell.ts';
import { patchOf } from './convex-polygon.ts';
import { boxRound, fragmentsIn, pointIn, type Window } from './fragments.ts';
import { fromOctant, joinedOctants, octantsOf } from './octants.ts';
import { type Fragment, type Piece, SOLID_CELL, WHOLE_CELL } from './piece.ts';
import { smoothPiece } from './smooth-cell.ts';

/** With more fragments than this, a cell is tried in octants first. */
const MANY_FRAGMENTS = 40;
const MOST_HALVINGS = 4;

type GasTest = (point: Vec3) => boolean;

/** Undefined if the cell's octants make no single piece. */
function cutInOctants(fragments: Fragment[], isGas: GasTest, halvingsLeft: number): Piece[] | undefined {
  const octants: Piece[][] = [];
  for (const [octant, own] of octantsOf(fragments).entries()) {
    const pieces = cutCell(own, (point) => isGas(fromOctant(octant, point)), halvingsLeft - 1);
    if (!pieces || pieces.length > 1) return undefined;
    octants.push(pieces);
  }
  if (octants.every(({ length }) => length === 0)) return SOLID_CELL;
  const joined = joinedOctants(octants);
  return joined && [joined];
}

/** By the quickest way that serves. Undefined if that was by octants, and failed. */
function cutCell(fragments: Fragment[], isGas: GasTest, halvingsLeft: number): Piece[] | undefined {
  if (fragments.length === 0) return isGas([0.5, 0.5, 0.5]) ? WHOLE_CELL : SOLID_CELL;
  const piece = smoothPiece(fragments);
  if (piece) {
    // Another part may bury a smooth wall, with no face of its own in the cell. The gas beside the wall tells.
    const { polygon, normal } = fragments[0];
    const beside = add(patchOf(polygon).centroid, scaled(normal, -2 * TOUCHING));
    return isGas(beside) || isGas(piece.centroid) ? [piece] : SOLID_CELL;
  }
  const isBusy = halvingsLeft > 0 && fragments.length > MANY_FRAGMENTS && !fragments.some(({ isSheet }) => isSheet);
  return isBusy ? cutInOctants(fragments, isGas, halvingsLeft) : carveCell(fragments, isGas);
}

/** The pieces of gas in each cell of a window, x fastest. A pure function of the place, so all ranks agree. */
export function cutWindow(window: Window, allBodies: readonly ModelBody[]): Piece[][] {
  const bodies = bodiesNear(allBodies, boxRound(window, 1));
  const fragments = fragmentsIn(window, bodies);
  const halvings = window.lattice.dimension === 3 ? MOST_HALVINGS : 0;
  const [nx, ny, nz] = window.count;
  const cells = new Array<Piece[]>(product(window.count));
  for (let k = 0, cell = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      // One ray through each body serves a row's whole cells, and a run of them is all gas or all solid.
      let rays: Passage[][] | undefined;
      let run: Piece[] | undefined;
      for (let i = 0; i < nx; i++, cell++) {
        if (fragments[cell]) {
          const isGas: GasTest = (at) => isGasAmong(bodies, pointIn(window, add([i, j, k], at)));
          cells[cell] = cutCell(fragments[cell], isGas, halvings) ?? carveCell(fragments[cell], isGas);
          run = undefined;
          continue;
        }
        if (!run) {
          rays ??= bodies.map(({ surface }) => passagesUpTo(surface, pointIn(window, [nx, j + 0.5, k + 0.5])));
          const [x] = pointIn(window, [i + 0.5, 0, 0]);
          const isGas = rays.every((ray, n) => isEnclosed(bodies[n].surface, ray, x) === bodies[n].invert);
          run = isGas ? WHOLE_CELL : SOLID_CELL;
        }
        cells[cell] = run;
      }
    }
  }
  return cells;
}
