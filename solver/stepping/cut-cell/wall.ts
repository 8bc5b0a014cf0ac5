import type { Axis, Vec3 } from '../../base/vector.ts';
import { mirrorSidesOf } from '../../case/setup.ts';
import { Arena } from '../../kernels/heap.ts';
import type { Address } from '../../kernels/kernels.ts';
import { type Cell, isCut } from '../../mesh/mesh.ts';
import type { Block } from '../../mesh/tree/block-tree.ts';
import { isWedged } from '../../mesh/wall/cracks.ts';
import { type CutFace, cutFacesOf, isEnclosed, needsMerging } from '../../mesh/wall/cut-faces.ts';
import { isAtFootOfRamp } from '../../mesh/wall/ramps.ts';
import { neighbourhoodOf, widenedRound } from '../../mesh/wall/small-cells.ts';
import type { Field } from '../field.ts';
import { RemoteCells } from '../remote-cells.ts';
import type { Stage } from '../splitting.ts';
import type { WallMarks } from '../wall-marks.ts';
import { FaceTable } from './face-table.ts';
import { FacetTable } from './facet-table.ts';
import { Merging } from './merging.ts';
import { type OpenEdge, openEdgesOf } from './open-edges.ts';
import { SecondOrderWall } from './second-order-wall.ts';
import { WallReflux } from './wall-reflux.ts';

/** The cut-cell half of a sweep of one level. It comes before and after the regular half. */
export class Wall {
  /** This rank's cut cells, block by block. */
  readonly cells: Cell[];
  readonly facets: FacetTable;
  readonly reflux: WallReflux;
  /** This rank's faces that the wall covers wholly from both sides. */
  readonly enclosedFaces: number;
  private readonly field: Field;
  private readonly level: number;
  private readonly blocks: Block[];
  private readonly remoteCells: RemoteCells;
  private readonly tables: FaceTable[];
  private readonly openEdges: OpenEdge[][];
  private readonly secondOrder: SecondOrderWall | undefined;
  private readonly mergings: Merging[];
  private readonly pressureArray: Address;
  private readonly standIns: [record: number, standIn: number][];
  /** Of `cells`, in cells, for an axisymmetric flow; otherwise 0. */
  private readonly radii: Address = 0;

  /** Collective. */
  constructor(field: Field, level: number, marks: WallMarks) {
    const { mesh, setup, heap } = field;
    const arena = new Arena(heap);
    const near = field.ownBlocks(level).filter(({ nearWall }) => nearWall);
    const faces = cutFacesOf(mesh, near, mirrorSidesOf(setup));
    const met = faces.flat().flatMap(({ sides }) => sides.filter((cell): cell is Cell => !!cell && isCut(cell)));

    this.field = field;
    this.level = level;
    this.blocks = near.filter(({ atWall }) => atWall);
    this.cells = this.blocks.flatMap((block) => mesh.cutCellsIn(block));
    this.enclosedFaces = faces.flat().filter((face) => isEnclosed(face) && this.keeperOf(face)).length;
    this.remoteCells = new RemoteCells(field, arena);
    this.facets = new FacetTable(field, arena, this.remoteCells, this.cells, met);
    const context = { field, level, arena, remoteCells: this.remoteCells, facets: this.facets, marks };
    this.tables = faces.map((list, axis) => new FaceTable(context, axis as Axis, list, this.cells));
    this.openEdges = faces.map((_, axis) => openEdgesOf(context, axis as Axis));
    if (setup.scheme.wallOrder === 2) this.secondOrder = new SecondOrderWall(context, this.tables);
    this.remoteCells.connect();
    this.mergings = faces.map((list, axis) => new Merging(field, arena, this.neighbourhoods(list, axis as Axis)));
    this.reflux = new WallReflux(context, this.tables);
    this.pressureArray = arena.allocate(8 * this.facets.count);
    this.standIns = this.facets.standIns();
    if (setup.axisymmetric) {
      const radii = [...this.cells.map(({ at, shape }) => at[1] + shape.centroid[1]), 1];
      this.radii = arena.allocate(8 * radii.length);
      heap.doublesAt(this.radii, radii.length).set(radii);
    }
  }

  /** Collective. */
  connectToFiner(finer: Wall | undefined): void {
    if (finer) this.reflux.connect(finer.reflux);
  }

