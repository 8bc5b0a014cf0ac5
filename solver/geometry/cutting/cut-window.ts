import { add, product, scaled, type Vec3 } from '../../case/vector.ts';
import type { ModelBody } from '../model.ts';
import { type Passage, passagesUpTo } from '../search/winding.ts';
import { isEnclosed, isGasAmong } from '../surface.ts';
import { carveCell, TOUCHING } from './carve-cell.ts';
import { patchOf } from './convex-polygon.ts';
import { fragmentsIn, pointIn, type Window } from './fragments.ts';
import { type Fragment, type Piece, SOLID_CELL, WHOLE_CELL } from './piece.ts';
import { smoothPiece } from './smooth-cell.ts';

/** Another part may bury a smooth wall, with no face of its own in the cell. The gas beside the wall tells. */
function cutCell(fragments: Fragment[], isGas: (point: Vec3) => boolean): Piece[] {
  const piece = smoothPiece(fragments);
  if (piece) {
    const { polygon, normal } = fragments[0];
    if (isGas(add(patchOf(polygon).centroid, scaled(normal, -2 * TOUCHING)))) return [piece];
  }
  return carveCell(fragments, isGas);
}

/** The pieces of gas in each cell of a window, x fastest. A pure function of the place, so all ranks agree. */
export function cutWindow(window: Window, bodies: readonly ModelBody[]): Piece[][] {
  const fragments = fragmentsIn(window, bodies);
  const [nx, ny, nz] = window.count;
  const cells = new Array<Piece[]>(product(window.count));
  for (let k = 0, cell = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      // One ray through each body serves a row's whole cells, and a run of them is all gas or all solid.
      let rays: Passage[][] | undefined;
      let run: Piece[] | undefined;
      for (let i = 0; i < nx; i++, cell++) {
        if (fragments[cell]) {
          cells[cell] = cutCell(fragments[cell], (at) => isGasAmong(bodies, pointIn(window, add([i, j, k], at))));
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
