import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GridSequence } from '../../solver/driver/grid-sequence.ts';
import { summaryOf } from '../../solver/driver/summary.ts';
import { cellVolumeAt, firstCellOf, spacingAt } from '../../solver/mesh/grid.ts';
import { unflatten } from '../../solver/mesh/nodes.ts';
import { REGULAR, SOLID } from '../../solver/mesh/wall-geometry.ts';
import { createTeam, ThreadCommunicator } from '../../solver/parallel/threads.ts';
import { prepareCase } from '../../solver/service/cases/prepare.ts';
import { startRun } from '../../solver/service/runs/run.ts';

export const allSides = (boundary, dimension = 3) =>
  Object.fromEntries(
    ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'].slice(0, 2 * dimension).map((side) => [side, boundary]),
  );

/** A case at time zero, on one rank in this thread. Its files are relative to `folder`. */
export function begin(source, folder = '.') {
  return gridSequenceOf(source, folder).final;
}

export const gridSequenceOf = (source, folder, checkpoint) =>
  new GridSequence(
    prepareCase({ version: 1, ...source }, folder),
    new ThreadCommunicator(createTeam(1), 0),
    checkpoint,
  );

export function finish(simulation) {
  while (!simulation.isFinished) simulation.step();
  simulation.stepper.stableStep();
  return { simulation, summary: summaryOf(simulation, simulation.tally(0), 0, []) };
}

/** Runs a case to its end in this thread, and writes nothing. */
export function simulate(source, folder = '.') {
  const sequence = gridSequenceOf(source, folder);
  while (!sequence.current.isFinished) sequence.step();
  return finish(sequence.final);
}

/** Runs a case as the product does, on worker threads, and gives its summary. */
export async function runCase(source, { threads = 1, folder = '.' } = {}) {
  const out = mkdtempSync(join(tmpdir(), 'kerf-run-'));
  try {
    return await startRun(prepareCase({ version: 1, ...source }, folder), out, { threads }).done;
  } finally {
    rmSync(out, { recursive: true });
  }
}

/** Every gas cell of a simulation, in full precision. `at` is its centroid. */
export function* cellsOf({ field }) {
  const { grid } = field.mesh;
  for (const block of field.ownBlocks()) {
    const [density, u, v, w, pressure] = field.primitives(block).map((values) => values.slice());
    const shapes = field.mesh.shapesOf(block)?.shapes;
    const first = firstCellOf(grid, block);
    const spacing = spacingAt(grid, block.level);
    for (let slot = 0; slot < density.length; slot++) {
      const within = unflatten(slot, grid.blockShape);
      const shape = shapes?.[slot] ?? REGULAR;
      if (shape === SOLID || within.some((index, axis) => index >= block.extent[axis])) continue;
      yield {
        at: within.map(
          (index, axis) => grid.origin[axis] + (first[axis] + index + shape.centroid[axis]) * spacing[axis],
        ),
        level: block.level,
        isCut: shape !== REGULAR,
        volume: shape.volumeFraction * cellVolumeAt(grid, block.level),
        density: density[slot],
        velocity: [u[slot], v[slot], w[slot]],
        pressure: pressure[slot],
      };
    }
  }
}

/** Every piece of the wall, with the pressure on it. `normal` points into the solid. */
export function wallOf({ field: { mesh }, stepper }) {
  const { wall } = stepper.hierarchy;
  const pressures = wall.pressures();
  return wall.cells.map((cell, n) => {
    const vector = mesh.wallVector(cell);
    const area = Math.hypot(...vector);
    return {
      at: mesh.pointIn(cell, cell.shape.wallCentroid),
      area,
      normal: vector.map((x) => x / area),
      pressure: pressures[n],
    };
  });
}

/** The paper's norms: plain means over cells, whatever their size. */
export function errorNorms(simulation, errorOf) {
  let [count, sum, squares, greatest] = [0, 0, 0, 0];
  for (const cell of cellsOf(simulation)) {
    const error = Math.abs(errorOf(cell));
    count++;
    sum += error;
    squares += error ** 2;
    greatest = Math.max(greatest, error);
  }
  return [sum / count, Math.sqrt(squares / count), greatest];
}
