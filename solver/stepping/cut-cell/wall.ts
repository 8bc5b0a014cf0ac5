import type { Axis, Vec3 } from '../../case/vector.ts';
import { Arena } from '../../kernels/heap.ts';
import type { Address } from '../../kernels/kernels.ts';
import type { Block } from '../../mesh/block-tree.ts';
import { cutFacesOf } from '../../mesh/cut-faces.ts';
import type { Cell } from '../../mesh/mesh.ts';
import type { Field } from '../field.ts';
import { RemoteCells } from '../remote-cells.ts';
import type { Stage } from '../splitting.ts';
import { Merging } from './merging.ts';
import { SecondOrderWall } from './second-order-wall.ts';
import { WallTables } from './wall-tables.ts';

/** The cut-cell half of a sweep of the finest level. It comes before and after the regular half. */
export class Wall {
  /** This rank's cut cells, block by block. */
  readonly cells: Cell[];
  /** This rank's faces that the wall covers wholly from both sides. */
  readonly enclosedFaces: number;
  private readonly field: Field;
  private readonly blocks: Block[];
  private readonly remoteCells: RemoteCells;
  private readonly tables: WallTables;
  private readonly secondOrder: SecondOrderWall | undefined;
  private readonly mergings: Merging[];
  private readonly pressureArray: Address;
  /** Of `cells`, in cells, for an axisymmetric flow; otherwise 0. */
  private readonly radii: Address = 0;

  /** Collective. */
  constructor(field: Field) {
    const { mesh, setup, communicator } = field;
    const { finestLevel } = mesh.grid;
    const arena = new Arena(field.heap);
    const mirrorSides = setup.boundaries.map((boundary) => boundary === 'reflective');
    const faces = cutFacesOf(mesh, communicator.rank, mirrorSides);

    this.field = field;
    this.blocks = field.ownBlocks(finestLevel).filter((block) => mesh.shapesOf(block));
    this.cells = this.blocks.flatMap((block) => mesh.cutCellsIn(block));
    this.enclosedFaces = faces
      .flat()
      .filter(({ isEnclosed, sides }) => isEnclosed && field.owns(((sides[0] ?? sides[1]) as Cell).block)).length;
    this.remoteCells = new RemoteCells(field, arena, finestLevel);
    this.tables = new WallTables(field, arena, this.remoteCells, this.cells, faces);
    if (setup.scheme.wallOrder === 2)
      this.secondOrder = new SecondOrderWall(field, arena, this.remoteCells, this.tables);
    this.remoteCells.connect();
    this.mergings = faces.map((list) => new Merging(field, arena, list));
    this.pressureArray = arena.allocate(8 * (this.cells.length + 1));
    if (setup.axisymmetric) {
      const radii = [...this.cells.map(({ at, shape }) => at[1] + shape.centroid[1]), 1];
      this.radii = arena.allocate(8 * radii.length);
      field.heap.doublesAt(this.radii, radii.length).set(radii);
    }
  }

  fluxOverridesOf(block: Block, axis: Axis): Address {
    return this.tables.axes[axis].overrides.get(block) ?? 0;
  }

  /** Collective. Finds the stabilised fluxes and the cut cells' new states. `dtOverSpacing` are Δt/Δx of the whole step. */
  beforeSweep(stage: Stage, dtOverSpacing: Vec3, fullDtOverDx: number): void {
    const { axis, share } = stage;
    this.remoteCells.refresh();
    this.fillImages();
    if (this.secondOrder) this.secondOrder.findFluxes(stage, dtOverSpacing, fullDtOverDx);
    else this.findFluxes(stage, share * dtOverSpacing[axis], fullDtOverDx);
    this.field.kernels.advanceCutCells(
      this.tables.pairs,
      this.cells.length,
      share * dtOverSpacing[axis],
      axis === 1 ? this.radii : 0,
    );
    this.secondOrder?.showCentres(this.cells.length);
  }

  /** Collective. Adds to `suspects` the blocks that may hold a cell that is not positive. */
  afterSweep(axis: Axis, suspects: Set<Block>): void {
    if (this.field.kernels.storeCutCells(this.tables.pairs, this.cells.length)) {
      for (const block of this.blocks) suspects.add(block);
    }
    this.mergings[axis].apply(suspects);
  }

  /** Collective. The pressure on the wall in each of `cells`, for as long as nothing is allocated. */
  pressures(): Float64Array {
    const { kernels, heap } = this.field;
    if (this.secondOrder) this.remoteCells.refresh();
    kernels.selectAxis(0);
    if (this.secondOrder) this.secondOrder.findPressures(this.cells.length, this.pressureArray);
    else kernels.findWallPressures(this.tables.pairs, this.cells.length, this.pressureArray);
    return heap.doublesAt(this.pressureArray, this.cells.length);
  }

  /** Leaves the stage's axis selected. */
  private findFluxes({ axis, isFirst }: Stage, dtOverDx: number, fullDtOverDx: number): void {
    const { kernels } = this.field;
    const { pairs, count, axes } = this.tables;
    if (isFirst) {
      kernels.selectAxis(0);
      kernels.freezeWallStates(pairs, count);
    }
    kernels.selectAxis(axis);
    kernels.findWallFluxes(pairs, count);
    for (const { left, right, wallFlux } of axes[axis].openWalls) kernels.openWall(left, right, wallFlux);
    kernels.findCutFluxes(axes[axis].faces, axes[axis].faceCount, dtOverDx, fullDtOverDx);
  }

  private fillImages(): void {
    const { kernels, boundaries } = this.field;
    for (const { ghost, cell, side } of this.tables.images) {
      const { kind, outwards, heldCell } = boundaries[side];
      kernels.selectAxis(side >> 1);
      kernels.fillBoundaryCell(ghost, cell, kind, outwards, heldCell);
    }
  }
}
