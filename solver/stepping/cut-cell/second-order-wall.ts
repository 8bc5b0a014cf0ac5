import { type Axis, subtract, type Vec3 } from '../../base/vector.ts';
import { mirrorSidesOf } from '../../case/setup.ts';
import { STATE_BYTES } from '../../kernels/block-layout.ts';
import type { Address } from '../../kernels/kernels.ts';
import { type Cell, isCut } from '../../mesh/mesh.ts';
import { type Neighbour, stencilOf } from '../../mesh/wall/wall-stencil.ts';
import type { Stage } from '../splitting.ts';
import { BoundaryImages } from './boundary-images.ts';
import type { FaceTable, WallContext } from './face-table.ts';
import type { FacetRecord } from './facet-table.ts';

/** What the second-order wall adds to the wall's tables: its cell's slopes for each facet, and its view of each face. */
export class SecondOrderWall {
  private readonly context: WallContext;
  private readonly tables: readonly FaceTable[];
  private readonly slopes: Address;
  private readonly centreCells: Address[];
  private readonly links: Address[];
  private readonly images: BoundaryImages;

  constructor(context: WallContext, tables: readonly FaceTable[]) {
    const { field, arena, remoteCells, facets } = context;
    this.context = context;
    this.tables = tables;
    this.images = new BoundaryImages(field, remoteCells);
    this.slopes = arena.filled((facets.count / 2) * field.kernels.SLOPE_PAIR_BYTES.value, 0);
    this.centreCells = facets.records.map(() => remoteCells.spareCell());
    for (let n = 0; n < facets.count; n += 2) this.writePair(n);
    const noView = arena.filled(2 * STATE_BYTES, 0);
    this.links = tables.map((table) => this.linkFaces(table, noView));
  }

  /** `dtOverSpacing` is that of the whole step. Leaves the stage's axis selected. */
  findWallFluxes({ axis, share, leads, isFirst }: Stage, dtOverSpacing: Vec3): void {
    const { kernels } = this.context.field;
    const { pairs, count } = this.context.facets;
    this.findSlopes(isFirst);
    if (isFirst) kernels.freezeSecondOrderWall(pairs, this.slopes, count, ...dtOverSpacing);
    kernels.findCentreStates(pairs, this.slopes, count);
    kernels.selectAxis(axis);
    kernels.findSecondOrderWallFluxes(pairs, this.slopes, count, share * dtOverSpacing[axis], share < 1, ...leads);
  }

  findFaceFluxes(axis: Axis, dtOverDx: number, fullDtOverDx: number): void {
    const { faces, list } = this.tables[axis];
    this.context.field.kernels.findSecondOrderCutFluxes(faces, this.links[axis], list.length, dtOverDx, fullDtOverDx);
  }

  /** For the first `count` cut cells. */
  showCentres(count: number): void {
    this.context.field.kernels.showCentreStates(this.context.facets.pairs, this.slopes, count);
  }

  findPressures(count: number, into: Address): void {
    const { field, facets } = this.context;
    this.findSlopes(true);
    field.kernels.findSecondOrderWallPressures(facets.pairs, this.slopes, count, into);
  }

  /** Leaves axis 0 selected. */
  private findSlopes(isFirst: boolean): void {
    const { field, facets } = this.context;
    this.images.fill();
    field.kernels.selectAxis(0);
    field.kernels.findSlopes(facets.pairs, this.slopes, facets.count, isFirst);
  }

  private addressOf({ cell, mirrors }: Neighbour): Address {
    let address = this.context.remoteCells.addressOf(cell);
    for (let side = 0; mirrors >> side; side++) if ((mirrors >> side) & 1) address = this.images.ghostOf(address, side);
    return address;
  }

  /** The shorter stencil is padded with the cell itself. */
  private writePair(first: number): void {
    const { field, arena, facets } = this.context;
    const { kernels, mesh } = field;
    const records = facets.records.slice(first, first + 2);
    const stencils = records.map(({ cell }): Neighbour[] =>
      cell ? stencilOf(mesh, cell, mirrorSidesOf(field.setup), !!field.setup.wallRules?.favoursNear) : [],
    );
    const size = Math.max(stencils[0].length, stencils[1].length);
    const stencil = arena.allocate(size * kernels.NEIGHBOUR_BYTES.value);
    records.forEach((record, lane) => {
      const n = first + lane;
      kernels.defineSlopes(this.slopes, n, this.centreCells[n], stencil, size);
      for (let index = 0; index < size; index++) {
        const neighbour = stencils[lane].at(index);
        const address = neighbour ? this.addressOf(neighbour) : record.address;
        const weight = neighbour?.weight ?? [0, 0, 0];
        kernels.defineNeighbour(this.slopes, n, index, address, weight[0], weight[1], weight[2]);
      }
      this.placePoints(n, record);
    });
  }

  private placePoints(n: number, { cell, facet }: FacetRecord): void {
    if (!cell) return;
    const { kernels, setup } = this.context.field;
    const { apertures, faceCentroids, centroid } = cell.shape;
    const faces = faceCentroids.map((point, face) =>
      apertures[face] > 0 && face < 2 * setup.dimension ? point : centroid,
    );
    const points: Vec3[] = [...faces, facet?.centroid ?? centroid, [0.5, 0.5, 0.5]];
    points.forEach((point, index) => {
      kernels.placeCellPoint(this.slopes, n, index, ...subtract(point, centroid));
    });
  }

  /** The gas at a cell's face, and after it the rise of the flux from the facets that shield that face. */
  private viewOf({ beforeFaces }: FaceTable, cell: Cell, face: number): Address {
    const { field, arena, facets } = this.context;
    const views = facets.shieldersOf(cell, face).map(({ record, share }) => ({
      address: field.kernels.faceViewOf(this.slopes, record, face & 1) >>> 0,
      share,
    }));
    if (views.length === 1) return views[0].address;
    const view = arena.allocate(2 * STATE_BYTES);
    beforeFaces.mean(views.slice(0, 1), view);
    beforeFaces.mean(
      views.map(({ address, share }) => ({ address: address + STATE_BYTES, share })),
      view + STATE_BYTES,
    );
    return view;
  }

  private linkFaces(table: FaceTable, noView: Address): Address {
    const { field, arena, facets } = this.context;
    const links = arena.allocate(table.list.length * field.kernels.FACE_LINK_BYTES.value);
    table.list.forEach(({ sides, axis }, n) => {
      const views = sides.map((cell, lane) =>
        cell && isCut(cell) ? this.viewOf(table, cell, 2 * axis + 1 - lane) : noView,
      );
      sides.forEach((cell, lane) => {
        const { state, isMirror } = table.sides[n][lane];
        if (isMirror) {
          views[lane] = table.beforeFaces.mirrored(views[1 - lane], 1, arena.allocate(2 * STATE_BYTES));
          table.beforeFaces.mirrored(views[1 - lane] + STATE_BYTES, -1, views[lane] + STATE_BYTES);
        }
        const centre = cell && isCut(cell) ? this.centreCells[facets.recordsOf(cell)[0]] : state;
        field.kernels.linkSecondOrderFace(links, n, lane, centre, views[lane], views[lane] !== noView);
      });
    });
    return links;
  }
}