  /** Collective. Finds the stabilised fluxes and the cut cells' new states. `dtOverSpacing` is that of the whole step. */
  beforeSweep(stage: Stage, dtOverSpacing: Vec3, fullDtOverDx: number): void {
    const { kernels } = this.field;
    const { axis, share } = stage;
    const dtOverDx = share * dtOverSpacing[axis];
    const table = this.tables[axis];
    this.remoteCells.refresh();
    table.images.fill();

    if (this.secondOrder) this.secondOrder.findWallFluxes(stage, dtOverSpacing);
    else this.findWallFluxes(stage);
    table.beforeFaces.find();

    if (this.secondOrder) this.secondOrder.findFaceFluxes(axis, dtOverDx, fullDtOverDx);
    else kernels.findCutFluxes(table.faces, table.list.length, dtOverDx, fullDtOverDx);
    table.afterFaces.find();
    this.reflux.record(axis, dtOverDx);

    kernels.advanceCutCells(this.facets.pairs, this.cells.length, dtOverDx, axis === 1 ? this.radii : 0);
    this.secondOrder?.showCentres(this.cells.length);
  }

  /** Collective. Adds to `suspects` the blocks that may hold a cell that is not positive. */
  afterSweep(axis: Axis, suspects: Set<Block>): void {
    if (this.field.kernels.storeCutCells(this.facets.pairs, this.cells.length)) {
      for (const block of this.blocks) suspects.add(block);
    }
    this.mergings[axis].apply(suspects);
  }

  /** Collective. The pressure on each of this rank's records of `facets`, for as long as nothing is allocated. */
  pressures(): Float64Array {
    const { kernels, heap } = this.field;
    const { pairs, count, ownCount } = this.facets;
    this.remoteCells.refresh();
    kernels.selectAxis(0);
    if (this.secondOrder) this.secondOrder.findPressures(count, this.pressureArray);
    else kernels.findWallPressures(pairs, count, this.pressureArray);
    const pressures = heap.doublesAt(this.pressureArray, count);
    for (const [record, standIn] of this.standIns) pressures[record] = pressures[standIn];
    return pressures.subarray(0, ownCount);
  }

  /** A face is answered for by its first cut cell of this level. Undefined unless that is this rank's. */
  private keeperOf({ sides }: CutFace): Cell | undefined {
    const cell = sides.find((each) => each && isCut(each) && each.block.level === this.level);
    return cell && this.field.owns(cell.block) ? cell : undefined;
  }

  /** Each starts with another of this rank's cells. */
  private neighbourhoods(faces: readonly CutFace[], axis: Axis): Cell[][] {
    const { mesh, setup } = this.field;
    const seeds = new Map(this.cells.filter(({ shape }) => isWedged(shape, axis)).map((cell) => [cell, [cell]]));
    const meetsRamps = setup.scheme.wallOrder === 2 && setup.wallRules?.mergesAtRamps;
    for (const face of faces) {
      const isStiff = needsMerging(face) || (meetsRamps && isAtFootOfRamp(mesh, face, setup.ambient.velocity));
      const keeper = isStiff && this.keeperOf(face);
      if (keeper) seeds.set(keeper, [...(seeds.get(keeper) ?? [keeper]), ...face.sides.filter((cell) => !!cell)]);
    }
    const isSmall = (cell: Cell): boolean => cell.shape.volumeFraction < (setup.scheme.mergeBelow ?? 0);
    return [
      ...[...seeds].map(([seed, cells]) => widenedRound(mesh, seed, cells)),
      ...this.cells.filter((cell) => isSmall(cell) && !seeds.has(cell)).map((cell) => neighbourhoodOf(mesh, cell)),
    ];
  }

  /** Leaves the stage's axis selected. */
  private findWallFluxes({ axis, isFirst }: Stage): void {
    const { kernels } = this.field;
    const { pairs, count } = this.facets;
    if (isFirst) {
      kernels.selectAxis(0);
      kernels.freezeWallStates(pairs, count);
    }
    kernels.selectAxis(axis);
    kernels.findWallFluxes(pairs, count);
    for (const edge of this.openEdges[axis]) kernels.openWall(...edge);
  }
}
