import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { norm, perAxis, scaled, subtract } from '../../solver/case/vector.ts';
import { loadModel } from '../../solver/geometry/model.ts';
import { resolutionFindings, solidOf } from '../../solver/geometry/solid-of.ts';
import { areaVector, cornersOf, meanOf } from '../../solver/geometry/triangles.ts';
import { finestLattice, gridOf } from '../../solver/mesh/grid.ts';
import { prepareCase } from '../../solver/service/cases/prepare.ts';
import { cut, indicesBelow } from '../unit/geometry/cutting.ts';

/** The rows of the folder's manifest.tsv, each with the body that its file is. */
export function manifestOf(folder) {
  const [names, ...rows] = readFileSync(join(folder, 'manifest.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows
    .map((row) => Object.fromEntries(names.map((name, column) => [name, row[column]])))
    .map((entry) => ({ ...entry, body: { type: entry.file.endsWith('.dat') ? 'aerofoil' : 'stl', file: entry.file } }));
}

/** The volume that a closed, consistently wound file must converge to; for an aerofoil, its area. */
export function statedVolume({ body, open_edges, quirk, signed_volume }) {
  if (body.type === 'aerofoil') return Number(/area ([\d.]+)/.exec(quirk)[1]);
  return open_edges === '0' && !quirk.includes('inconsistent') ? Number(signed_volume) : undefined;
}

/** A lattice of cubic cells round a body, of which its wall cuts about `cutCells` in 3D, and their root in 2D. */
function latticeRound(model, cutCells) {
  const { dimension, bodies } = model;
  const { surface, bounds } = bodies[0];
  const size = subtract(bounds.max, bounds.min);
  const area = surface.parts.reduce((sum, _, triangle) => sum + norm(areaVector(surface, triangle)), 0);
  const cell = Math.sqrt((dimension === 3 ? area : size[0] ** 2) / cutCells);
  return {
    dimension,
    origin: bounds.min.map((value) => value - 2.3 * cell),
    spacing: perAxis((axis) => (axis < dimension ? cell : 1)),
    cells: perAxis((axis) => (axis < dimension ? Math.ceil(size[axis] / cell) + 5 : 1)),
  };
}

/** The cut-cell volume on each grid; and, if parts overlap, the volume of their union. */
export function cutVolumes(body, folder, grids) {
  const model = loadModel([body], body.type === 'aerofoil' ? 2 : 3, folder);
  const overlaps = model.findings.some(({ kind }) => kind === 'overlap');
  return {
    union: overlaps ? resolutionFindings(model, latticeRound(model, grids[0])).surfaceVolume : undefined,
    volumes: grids.map((cutCells) => cut(model, latticeRound(model, cutCells)).volume),
  };
}

/** At Draft quality: the share of a body's area that has no solid vertex within a cell, and so has vanished. */
export function vanishedShare(body, folder) {
  const source = { version: 1, bodies: [body], quality: 'draft', flow: { type: 'freestream', mach: 3 } };
  const { setup, model } = prepareCase(source, folder);
  const lattice = finestLattice(gridOf(setup));
  const solid = solidOf(model, lattice);
  const { surface } = model.bodies[0];
  let [total, vanished] = [0, 0];
  for (let triangle = 0; triangle < surface.parts.length; triangle++) {
    const corners = cornersOf(surface, triangle);
    const normal = areaVector(surface, triangle);
    // Fins are a few large triangles, so each is tried at many points.
    const weights = [...indicesBelow([6, 6, 6])].filter(([a, b, c]) => a + b + c === 5);
    for (const weight of weights) {
      const point = meanOf(corners.map((corner, index) => scaled(corner, (3 * weight[index] + 1) / 6)));
      const cell = perAxis((axis) => Math.floor((point[axis] - lattice.origin[axis]) / lattice.spacing[axis]));
      total += norm(normal);
      if (solid.distances(cell, [2, 2, 2]).every((value) => value > 0)) vanished += norm(normal);
    }
  }
  return vanished / total;
}
