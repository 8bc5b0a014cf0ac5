import { type Axis, norm, scaled, type Vec3 } from '../../case/vector.ts';
import { ACROSS, STATE_BYTES } from '../../kernels/block-layout.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address } from '../../kernels/kernels.ts';
import type { Block } from '../../mesh/block-tree.ts';
import type { CutFace } from '../../mesh/cut-faces.ts';
import { type Cell, isCut } from '../../mesh/mesh.ts';
import { unflatten } from '../../mesh/nodes.ts';
import type { Field } from '../field.ts';
import type { RemoteCells } from '../remote-cells.ts';

/** A ghost of a cut cell, beyond side number `side` of the domain. */
interface BoundaryImage {
  ghost: Address;
  cell: Address;
  side: number;
}

/** Where a periodic domain ends on a cut. */
interface OpenWall {
  left: Address;
  right: Address;
  wallFlux: Address;
}

/** One side of a cut face. A cut cell, or its mirror image, has a `record` among the pairs. */
export interface FaceSide {
  state: Address;
  wallFlux: Address;
  record?: number;
}

export interface AxisTables {
  faces: Address;
  faceCount: number;
  sides: FaceSide[][];
  /** For the blocks that have regular cells beside cut ones. */
  overrides: Map<Block, Address>;
  openWalls: OpenWall[];
}

/** Writes a rank's cut cells and cut faces into the kernels' memory, linked to each other and to the blocks. */
export class WallTables {
  /** This rank's cut cells come first. Remote cells and mirror images follow, for their wall fluxes. */
  readonly pairs: Address;
  readonly images: BoundaryImage[] = [];
  readonly axes: AxisTables[];
  /** What each lane of the pairs works on. A mirror image and a spare lane have no cell. */
  readonly records: { address: Address; cell?: Cell }[] = [];
  private readonly field: Field;
  private readonly arena: Arena;
  private readonly remoteCells: RemoteCells;
  private readonly known = new Map<number, { number: number; cell: Cell }>();
  private readonly noFlux: Address;

  constructor(
    field: Field,
    arena: Arena,
    remoteCells: RemoteCells,
    cells: readonly Cell[],
    faces: readonly CutFace[][],
  ) {
    this.field = field;
    this.arena = arena;
    this.remoteCells = remoteCells;
    this.noFlux = arena.filled(STATE_BYTES, 0);
    const foreignSides = faces.flat().filter(({ sides }) => sides.some((cell) => !cell || !field.owns(cell.block)));
    this.pairs = arena.allocate(((cells.length + foreignSides.length + 3) >> 1) * field.kernels.CUT_PAIR_BYTES.value);

    for (const cell of cells) this.numberOf(cell);
    this.fillLastPair();
    this.axes = faces.map((list) => this.writeFaces(list));
    this.fillLastPair();
    if (field.setup.domain.edgeFraction < 1) this.openEdges();
  }

  get count(): number {
    return this.records.length;
  }

  /** A spare lane works on a cell of its own, which nothing reads. */
  private fillLastPair(): void {
    if (this.count % 2 === 0) return;
    const spare = this.remoteCells.spareCell();
    this.field.writeGas(spare, { density: Number.NaN, velocity: [0, 0, 0], pressure: Number.NaN });
    this.addCell(spare, 1, [0, 0, 0]);
  }

  private addCell(address: Address, volumeFraction: number, wallVector: Vec3, cell?: Cell): number {
    const { kernels } = this.field;
    const area = norm(wallVector);
    kernels.defineCutCell(
      this.pairs,
      this.count,
      address,
      volumeFraction,
      ...scaled(wallVector, area > 0 ? 1 / area : 0),
    );
    for (let side = 0; side < 6; side++) kernels.connectCutCell(this.pairs, this.count, side, this.noFlux);
    return this.records.push({ address, cell }) - 1;
  }

  private numberOf(cell: Cell): number {
    const known = this.known.get(cell.id);
    if (known) return known.number;
    const number = this.addCell(
      this.remoteCells.addressOf(cell),
      cell.shape.volumeFraction,
      this.field.mesh.wallVector(cell),
      cell,
    );
    this.known.set(cell.id, { number, cell });
    return number;
  }

  private wallFluxOf(number: number): Address {
    return this.field.kernels.wallFluxOf(this.pairs, number) >>> 0;
  }

