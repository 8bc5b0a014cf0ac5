import { type Axis, norm, scaled, type Vec3 } from '../case/vector.ts';
import { ACROSS, STATE_BYTES } from '../kernels/block-layout.ts';
import type { Arena } from '../kernels/heap.ts';
import type { Address } from '../kernels/kernels.ts';
import type { Block } from '../mesh/block-tree.ts';
import type { CutFace } from '../mesh/cut-faces.ts';
import { type Cell, isCut } from '../mesh/mesh.ts';
import { unflatten } from '../mesh/nodes.ts';
import type { Field } from './field.ts';
import type { Guests } from './guests.ts';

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

export interface AxisTables {
  faces: Address;
  faceCount: number;
  /** For the blocks that have regular cells beside cut ones. */
  patches: Map<Block, Address>;
  openWalls: OpenWall[];
}

/** Writes a rank's cut cells and cut faces into the kernels' memory, linked to each other and to the blocks. */
export class WallTables {
  /** This rank's cut cells come first. Guests and mirror images follow, for their wall fluxes. */
  readonly pairs: Address;
  readonly images: BoundaryImage[] = [];
  readonly axes: AxisTables[];
  count = 0;
  private readonly field: Field;
  private readonly arena: Arena;
  private readonly guests: Guests;
  private readonly known = new Map<number, { number: number; cell: Cell }>();
  private readonly noFlux: Address;

  constructor(field: Field, arena: Arena, guests: Guests, cells: readonly Cell[], faces: readonly CutFace[][]) {
    this.field = field;
    this.arena = arena;
    this.guests = guests;
    this.noFlux = arena.filled(STATE_BYTES, 0);
    const foreignSides = faces.flat().filter(({ sides }) => sides.some((cell) => !cell || !field.owns(cell.block)));
    this.pairs = arena.allocate(((cells.length + foreignSides.length + 3) >> 1) * field.kernels.CUT_PAIR_BYTES.value);

    for (const cell of cells) this.numberOf(cell);
    this.fillLastPair();
    this.axes = faces.map((list) => this.writeFaces(list));
    this.fillLastPair();
    if (field.setup.domain.edgeFraction < 1) this.openEdges();
  }

  /** A spare lane works on a cell of its own, which nothing reads. */
  private fillLastPair(): void {
    if (this.count % 2 === 0) return;
    const spare = this.guests.spareCell();
    this.field.writeGas(spare, { density: Number.NaN, velocity: [0, 0, 0], pressure: Number.NaN });
    this.addCell(spare, 1, [0, 0, 0]);
  }

  private addCell(address: Address, volumeFraction: number, wallVector: Vec3): number {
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
    return this.count++;
  }

  private numberOf(cell: Cell): number {
    const known = this.known.get(cell.id);
    if (known) return known.number;
    const number = this.addCell(
      this.guests.addressOf(cell),
      cell.shape.volumeFraction,
      this.field.mesh.wallVector(cell),
    );
    this.known.set(cell.id, { number, cell });
    return number;
  }

  private wallFluxOf(number: number): Address {
    return this.field.kernels.wallFluxOf(this.pairs, number) >>> 0;
  }

  /** The state and the wall flux on one side of a face. */
  private sideOf({ sides, axis }: CutFace, lane: number): [state: Address, wallFlux: Address] {
    const cell = sides[lane];
    if (cell) return [this.guests.addressOf(cell), isCut(cell) ? this.wallFluxOf(this.numberOf(cell)) : this.noFlux];

    const inside = sides[1 - lane] as Cell;
    const side = 2 * axis + lane;
    const ghost = this.ghostOf(inside, side);
    if (this.field.setup.boundaries[side] !== 'reflective') return [ghost, this.noFlux];
    const mirrored = this.field.mesh.wallVector(inside);
    mirrored[axis] = -mirrored[axis];
    return [ghost, this.wallFluxOf(this.addCell(ghost, inside.shape.volumeFraction, mirrored))];
  }

