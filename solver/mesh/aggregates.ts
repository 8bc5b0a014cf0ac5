import { add, perAxis, type Vec3 } from '../base/vector.ts';
import { type Cell, isCut, type Mesh } from './mesh.ts';
import type { Block } from './tree/block-tree.ts';
import { faceAreasAt, firstCellOf, radiusWeightAt } from './tree/grid.ts';
import { flatten, unflatten } from './tree/nodes.ts';
import { indexAcross, siteAt } from './wall/adjacency.ts';

// The coarse mesh of a steady run. An aggregate is the connected gas in a tile of a few cells each way.

const TILE = 4;

/** For each of a block's slots, the number of its aggregate within the block; −1 where there is no gas. */
export interface BlockAggregates {
  count: number;
  ofSlot: Int32Array;
}

/** The open area, in m², from an aggregate to another. There is no other beyond a side of the domain. */
export interface AggregateFace {
  from: number;
  face: number;
  to?: { block: Block; number: number };
  area: number;
}

const tileOf = (at: Vec3, shape: Vec3): number =>
  flatten(
    perAxis((axis) => Math.floor(at[axis] / TILE)),
    shape,
  );

export class Aggregates {
  private readonly mesh: Mesh;
  private readonly known = new WeakMap<Block, BlockAggregates>();
  /** Blocks with no wall are all alike, but for their extent. */
  private readonly plain = new Map<string, BlockAggregates>();

  constructor(mesh: Mesh) {
    this.mesh = mesh;
  }

  of(block: Block): BlockAggregates {
    const likeness = block.atWall ? undefined : String(block.extent);
    const found = this.known.get(block) ?? (likeness ? this.plain.get(likeness) : undefined) ?? this.find(block);
    this.known.set(block, found);
    if (likeness) this.plain.set(likeness, found);
    return found;
  }

  /** Each face is listed by the block on its finer side, or else by that on its low side. */
  facesOf(block: Block): AggregateFace[] {
    const { grid } = this.mesh;
    const { ofSlot } = this.of(block);
    const areas = faceAreasAt(grid, block.level);
    const faces: AggregateFace[] = [];
    const addFace = (
      from: number,
      face: number,
      next: Pick<Cell, 'block' | 'slot'> | undefined,
      area: number,
    ): void => {
      const to = next && { block: next.block, number: this.of(next.block).ofSlot[next.slot] };
      const isTheirs = to && (to.block.level > block.level || (to.block.level === block.level && face % 2 === 0));
      if (isTheirs || (to?.block === block && to.number === from)) return;
      const same = faces.findLast(
        (each) =>
          each.from === from && each.face === face && each.to?.block === to?.block && each.to?.number === to?.number,
      );
      if (same) same.area += area;
      else faces.push({ from, face, to, area });
    };

    const first = firstCellOf(grid, block);
    ofSlot.forEach((from, slot) => {
      const cell = block.atWall && from >= 0 ? this.mesh.cellIn(block, slot) : undefined;
      if (cell && isCut(cell)) {
        const ring = this.mesh.radiusWeightOf(cell);
        for (const { face, to, weightedArea } of cell.shape.links)
          addFace(
            from,
            face,
            to === undefined ? undefined : this.mesh.cellWithId(to),
            ring * weightedArea * areas[face >> 1],
          );
      } else if (from >= 0) {
        const within = unflatten(slot, grid.blockShape);
        for (let face = 0; face < 2 * grid.dimension; face++) {
          const [axis, side] = [face >> 1, face & 1];
          const layer = within[axis] + side;
          if (layer % TILE !== 0 && layer !== block.extent[axis]) continue;
          const at = add(first, within);
          const beyond = indexAcross(this.mesh.tree, { block, slot, at }, face);
          const next =
            beyond && (siteAt(this.mesh.tree, block.level, beyond) ?? this.coarserSiteAt(block.level, beyond));
          const ring = radiusWeightAt(grid, block.level, at[1] + (axis === 1 ? side : 0.5));
          if (next || !beyond) addFace(from, face, next, ring * areas[axis]);
        }
      }
    });
    return faces;
  }

  private coarserSiteAt(level: number, at: Vec3): Pick<Cell, 'block' | 'slot'> | undefined {
    return level > 0
      ? siteAt(
          this.mesh.tree,
          level - 1,
          perAxis((axis) => at[axis] >> 1),
        )
      : undefined;
  }

  private find(block: Block): BlockAggregates {
    const { mesh } = this;
    const { blockShape, dimension } = mesh.grid;
    const first = firstCellOf(mesh.grid, block);
    const tileAt = ({ at }: Cell): number =>
      tileOf(
        perAxis((axis) => at[axis] - first[axis]),
        blockShape,
      );
    const volumes = mesh.volumesIn(block);
    const ofSlot = new Int32Array(volumes.length).fill(-1);
    let count = 0;
    for (let slot = 0; slot < volumes.length; slot++) {
      if (ofSlot[slot] >= 0 || volumes[slot] === 0) continue;
      const cells = [mesh.cellIn(block, slot) as Cell];
      const tile = tileAt(cells[0]);
      ofSlot[slot] = count;
      for (const cell of cells) {
        for (let face = 0; face < 2 * dimension; face++) {
          for (const next of mesh.neighboursOf(cell, face)) {
            if (next.block !== block || ofSlot[next.slot] >= 0 || tileAt(next) !== tile) continue;
            ofSlot[next.slot] = count;
            cells.push(next);
          }
        }
      }
      count++;
    }
    return { count, ofSlot };
  }
}