  private sideOf({ sides, axis }: CutFace, lane: number): FaceSide {
    const cutSide = (state: Address, record: number): FaceSide => ({
      state,
      record,
      wallFlux: this.wallFluxOf(record),
    });
    const cell = sides[lane];
    if (cell) {
      const state = this.remoteCells.addressOf(cell);
      return isCut(cell) ? cutSide(state, this.numberOf(cell)) : { state, wallFlux: this.noFlux };
    }
    const inside = sides[1 - lane] as Cell;
    const side = 2 * axis + lane;
    const ghost = this.ghostOf(inside, side);
    if (this.field.setup.boundaries[side] !== 'reflective') return { state: ghost, wallFlux: this.noFlux };
    const mirrored = this.field.mesh.wallVector(inside);
    mirrored[axis] = -mirrored[axis];
    return cutSide(ghost, this.addCell(ghost, inside.shape.volumeFraction, mirrored));
  }

  /** The state one cell further out than a side of a face. */
  private farSideOf(face: CutFace, lane: number): Address {
    const { mesh, setup } = this.field;
    const { sides, axis } = face;
    const side = 2 * axis + lane;
    const cell = sides[lane];
    if (cell) {
      const next = mesh.neighbourOf(cell, axis, lane);
      return next ? this.remoteCells.addressOf(next) : this.ghostOf(cell, side);
    }
    const inside = sides[1 - lane] as Cell;
    const mirrored = setup.boundaries[side] === 'reflective' ? mesh.neighbourOf(inside, axis, 1 - lane) : undefined;
    return this.ghostOf(mirrored ?? inside, side);
  }

  private ghostOf(cell: Cell, side: number): Address {
    const ghost = this.remoteCells.spareCell();
    this.images.push({ ghost, cell: this.remoteCells.addressOf(cell), side });
    return ghost;
  }

  private writeFaces(list: readonly CutFace[]): AxisTables {
    const { kernels } = this.field;
    const faces = this.arena.allocate(list.length * kernels.CUT_FACE_BYTES.value);
    const overrides = new Map<Block, Address>();
    const isSecondOrder = this.field.setup.scheme.wallOrder === 2;
    const sides = list.map((face) => [this.sideOf(face, 0), this.sideOf(face, 1)]);
    list.forEach((face, n) => {
      const [left, right] = sides[n];
      kernels.connectCutFace(faces, n, left.state, right.state, left.wallFlux, right.wallFlux);
      const [farLeft, farRight] = sides[n].map(({ state, record }, lane) =>
        (isSecondOrder ? record === undefined : face.unshielded > 0) ? this.farSideOf(face, lane) : state,
      );
      kernels.connectFarCells(faces, n, farLeft, farRight);
      kernels.shieldCutFace(faces, n, face.unshielded, ...face.singly, face.doubly, ...face.distance);
      kernels.weighCutFace(faces, n, this.radiusWeightRatioOf(face, 0), this.radiusWeightRatioOf(face, 1));
      face.sides.forEach((cell, lane) => {
        if (!cell || !this.field.owns(cell.block)) return;
        const flux = kernels.excessFluxOf(faces, n, lane);
        if (isCut(cell)) kernels.connectCutCell(this.pairs, this.numberOf(cell), 2 * face.axis + 1 - lane, flux);
        else this.addFluxOverride(overrides, cell, face.axis, 1 - lane, flux);
      });
    });
    return { faces, faceCount: list.length, sides, overrides, openWalls: [] };
  }

  /** A regular cell's own sweep allows for the size of its ring. */
  private radiusWeightRatioOf({ sides, axis }: CutFace, lane: number): number {
    const { mesh } = this.field;
    const cell = sides[lane];
    return cell && isCut(cell) ? mesh.faceRadiusWeightOf(cell, 2 * axis + 1 - lane) / mesh.radiusWeightOf(cell) : 1;
  }

  private addFluxOverride(overrides: Map<Block, Address>, cell: Cell, axis: Axis, side: number, flux: Address): void {
    const { kernels, layout } = this.field;
    const table = overrides.get(cell.block) ?? this.arena.filled(8 * layout.pencils(axis), 0);
    overrides.set(cell.block, table);
    const at = unflatten(cell.slot, layout.shape);
    const [beside, above] = ACROSS[axis];
    kernels.selectAxis(axis);
    const entry = this.arena.allocate(kernels.FLUX_OVERRIDE_BYTES.value);
    kernels.defineFluxOverride(entry, table, at[axis] + side, at[beside], at[above], flux);
  }

  private openEdges(): void {
    for (const { number, cell } of this.known.values()) {
      this.axes.forEach(({ openWalls }, axis) => {
        const side = cell.shape.apertures.slice(2 * axis, 2 * axis + 2).indexOf(0);
        const partner = side >= 0 && this.field.mesh.neighbourOf(cell, axis as Axis, side);
        if (!partner) return;
        const [left, right] = (side === 0 ? [partner, cell] : [cell, partner]).map((one) =>
          this.remoteCells.addressOf(one),
        );
        openWalls.push({ left, right, wallFlux: this.wallFluxOf(number) });
      });
    }
  }
}
