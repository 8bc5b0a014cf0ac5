import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { add, norm, perAxis, product } from '../../../solver/case/vector.ts';
import { vertexIn } from '../../../solver/geometry/lattice/wall-windows.ts';
import { loadModel } from '../../../solver/geometry/model.ts';
import { solidOf } from '../../../solver/geometry/solid-of.ts';
import { cutShape } from '../../../solver/mesh/cut-shape.ts';
import { cornerPosition } from '../../../solver/mesh/cut-shape-polygons.ts';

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

/** The wall's area vector in a cell, pointing into the gas, from the differences of its apertures. */
export const wallVector = ({ apertures }, spacing) =>
  perAxis((axis) => ((apertures[2 * axis + 1] - apertures[2 * axis]) * product(spacing)) / spacing[axis]);

function cutBlock(solid, { dimension }, first, size, visit) {
  const count = perAxis((axis) => size[axis] + Number(axis < dimension));
  const values = solid.distances(first, count);
  const strides = perAxis((axis) => (axis < dimension ? [1, count[0], count[0] * count[1]][axis] : 0));
  const offsetOf = (cell) => cell[0] * strides[0] + cell[1] * strides[1] + cell[2] * strides[2];
  const cornerOffsets = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => offsetOf(cornerPosition(corner)));
  const corners = new Float64Array(8);
  let solidCells = 0;
  for (let at = 0; at < product(size); at++) {
    const cell = vertexIn({ first: [0, 0, 0], count: size }, at);
    const offset = offsetOf(cell);
    let gasCorners = 0;
    for (let corner = 0; corner < 8; corner++) {
      corners[corner] = values[offset + cornerOffsets[corner]];
      if (corners[corner] > 0) gasCorners++;
    }
    if (gasCorners === 0) solidCells++;
    else if (gasCorners < 8) visit({ index: add(first, cell), ...cutShape(corners) });
  }
  return solidCells;
}

/** Cuts a model block by block, as the mesher does: its cut cells, and the volume and area of its solid. */
export function cut(model, lattice) {
  const { origin, spacing, cells } = lattice;
  const solid = solidOf(model, lattice);
  const cutCells = [];
  let solidCells = 0;
  for (const block of indicesBelow(cells.map((count) => Math.ceil(count / 8)))) {
    const first = block.map((index) => 8 * index);
    const size = perAxis((axis) => Math.min(8, cells[axis] - first[axis]));
    const pointOf = (vertex) => perAxis((axis) => origin[axis] + vertex[axis] * spacing[axis]);
    const kind = solid.classify({ min: pointOf(first), max: pointOf(add(first, size)) });
    if (kind === 'solid') solidCells += product(size);
    if (kind === 'wall') solidCells += cutBlock(solid, lattice, first, size, (cell) => cutCells.push(cell));
  }
  const volume = product(spacing) * cutCells.reduce((sum, cell) => sum + 1 - cell.volumeFraction, solidCells);
  const area = cutCells.reduce((sum, cell) => sum + norm(wallVector(cell, spacing)), 0);
  return { cutCells, volume, area };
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
