import { contentOf, facesOf, intersectionOf, unionOf } from './boxes.ts';
import type { Givens } from './domain.ts';
import { InputError } from './input-error.ts';
import type { Domain, Refinement } from './setup.ts';
import { type Dimension, product } from './vector.ts';

const PROGRAM_BYTES = 215e6;
/** Gas cells in the blocks that the wall keeps fine, for each cut cell. */
const CELLS_PER_CUT_CELL: Record<Dimension, number> = { 1: 32, 2: 30, 3: 20 };

/** With a frame being saved. In 3D, what is kept where levels meet adds much. */
const bytesPerCell = (dimension: Dimension, levels: number): number => (dimension === 3 && levels > 0 ? 160 : 80);

/** About the peak memory of a run with this many leaf cells, in bytes. A mesh is taken to be refined unless told. */
export const memoryFor = (cells: number, dimension: Dimension, levels = 1): number =>
  PROGRAM_BYTES + cells * bytesPerCell(dimension, levels);

export const cellsThatFit = (bytes: number, dimension: Dimension, levels: number): number =>
  Math.floor((bytes - PROGRAM_BYTES) / bytesPerCell(dimension, levels));

export function describeBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

export const describeCount = (count: number): string => Math.round(count).toLocaleString('en-US');

/** About how many leaf cells the base grid, the wall and the boxes need, before the flow asks for any. */
export function leastCellsOf(givens: Givens, domain: Domain, levels: number, boxes: Refinement['boxes']): number {
  const { dimension, wallShadows, measures } = givens;
  const base = product(domain.cells);
  if (levels === 0) return base;
  const volume = contentOf(domain, dimension);
  const cellsAt = (level: number): number => base * 2 ** (dimension * level);
  const inBoxes = boxes.map((box) => {
    const share = contentOf(intersectionOf([box, domain]), dimension) / volume;
    return share * cellsAt(Math.min(box.level, levels));
  });
  const bodies = unionOf(measures.bodies.map((body) => body.bounds));
  const inside = facesOf(intersectionOf([bodies, domain]), dimension);
  const crossings = wallShadows.map((shadow, axis) => 2 * Math.min(shadow, inside[axis]));
  const finest = (volume / cellsAt(levels)) ** (1 / dimension);
  const cutCells = crossings.reduce((sum, area) => sum + area, 0) / finest ** (dimension - 1);
  return Math.min(cellsAt(levels), base + cutCells * CELLS_PER_CUT_CELL[dimension] + Math.max(0, ...inBoxes));
}

/** Refuses a grid or a budget that the machine cannot hold, and says what it could. */
export function checkMemory(givens: Givens, domain: Domain, { levels, boxes, budget }: Refinement): void {
  const { dimension, measures, source } = givens;
  const memory = measures.memory ?? Number.POSITIVE_INFINITY;
  const most = cellsThatFit(memory, dimension, levels);
  const needs = (cells: number): string =>
    `needs about ${describeBytes(memoryFor(cells, dimension, levels))} of memory, and this machine has ${describeBytes(memory)}`;

  const base = product(domain.cells);
  if (base > most) {
    const cells = domain.cells.slice(0, dimension);
    const shrink = ((0.8 * most) / base) ** (1 / dimension);
    const smaller = cells.map((count) => Math.max(1, Math.floor(count * shrink)));
    const remedy = `Use fewer: "domain.cells" of [${smaller.join(', ')}] would fit.`;
    throw new InputError(`A grid of ${cells.join(' × ')} cells ${needs(base)}. ${remedy}`, 'domain.cells');
  }
  const cellsWith = (count: number): number => leastCellsOf(givens, domain, count, boxes);
  if (cellsWith(levels) > most) {
    let fewer = levels;
    while (cellsWith(fewer) > most) fewer--;
    const remedy = `Set "refinement.levels" to ${fewer} or less.`;
    throw new InputError(`A mesh of ${levels} levels ${needs(cellsWith(levels))}. ${remedy}`, 'refinement.levels');
  }
  if (source.refinement?.budget === undefined) return;
  if (budget > most) {
    const remedy = `Set "refinement.budget" to ${most} or less.`;
    throw new InputError(`A budget of ${describeCount(budget)} cells ${needs(budget)}. ${remedy}`, 'refinement.budget');
  }
}
