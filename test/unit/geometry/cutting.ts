import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { add, norm, perAxis, product } from '../../../solver/base/vector.ts';
import { patchOf } from '../../../solver/geometry/cutting/convex-polygon.ts';
import { cutWindow } from '../../../solver/geometry/cutting/cut-window.ts';
import { WHOLE_CELL } from '../../../solver/geometry/cutting/piece.ts';
import { loadModel } from '../../../solver/geometry/model.ts';
import { unflatten } from '../../../solver/mesh/tree/nodes.ts';

/** `cells` cells along each used axis of the cube from `low` to `high`. */
export const cubeLattice = (cells, dimension = 3, low = -1, high = 1) => ({
  dimension,
  origin: perAxis((axis) => (axis < dimension ? low : -0.5)),
  spacing: perAxis((axis) => (axis < dimension ? (high - low) / cells : 1)),
  cells: perAxis((axis) => (axis < dimension ? cells : 1)),
});

export function* indicesBelow([nx, ny, nz]) {
  for (let k = 0; k < nz; k++) for (let j = 0; j < ny; j++) for (let i = 0; i < nx; i++) yield [i, j, k];
}

/** The area vectors of a piece's walls, into the solid. */
export const wallVectors = ({ walls }, spacing) =>
  walls.map(patchOf).map(({ vector }) => perAxis((axis) => (vector[axis] * product(spacing)) / spacing[axis]));

/** Cuts a model window by window, as the mesher does: the pieces of its cut cells, and the volume and area of its solid. */
export function cut(model, lattice, width = 8) {
  const { spacing, cells } = lattice;
  const pieces = [];
  let [gas, area] = [0, 0];
  for (const block of indicesBelow(cells.map((count) => Math.ceil(count / width)))) {
    const first = block.map((index) => width * index);
    const count = perAxis((axis) => Math.min(width, cells[axis] - first[axis]));
    cutWindow({ lattice, subdivisions: 1, first, count }, model.bodies).forEach((cell, slot) => {
      for (const piece of cell) {
        gas += piece.volume;
        if (cell !== WHOLE_CELL) pieces.push({ index: add(first, unflatten(slot, count)), ...piece });
      }
    });
  }
  for (const piece of pieces) for (const vector of wallVectors(piece, spacing)) area += norm(vector);
  return { pieces, volume: product(spacing) * (product(cells) - gas), area };
}

export const cutBodies = (bodies, lattice) => cut(loadModel(bodies, lattice.dimension, '.'), lattice);

let folder: string | undefined;
let files = 0;

/** Writes a temporary file and returns its path. */
export function saved(content, name = 'body.stl') {
  folder ??= mkdtempSync(join(tmpdir(), 'kerf-geometry-'));
  const path = join(folder, `${files++}-${name}`);
  writeFileSync(path, content);
  return path;
}
