import type { Vec3 } from '../base/vector.ts';
import { Arena } from '../kernels/heap.ts';
import type { Cell } from '../mesh/mesh.ts';
import type { Block } from '../mesh/tree/block-tree.ts';
import { gatherRecords } from '../parallel/communicator.ts';
import type { Field } from './field.ts';
import { countOverlaps, Mixing } from './mixing.ts';
import { RemoteCells } from './remote-cells.ts';

const MAX_WIDENINGS = 12;

export class BreakdownError extends Error {
  readonly what: string;
  readonly where: Vec3;

  constructor(what: string, where: Vec3) {
    const point = where.map((coordinate) => Number(coordinate.toPrecision(4))).join(', ');
    super(
      `The flow broke down near (${point}) m: ${what}. ` +
        'Try a lower scheme.cfl, the "hll" Riemann solver, or a finer mesh there.',
    );
    [this.what, this.where] = [what, where];
  }
}

function unphysicalIds(field: Field, suspects: Iterable<Block>): number[] {
  const { kernels, layout, mesh } = field;
  const ids: number[] = [];
  for (const block of suspects) {
    field.pagesOf(block).forEach((page, n) => {
      const next = (start: number): number => kernels.findUnphysical(page, start, layout.cells);
      for (let slot = next(0); slot >= 0; slot = next(slot + 1)) {
        const cell = mesh.cellIn(block, n * layout.cells + slot);
        if (cell) ids.push(cell.id);
      }
    });
  }
  return ids;
}

/** Collective. Mixes if every mean is positive; gives the neighbourhoods whose means are not. */
function tryMixing(field: Field, neighbourhoods: Cell[][]): number[] {
  const arena = new Arena(field.heap);
  const remoteCells = new RemoteCells(field, arena);
  const overlaps = countOverlaps(neighbourhoods.map((cells) => cells.map(({ id }) => id)));
  const mixing = new Mixing(field, remoteCells, neighbourhoods, overlaps);
  remoteCells.connect();
  remoteCells.refresh();
  mixing.findMeans();
  const failing = [...neighbourhoods.keys()].filter((n) => !mixing.isMeanPhysical(n));
  if (failing.length === 0) mixing.applyMeans();
  arena.release();
  return failing;
}

/**
 * Collective. Mixes each cell that is not positive with its connected neighbours, widening the neighbourhood until it
 * is. Nothing is floored, so mass and energy are kept. Gives the cells repaired, on all ranks together.
 */
export function repair(field: Field, suspects: Set<Block>): Cell[] {
  const { mesh, communicator } = field;
  const own = unphysicalIds(field, suspects);
  suspects.clear();
  if (communicator.max(own.length) === 0) return [];

  const cells = gatherRecords(communicator, own, 1).map(([id]) => mesh.cellWithId(id));
  const neighbourhoods = cells.map((cell) => [cell]);
  let failing = [...cells.keys()];
  for (let widenings = 0; failing.length > 0; widenings++) {
    if (widenings === MAX_WIDENINGS) {
      const cell = cells[failing[0]];
      throw new BreakdownError(
        'the pressure or density cannot be kept positive',
        mesh.pointIn(cell, cell.shape.centroid),
      );
    }
    for (const n of failing) neighbourhoods[n] = mesh.widen(neighbourhoods[n]);
    failing = tryMixing(field, neighbourhoods);
  }
  for (const { block } of neighbourhoods.flat()) if (field.owns(block)) field.markChanged(block);
  return cells;
}
