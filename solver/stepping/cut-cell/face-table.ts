import type { Axis } from '../../base/vector.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address } from '../../kernels/kernels.ts';
import { type Cell, isCut } from '../../mesh/mesh.ts';
import { surplusOfLowFace } from '../../mesh/wall/cracks.ts';
import type { CutFace } from '../../mesh/wall/cut-faces.ts';
import type { Link } from '../../mesh/wall/cut-shape.ts';
import type { Field } from '../field.ts';
import type { RemoteCells } from '../remote-cells.ts';
import type { WallMarks } from '../wall-marks.ts';
import { BoundaryImages } from './boundary-images.ts';
import { Combinations, type Difference } from './combinations.ts';
import type { FacetTable } from './facet-table.ts';

/** What the tables of one level's wall share. */
export interface WallContext {
  field: Field;
  level: number;
  arena: Arena;
  remoteCells: RemoteCells;
  facets: FacetTable;
  marks: WallMarks;
}

/** One side of a cut face. Its flux is `wallFlux` + `excess`/`aperture`. */
export interface FaceSide {
  state: Address;
  wallFlux: Address;
  excess: Address;
  aperture: number;
  isMirror: boolean;
}

/** A rank's cut faces across one axis of a level, in the kernels' memory, linked to the facets and to the blocks. */
export class FaceTable {
  readonly list: readonly CutFace[];
  readonly faces: Address;
  readonly sides: FaceSide[][];
  /** What the faces need, once the facets have their fluxes; and what the cells need, once the faces have theirs. */
  readonly beforeFaces: Combinations;
  readonly afterFaces: Combinations;
  readonly images: BoundaryImages;
  private readonly context: WallContext;
  private readonly axis: Axis;
  private readonly wallFluxes = new Map<number, Address>();

  /** `cells` are the rank's own cut cells. */
  constructor(context: WallContext, axis: Axis, list: readonly CutFace[], cells: readonly Cell[]) {
    const { field, arena } = context;
    this.context = context;
    this.axis = axis;
    this.list = list;
    this.images = new BoundaryImages(field, context.remoteCells);
    this.beforeFaces = new Combinations(field.kernels, arena);
    this.afterFaces = new Combinations(field.kernels, arena);
    this.faces = arena.allocate(list.length * field.kernels.CUT_FACE_BYTES.value);
    this.sides = list.map((face, n) => [this.sideOf(face, n, 0), this.sideOf(face, n, 1)]);

    const excesses = new Map<Link | undefined, Address>();
    list.forEach((face, n) => {
      this.writeFace(face, n);
      face.sides.forEach((cell, lane) => {
        if (!cell || !field.owns(cell.block) || cell.block.level !== context.level) return;
        if (isCut(cell)) excesses.set(face.links[lane], this.sides[n][lane].excess);
        else context.marks.overrideFlux(cell, axis, 1 - lane, this.sides[n][lane].excess);
      });
    });
    for (const cell of cells) this.connectCell(cell, excesses);
  }

  /** F_B for the strips of the low (0) or high (1) face: the mean over the facets that they meet. */
  private wallFluxOf(cell: Cell, side: number): Address {
    const { facets } = this.context;
    const [first, second] = facets.recordsOf(cell);
    if (second === undefined) return facets.wallFluxOf(first);
    const known = this.wallFluxes.get(2 * first + side);
    if (known) return known;
    const shielders = facets.shieldersOf(cell, 2 * this.axis + side);
    const mean = this.beforeFaces.mean(
      shielders.map(({ record, share }) => ({ address: facets.wallFluxOf(record), share })),
    );
    this.wallFluxes.set(2 * first + side, mean);
    return mean;
  }

  private sideOf({ sides, links }: CutFace, n: number, lane: number): FaceSide {
    const { field, remoteCells } = this.context;
    const cell = sides[lane];
    const inside = sides[1 - lane] as Cell;
    const isMirror = !cell && field.setup.boundaries[2 * this.axis + lane] === 'reflective';
    let wallFlux = this.beforeFaces.sum([]);
    if (cell && isCut(cell)) wallFlux = this.wallFluxOf(cell, 1 - lane);
    if (isMirror) wallFlux = this.beforeFaces.mirrored(this.wallFluxOf(inside, lane), -1);
    return {
      state: cell ? remoteCells.addressOf(cell) : this.ghostOf(inside, lane),
      wallFlux,
      excess: field.kernels.excessFluxOf(this.faces, n, lane) >>> 0,
      aperture: links[lane]?.weightedArea ?? 1,
      isMirror,
    };
  }

