import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { allSides, begin, cellsOf } from '../../support/simulate.ts';
import { GAMMA } from '../../support/theory.ts';

const [INNER, OUTER, SIDE, MACH] = [1, 1.384, 1.43, 2.25];

/** The ring goes on for this many cells past each end of the quadrant. They are further than a step can reach. */
const HELD_CELLS = 6;

/** Aftosmis, Gaitonde and Tavares's exact solution. */
export function vortexAt([x, y]) {
  const squared = x * x + y * y;
  const density = (1 + ((GAMMA - 1) / 2) * MACH ** 2 * (1 - 1 / squared)) ** (1 / (GAMMA - 1));
  return { density, velocity: [(MACH * y) / squared, (-MACH * x) / squared, 0], pressure: density ** GAMMA / GAMMA };
}

function setExact({ field }, cells) {
  for (const cell of cells) {
    const { density, velocity, pressure } = vortexAt(field.mesh.pointIn(cell, cell.shape.centroid));
    const energy = pressure / (GAMMA - 1) + (density * Math.hypot(...velocity) ** 2) / 2;
    field.writeGas(field.addressOf(cell), { density, velocity: velocity.map((u) => density * u), pressure: energy });
    field.markChanged(cell.block);
  }
}

/** No boundary of Kerf's takes a profile, so the cells beyond the quadrant are set to the exact flow after each step. */
export function runVortex(count, scheme) {
  const start = (-HELD_CELLS * SIDE) / count;
  const simulation = begin({
    bodies: [INNER, OUTER].map((radius) => ({ type: 'sphere', center: [0, 0], radius, invert: radius === OUTER })),
    domain: { min: [start, start], max: [SIDE, SIDE], cells: [count + HELD_CELLS, count + HELD_CELLS] },
    flow: { type: 'regions', density: 1, pressure: 1 },
    boundaries: allSides('transmissive', 2),
    scheme: { limiter: 'none', ...scheme },
    stop: { time: 2.5 },
  });
  const { mesh, layout } = simulation.field;
  const slots = [...Array(layout.cells).keys()];
  const cells = simulation.field
    .ownBlocks()
    .flatMap((block) => slots.flatMap((slot) => mesh.cellIn(block, slot) ?? []));
  const held = cells.filter(({ at }) => Math.min(at[0], at[1]) < HELD_CELLS);
  setExact(simulation, cells);
  while (!simulation.isFinished) {
    simulation.step();
    setExact(simulation, held);
  }
  return [...cellsOf(simulation)]
    .filter(({ at }) => Math.min(at[0], at[1]) > 0)
    .map((cell) => ({ ...cell, error: cell.density - vortexAt(cell.at).density }));
}

/** The mean of the density's error, by volume. */
export const volumeErrorOf = (cells) =>
  cells.reduce((sum, { error, volume }) => sum + Math.abs(error) * volume, 0) /
  ((Math.PI / 4) * (OUTER ** 2 - INNER ** 2));

/** Berger's volume errors with first-order gradients and state redistribution, by the number of cells along a side. */
export function readBerger(shared) {
  const text = readFileSync(join(shared, 'reference', 'supersonic_vortex_errors_berger.csv'), 'utf8');
  const rows = text.split('\n').filter((line) => /^\d/.test(line));
  return Object.fromEntries(rows.map((line) => line.split(',').map(Number)).map((row) => [row[0], row[3]]));
}