  /** The state one cell further out than a side of a face. */
  private farSideOf(face: CutFace, lane: number): Address {
    const { mesh, setup } = this.field;
    const { sides, axis } = face;
    const side = 2 * axis + lane;
    const cell = sides[lane];
    if (cell) {
      const next = mesh.neighbourOf(cell, axis, lane);
      return next ? this.guests.addressOf(next) : this.ghostOf(cell, side);
    }
    const inside = sides[1 - lane] as Cell;
    const mirrored = setup.boundaries[side] === 'reflective' ? mesh.neighbourOf(inside, axis, 1 - lane) : undefined;
    return this.ghostOf(mirrored ?? inside, side);
  }

  private ghostOf(cell: Cell, side: number): Address {
    const ghost = this.guests.spareCell();
    this.images.push({ ghost, cell: this.guests.addressOf(cell), side });
    return ghost;
  }

  private writeFaces(list: readonly CutFace[]): AxisTables {
    const { kernels } = this.field;
    const faces = this.arena.allocate(list.length * kernels.CUT_FACE_BYTES.value);
    const patches = new Map<Block, Address>();
    list.forEach((face, n) => {
      const [left, leftFlux] = this.sideOf(face, 0);
      const [right, rightFlux] = this.sideOf(face, 1);
      kernels.connectCutFace(faces, n, left, right, leftFlux, rightFlux);
      if (face.unshielded > 0) kernels.connectFarCells(faces, n, this.farSideOf(face, 0), this.farSideOf(face, 1));
      kernels.shieldCutFace(faces, n, face.unshielded, ...face.singly, face.doubly, ...face.distance);
      kernels.weighCutFace(faces, n, this.girthRatioOf(face, 0), this.girthRatioOf(face, 1));
      face.sides.forEach((cell, lane) => {
        if (!cell || !this.field.owns(cell.block)) return;
        const flux = kernels.excessFluxOf(faces, n, lane);
        if (isCut(cell)) kernels.connectCutCell(this.pairs, this.numberOf(cell), 2 * face.axis + 1 - lane, flux);
        else this.addPatch(patches, cell, face.axis, 1 - lane, flux);
      });
    });
    return { faces, faceCount: list.length, patches, openWalls: [] };
  }

  /** A regular cell's own sweep allows for the size of its ring. */
  private girthRatioOf({ sides, axis }: CutFace, lane: number): number {
    const { mesh } = this.field;
    const cell = sides[lane];
    return cell && isCut(cell) ? mesh.faceGirthOf(cell, 2 * axis + 1 - lane) / mesh.girthOf(cell) : 1;
  }

  private addPatch(patches: Map<Block, Address>, cell: Cell, axis: Axis, side: number, flux: Address): void {
    const { kernels, layout } = this.field;
    const table = patches.get(cell.block) ?? this.arena.filled(8 * layout.pencils(axis), 0);
    patches.set(cell.block, table);
    const at = unflatten(cell.slot, layout.shape);
    const [beside, above] = ACROSS[axis];
    kernels.selectAxis(axis);
    const patch = this.arena.allocate(kernels.PATCH_BYTES.value);
    kernels.definePatch(patch, table, at[axis] + side, at[beside], at[above], flux);
  }

  private openEdges(): void {
    for (const { number, cell } of this.known.values()) {
      this.axes.forEach(({ openWalls }, axis) => {
        const side = cell.shape.apertures.slice(2 * axis, 2 * axis + 2).indexOf(0);
        const partner = side >= 0 && this.field.mesh.neighbourOf(cell, axis as Axis, side);
        if (!partner) return;
        const [left, right] = (side === 0 ? [partner, cell] : [cell, partner]).map((one) => this.guests.addressOf(one));
        openWalls.push({ left, right, wallFlux: this.wallFluxOf(number) });
      });
    }
  }
}