  /** The widest way on from a cell, within its level. */
  private nextAfter(cell: Cell, side: number): Cell | undefined {
    const next = this.context.field.mesh.neighboursOf(cell, 2 * this.axis + side);
    const ofLevel = next.filter(({ block }) => block.level === cell.block.level);
    return ofLevel.sort((a, b) => b.shape.clear[this.axis] - a.shape.clear[this.axis])[0];
  }

  /** The state one cell further out than a side of a face. Where there is none, the side's own leaves it no slope. */
  private farSideOf({ sides }: CutFace, n: number, lane: number): Address {
    const { field, level, remoteCells } = this.context;
    const cell = sides[lane];
    if (!cell) {
      const mirrored = this.sides[n][lane].isMirror && this.nextAfter(sides[1 - lane] as Cell, 1 - lane);
      return mirrored ? this.ghostOf(mirrored, lane) : this.sides[n][lane].state;
    }
    const next = cell.block.level === level && this.nextAfter(cell, lane);
    if (next) return remoteCells.addressOf(next);
    const { cells, periodic } = field.mesh.grid;
    const isAtBoundary =
      !periodic[this.axis] && cell.at[this.axis] === lane * ((cells[this.axis] << cell.block.level) - 1);
    return isAtBoundary ? this.ghostOf(cell, lane) : this.sides[n][lane].state;
  }

  private ghostOf(cell: Cell, side: number): Address {
    return this.images.ghostOf(this.context.remoteCells.addressOf(cell), 2 * this.axis + side);
  }

  private writeFace(face: CutFace, n: number): void {
    const { kernels, setup } = this.context.field;
    const [left, right] = this.sides[n];
    const [farLeft, farRight] = this.sides[n].map(({ state, isMirror }, lane) => {
      const hasSlope = setup.scheme.wallOrder === 2 ? !face.links[lane] && !isMirror : face.unshielded > 0;
      return hasSlope ? this.farSideOf(face, n, lane) : state;
    });
    kernels.connectCutFace(this.faces, n, left.state, right.state, left.wallFlux, right.wallFlux);
    kernels.connectFarCells(this.faces, n, farLeft, farRight);
    kernels.shieldCutFace(this.faces, n, face.unshielded, ...face.singly, face.doubly, ...face.distance);
    kernels.weighCutFace(this.faces, n, left.aperture, right.aperture);
  }

  /**
   * Eq. 21 with a flux for each facet. Each face gives β·(F − F_B) with its own F_B, which leaves the difference of the
   * two for the area that they do not share out between them.
   */
  private connectCell(cell: Cell, excesses: ReadonlyMap<Link | undefined, Address>): void {
    const { field, facets } = this.context;
    const { axis } = this;
    const { shape, at } = cell;
    const [record] = facets.recordsOf(cell);
    const sums: Difference[][] = [[], []];
    for (const link of shape.links) {
      if (link.face >> 1 === axis) sums[link.face & 1].push({ weight: 1, plus: excesses.get(link) as Address });
    }
    if (shape.facets.length > 1) {
      const [low, high] = [this.wallFluxOf(cell, 0), this.wallFluxOf(cell, 1)];
      if (low !== high) sums[0].push({ weight: surplusOfLowFace(shape, axis), plus: low, minus: high });
      // The kernel takes the radial source from the first facet's flux.
      const widening = field.setup.axisymmetric && axis === 1 && shape.volumeFraction / (at[1] + shape.centroid[1]);
      if (widening) sums[0].push({ weight: widening, plus: facets.wallFluxOf(record), minus: high });
    }
    sums.forEach((sum, side) => {
      field.kernels.connectCutCell(facets.pairs, record, 2 * axis + side, this.afterFaces.sum(sum));
    });
  }
}
