import { type Axis, axesOf, type Vec3 } from '../base/vector.ts';
import { CallList } from '../kernels/call-list.ts';
import { Arena } from '../kernels/heap.ts';
import type { Block } from '../mesh/tree/block-tree.ts';
import { perSpacingAt, spacingAt } from '../mesh/tree/grid.ts';
import { SOLID } from '../mesh/wall/cut-shape.ts';
import type { Field } from './field.ts';
import { RegularSweep, type Surroundings } from './regular-sweep.ts';
import { BreakdownError } from './repair.ts';

/** The control volumes on each of a block's pages. */
function gasCellsIn({ mesh, layout }: Field, block: Block): number[] {
  const shapes = mesh.shapesOf(block)?.shapes;
  if (!shapes) return [block.cells];
  const counts = new Array<number>(Math.ceil(shapes.length / layout.cells)).fill(0);
  shapes.forEach((shape, slot) => {
    if (shape !== SOLID) counts[Math.floor(slot / layout.cells)]++;
  });
  return counts;
}

/** This rank's blocks of one level, for as long as the level keeps them. */
export class Level {
  readonly gasCells: number;
  /** Whether no rank has a block on it. */
  readonly isEmpty: boolean;
  private readonly field: Field;
  private readonly arena: Arena;
  readonly blocks: readonly Block[];
  readonly spacing: Vec3;
  private readonly sweeps: RegularSweep[];
  private readonly rating: CallList<'rateOfPage'>;
  private knownRate: number | undefined;

  constructor(field: Field, level: number, surroundings: Surroundings) {
    const { grid, tree } = field.mesh;
    this.field = field;
    this.arena = new Arena(field.heap);
    this.blocks = field.ownBlocks(level);
    this.isEmpty = tree.blocks(level).length === 0;
    this.spacing = spacingAt(grid, level);
    this.rating = new CallList(field.kernels, 'rateOfPage');
    this.gasCells = this.planRating(level);
    const near = field.communicator.size > 1 ? tree.blocksRound(level, this.blocks) : this.blocks;
    this.sweeps = axesOf(grid.dimension).map((axis) => new RegularSweep(field, this.arena, near, axis, surroundings));
  }

  /**
   * Collective. The regular cells' part of a sweep. Adds to `suspects` the blocks that may be left with a cell that is not positive. Gives the number of
   * this rank's cells that needed no sweep.
   */
  sweep(axis: Axis, dtOverDx: number, suspects: Set<Block>): number {
    this.sweeps[axis].sendHalos();
    this.knownRate = undefined;
    return this.sweeps[axis].advance(dtOverDx, suspects);
  }

  /** Collective. The Courant number of a unit of time. */
  rate(): number {
    if (this.isEmpty) return 0;
    this.knownRate ??= this.field.communicator.max(this.measureRate());
    return this.knownRate;
  }

  release(): void {
    this.arena.release();
  }

  /** Gives the number of control volumes. */
  private planRating(level: number): number {
    const { kernels, layout, mesh } = this.field;
    const perSpacing = perSpacingAt(mesh.grid, level);
    const pages = this.blocks.flatMap((block) => {
      const gasCells = gasCellsIn(this.field, block);
      return this.field.pagesOf(block).map((page, n) => ({ block, page, gasCells: gasCells[n] }));
    });
    const recordBytes = kernels.KNOWN_RATE_BYTES.value;
    const records = this.arena.filled(pages.length * recordBytes, 0);
    pages.forEach(({ block, page, gasCells }, n) => {
      this.rating.add(records + n * recordBytes, block.address, page, layout.cells, gasCells, ...perSpacing);
    });
    return pages.reduce((sum, { gasCells }) => sum + gasCells, 0);
  }

  private measureRate(): number {
    const fastest = this.rating.run();
    if (Number.isNaN(fastest)) throw this.breakdown();
    return fastest;
  }

  private breakdown(): Error {
    const { mesh } = this.field;
    for (const block of this.blocks) {
      const values = this.field.primitives(block);
      for (let slot = 0; slot < mesh.slotsIn(block); slot++) {
        const isSound = values.every((variable) => Number.isFinite(variable[slot])) && values[4][slot] > 0;
        const cell = isSound ? undefined : mesh.cellIn(block, slot);
        if (cell) return new BreakdownError('a value is no longer finite', mesh.pointIn(cell, cell.shape.centroid));
      }
    }
    return new Error('A solid cell has come to hold gas. This is a fault in Kerf; please report it with the case.');
  }
}
