import { subtract, type Vec3 } from '../../case/vector.ts';
import { STATE_BYTES } from '../../kernels/block-layout.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address } from '../../kernels/kernels.ts';
import type { Cell } from '../../mesh/mesh.ts';
import { faceCentroidOf, stencilOf } from '../../mesh/wall-stencil.ts';
import type { Field } from '../field.ts';
import type { RemoteCells } from '../remote-cells.ts';
import type { Stage } from '../splitting.ts';
import type { FaceSide, WallTables } from './wall-tables.ts';

/** Those of a cut cell, and then those of its image beyond a reflective side. */
type Mirroring = [view: Address, wallFlux: Address, imageView: Address, imageWallFlux: Address];

/** What the second-order wall adds to the wall's tables: a slope for each cut cell, and its view of each face. */
export class SecondOrderWall {
  private readonly field: Field;
  private readonly tables: WallTables;
  private readonly slopes: Address;
  private readonly centreCells: Address[];
  private readonly axes: { links: Address; mirrorings: Mirroring[] }[];

  constructor(field: Field, arena: Arena, remoteCells: RemoteCells, tables: WallTables) {
    this.field = field;
    this.tables = tables;
    this.slopes = arena.filled((tables.count / 2) * field.kernels.SLOPE_PAIR_BYTES.value, 0);
    this.centreCells = tables.records.map(() => remoteCells.spareCell());
    for (let n = 0; n < tables.count; n += 2) this.writePair(arena, remoteCells, n);
    const noView = arena.filled(2 * STATE_BYTES, 0);
    this.axes = tables.axes.map(({ sides }) => this.linkFaces(arena, sides, noView));
  }

  /** `dtOverSpacing` are Δt/Δx of the whole step. Leaves the stage's axis selected. */
  findFluxes(stage: Stage, dtOverSpacing: Vec3, fullDtOverDx: number): void {
    const { kernels } = this.field;
    const { pairs, count } = this.tables;
    const { axis, share, leads, isFirst } = stage;
    const dtOverDx = share * dtOverSpacing[axis];
    kernels.selectAxis(0);
    kernels.findSlopes(pairs, this.slopes, count, isFirst);
    if (isFirst) kernels.freezeSecondOrderWall(pairs, this.slopes, count, ...dtOverSpacing);
    kernels.findCentreStates(pairs, this.slopes, count);

    kernels.selectAxis(axis);
    kernels.findSecondOrderWallFluxes(pairs, this.slopes, count, dtOverDx, share < 1, ...leads);
    for (const mirroring of this.axes[axis].mirrorings) kernels.mirrorFaceView(...mirroring);
    const { faces, faceCount } = this.tables.axes[axis];
    kernels.findSecondOrderCutFluxes(faces, this.axes[axis].links, faceCount, dtOverDx, fullDtOverDx);
  }

  /** For the first `count` cut cells. */
  showCentres(count: number): void {
    this.field.kernels.showCentreStates(this.tables.pairs, this.slopes, count);
  }

  /** Axis 0 is selected. */
  findPressures(count: number, into: Address): void {
    const { kernels } = this.field;
    kernels.findSlopes(this.tables.pairs, this.slopes, count, true);
    kernels.findSecondOrderWallPressures(this.tables.pairs, this.slopes, count, into);
  }

  /** The shorter stencil is padded with the cell itself. */
  private writePair(arena: Arena, remoteCells: RemoteCells, first: number): void {
    const { kernels, mesh } = this.field;
    const records = this.tables.records.slice(first, first + 2);
    const stencils = records.map(({ cell }) => (cell ? stencilOf(mesh, cell) : []));
    const size = Math.max(stencils[0].length, stencils[1].length);
    const stencil = arena.allocate(size * kernels.NEIGHBOUR_BYTES.value);
    records.forEach(({ cell, address }, lane) => {
      const n = first + lane;
      kernels.defineSlopes(this.slopes, n, this.centreCells[n], stencil, size);
      for (let index = 0; index < size; index++) {
        const neighbour = stencils[lane].at(index);
        const state = neighbour ? remoteCells.addressOf(neighbour.cell) : address;
        kernels.defineNeighbour(this.slopes, n, index, state, ...(neighbour?.weight ?? [0, 0, 0]));
      }
      if (cell) this.placePoints(n, cell);
    });
  }

  private placePoints(n: number, cell: Cell): void {
    const { kernels, mesh } = this.field;
    const { apertures, centroid, wallCentroid } = cell.shape;
    const faces = apertures.map((aperture, face) =>
      aperture > 0 && face < 2 * mesh.grid.dimension ? faceCentroidOf(mesh, cell, face) : centroid,
    );
    const points: Vec3[] = [...faces, wallCentroid, [0.5, 0.5, 0.5]];
    points.forEach((point, index) => {
      kernels.placeCellPoint(this.slopes, n, index, ...subtract(point, centroid));
    });
  }

  private linkFaces(arena: Arena, faces: FaceSide[][], noView: Address): { links: Address; mirrorings: Mirroring[] } {
    const { kernels } = this.field;
    const links = arena.allocate(faces.length * kernels.FACE_LINK_BYTES.value);
    const mirrorings: Mirroring[] = [];
    faces.forEach((sides, n) => {
      const views = sides.map(({ record }, lane) =>
        record === undefined ? noView : kernels.faceViewOf(this.slopes, record, 1 - lane) >>> 0,
      );
      sides.forEach(({ record, state, wallFlux }, lane) => {
        const isCut = record !== undefined;
        kernels.linkSecondOrderFace(links, n, lane, isCut ? this.centreCells[record] : state, views[lane], isCut);
        if (isCut && !this.tables.records[record].cell) {
          mirrorings.push([views[1 - lane], sides[1 - lane].wallFlux, views[lane], wallFlux]);
        }
      });
    });
    return { links, mirrorings };
  }
}
