import type { Cell } from '../../mesh/mesh.ts';
import type { Field } from '../field.ts';
import type { WallMarks } from '../wall-marks.ts';
import type { WallSurface } from '../wall-surface.ts';
import { Wall } from './wall.ts';

/** The split scheme's wall, which each level advances by itself. */
export class Walls implements WallSurface {
  /** For each level that has blocks near the wall. */
  readonly byLevel: (Wall | undefined)[];
  readonly cells: Cell[];
  readonly enclosedFaces: number;
  /** Where each level's records start, and then their number. */
  private readonly starts = [0];
  private readonly allPressures: Float64Array;

  /** Collective. */
  constructor(field: Field, marks: WallMarks) {
    this.byLevel = field.mesh.tree.skeleton.nearWall.map((keys, level) =>
      keys.size > 0 ? new Wall(field, level, marks) : undefined,
    );
    this.byLevel.forEach((wall, level) => {
      wall?.connectToFiner(this.byLevel[level + 1]);
      this.starts.push(this.starts[level] + (wall?.facets.ownCount ?? 0));
    });
    this.cells = this.byLevel.flatMap((wall) => wall?.cells ?? []);
    this.enclosedFaces = this.byLevel.reduce((sum, wall) => sum + (wall?.enclosedFaces ?? 0), 0);
    this.allPressures = new Float64Array(this.starts[this.byLevel.length]);
  }

  recordsOf(cell: Cell): number[] {
    const { level } = cell.block;
    return (this.byLevel[level] as Wall).facets.recordsOf(cell).map((record) => this.starts[level] + record);
  }

  pressures(): Float64Array {
    this.byLevel.forEach((wall, level) => {
      if (wall) this.allPressures.set(wall.pressures(), this.starts[level]);
    });
    return this.allPressures;
  }
}
