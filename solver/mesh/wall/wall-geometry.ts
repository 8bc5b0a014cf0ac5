import { centerOf } from '../../base/boxes.ts';
import { AXES, type Axis, add, type Box, perAxis } from '../../base/vector.ts';
import { cutWindow } from '../../geometry/cutting/cut-window.ts';
import type { Piece } from '../../geometry/cutting/piece.ts';
import type { Model } from '../../geometry/model.ts';
import { touchesBox } from '../../geometry/search/in-box.ts';
import { isGasAmong, wallOf } from '../../geometry/surface.ts';
import { type BlockPlace, extentOf, firstCellOf, type Grid, latticeAt } from '../tree/grid.ts';

/** Where the gas ends. A pure function of the place, so that every rank finds the same cells. */
export interface WallGeometry {
  /** `gas` or `solid` only if the wall stays clear of the closed box. */
  classify(box: Box): 'gas' | 'solid' | 'wall';
  /** The pieces in each of a block's cells that lie in the domain, x fastest. */
  cut(place: BlockPlace): Piece[][];
}

/** The wall of the case's bodies. One that crosses a periodic side is cut off there. */
export class BodyGeometry implements WallGeometry {
  private readonly grid: Grid;
  private readonly bodies: Model['bodies'];

  constructor(grid: Grid, { bodies }: Model) {
    this.grid = grid;
    this.bodies = bodies;
  }

  classify(box: Box): 'gas' | 'solid' | 'wall' {
    const images = AXES.reduce((boxes, axis) => boxes.flatMap((image) => this.wrapped(image, axis)), [box]);
    const [first, ...others] = images.map((image) => this.classifyImage(image));
    return others.every((other) => other === first) ? first : 'wall';
  }

  cut(place: BlockPlace): Piece[][] {
    const { grid } = this;
    const window = {
      lattice: latticeAt(grid, place.level),
      subdivisions: 2 ** (grid.finestLevel - place.level),
      first: firstCellOf(grid, place),
      count: extentOf(grid, place),
    };
    return cutWindow(window, this.bodies);
  }

  private classifyImage({ min, max }: Box): 'gas' | 'solid' | 'wall' {
    const { dimension } = this.grid;
    const box = {
      min: perAxis((axis) => (axis < dimension ? min[axis] : 0)),
      max: perAxis((axis) => (axis < dimension ? max[axis] : 0)),
    };
    if (this.bodies.some((body) => touchesBox(wallOf(body), box))) return 'wall';
    return isGasAmong(this.bodies, centerOf(box)) ? 'gas' : 'solid';
  }

  /** A box, and its image if it reaches a periodic side. */
  private wrapped(box: Box, axis: Axis): Box[] {
    const { periodic, origin, spacing, cells } = this.grid;
    if (!periodic[axis]) return [box];
    const period = cells[axis] * spacing[axis];
    const shifts = [0];
    if (box.min[axis] < origin[axis]) shifts.push(period);
    if (box.max[axis] > origin[axis] + period) shifts.push(-period);
    return shifts.map((shift) => {
      const move = perAxis((other) => (other === axis ? shift : 0));
      return { min: add(box.min, move), max: add(box.max, move) };
    });
  }
}
