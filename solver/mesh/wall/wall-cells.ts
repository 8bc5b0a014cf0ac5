import { add, perAxis, product, type Vec3 } from '../../base/vector.ts';
import { FACES, WHOLE_CELL } from '../../geometry/cutting/piece.ts';
import type { Block, BlockTree } from '../tree/block-tree.ts';
import { idOf, MOST_PIECES, placeOfId } from '../tree/cell-id.ts';
import { faceAreasAt, firstCellOf, radiusWeightAt } from '../tree/grid.ts';
import { flatten, unflatten } from '../tree/nodes.ts';
import { type Site, sitesAcross } from './adjacency.ts';
import { type CutPiece, closedFacets, cutPieceOf, type RadiusWeight, stripsOf } from './cut-piece.ts';
import { type BlockShapes, type CutShape, type Link, REGULAR, SOLID } from './cut-shape.ts';
import { sharedFaces } from './shared-faces.ts';
import type { WallGeometry } from './wall-geometry.ts';

const WHOLE = [cutPieceOf(WHOLE_CELL[0], () => 1, [1, 1, 1])];
const NO_GAS: CutPiece[] = [];

/** Cuts the blocks at the wall when they are first asked for, and links each piece to its neighbours on any level. */
export class WallCells {
  /** Of the skeleton alone. The flow changes no block near the wall. */
  readonly tree: BlockTree;
  private readonly geometry: WallGeometry;
  private readonly cuts = new Map<Block, CutPiece[][]>();
  private readonly shapes = new Map<Block, BlockShapes>();

  constructor(tree: BlockTree, geometry: WallGeometry) {
    this.tree = tree;
    this.geometry = geometry;
  }

  /** Undefined for a block of regular cells. */
  shapesOf({ level, key, atWall }: Block): BlockShapes | undefined {
    const block = atWall && this.tree.leaf(level, key);
    if (!block) return undefined;
    const shapes = this.shapes.get(block) ?? this.assemble(block);
    this.shapes.set(block, shapes);
    return shapes;
  }

  /** Makes pieces solid. No gas that stays may be linked to them. */
  fill(ids: readonly number[]): void {
    for (const id of [...ids].sort((a, b) => b - a)) {
      const { level, key, hostSlot, number } = placeOfId(this.tree.grid, id);
      const cut = this.cutOf(this.tree.leaf(level, key) as Block);
      const rest = cut[hostSlot].filter((_, each) => each !== number);
      cut[hostSlot] = rest.length > 0 ? rest : NO_GAS;
    }
    this.shapes.clear();
  }

  private cutOf(block: Block): CutPiece[][] {
    const known = this.cuts.get(block);
    if (known) return known;
    const { grid } = this.tree;
    const cut = new Array<CutPiece[]>(product(grid.blockShape)).fill(NO_GAS);
    const first = firstCellOf(grid, block);
    const faceAreas = faceAreasAt(grid, block.level);
    this.geometry.cut(block).forEach((pieces, index) => {
      if (pieces.length === 0) return;
      const within = unflatten(index, block.extent);
      const row = first[1] + within[1];
      cut[flatten(within, grid.blockShape)] =
        pieces === WHOLE_CELL
          ? WHOLE
          : pieces.slice(0, MOST_PIECES).map((piece) => {
              const ring = radiusWeightAt(grid, block.level, row + piece.centroid[1]);
              return cutPieceOf(
                piece,
                this.weightsIn(row, piece.centroid),
                perAxis((axis) => ring * faceAreas[axis]),
              );
            });
    });
    this.cuts.set(block, cut);
    return cut;
  }

  private weightsIn(row: number, centroid: Vec3): RadiusWeight {
    return this.tree.grid.axisymmetric ? (point) => (row + point[1]) / (row + centroid[1]) : () => 1;
  }

  private piecesAt({ block, slot }: Site): CutPiece[] {
    return block.atWall ? this.cutOf(block)[slot] : WHOLE;
  }

  private assemble(block: Block): BlockShapes {
    const { grid } = this.tree;
    const first = firstCellOf(grid, block);
    const cut = this.cutOf(block);
    const mayBeIrregular = this.cellsBesideIrregular(block);
    const shapes = new Array<CutShape>(cut.length).fill(SOLID);
    const secondSlots = new Map<number, number>();
    cut.forEach((pieces, slot) => {
      if (pieces === WHOLE) shapes[slot] = REGULAR;
      if (pieces === NO_GAS || (pieces === WHOLE && !mayBeIrregular[slot])) return;
      const site = { block, slot, at: add(first, unflatten(slot, grid.blockShape)) };
      if (pieces === WHOLE && this.isRegular(site)) return;
      const [largest, ...others] = this.linked(site);
      shapes[slot] = largest;
      if (others.length > 0) secondSlots.set(slot, shapes.push(...others) - others.length);
    });
    return { shapes, secondSlots };
  }

  /** A quick sieve, which passes every cell for which `isRegular` could be false. */
  private cellsBesideIrregular(block: Block): Uint8Array {
    const { blockShape, dimension } = this.tree.grid;
    const cut = this.cutOf(block);
    const found = new Uint8Array(cut.length);
    for (const face of FACES.slice(0, 2 * dimension)) {
      const axis = (face >> 1) as 0 | 1 | 2;
      const stride = [1, blockShape[0], blockShape[0] * blockShape[1]][axis];
      const next = this.tree.across(block, axis, face & 1);
      const isPlain = next === 'boundary' || (typeof next !== 'string' && !next.atWall);
      const beyond =
        isPlain || typeof next === 'string' ? undefined : { cut: this.cutOf(next), last: next.extent[axis] - 1 };
      for (let slot = 0; slot < cut.length; slot++) {
        if (cut[slot] !== WHOLE) continue;
        const layer = Math.floor(slot / stride) % blockShape[axis];
        const isOutermost = layer === (face & 1 ? block.extent[axis] - 1 : 0);
        if (isOutermost && isPlain) continue;
        const pieces = isOutermost
          ? beyond?.cut[slot + ((face & 1 ? 0 : beyond.last) - layer) * stride]
          : cut[slot + (face & 1 ? stride : -stride)];
        if (pieces?.length !== 1 || pieces[0].openings[face ^ 1].area < 1) found[slot] = 1;
      }
    }
    return found;
  }

  /**
   * The regular sweep gives a cell one flux on each face, and reads one state beyond it. So a whole cell is regular only
   * if each face is wholly open, to a cell that is not split or to finer cells that are regular themselves.
   */
  private isRegular(site: Site): boolean {
    const { dimension } = this.tree.grid;
    return FACES.slice(0, 2 * dimension).every((face) => {
      const sites = sitesAcross(this.tree, site, face);
      if (!sites) return true;
      if (sites.length === 0) return false;
      if (sites[0].block.level > site.block.level) {
        const isRegular = ({ block, slot }: Site): boolean =>
          (this.shapesOf(block)?.shapes[slot] ?? REGULAR) === REGULAR;
        return sites.length === 2 ** (dimension - 1) && sites.every(isRegular);
      }
      const pieces = this.piecesAt(sites[0]);
      const area = pieces.length === 1 ? pieces[0].openings[face ^ 1].area : 0;
      return sites[0].block.level < site.block.level ? area > 0 : area === 1;
    });
  }

  private linked(site: Site): CutShape[] {
    const { grid } = this.tree;
    const pieces = this.piecesAt(site);
    const links = pieces.map((): Link[] => []);
    const weights = pieces.map(({ centroid }) => this.weightsIn(site.at[1], centroid));
    const addLink = (number: number, face: number, to: number | undefined, area: number, y: number): void => {
      const weightedArea = area * weights[number]([0, face >> 1 === 1 ? face & 1 : y, 0]);
      links[number].push({ face, to, area, weightedArea });
    };

    for (const face of FACES.slice(0, 2 * grid.dimension)) {
      const sites = sitesAcross(this.tree, site, face);
      pieces.forEach(({ openings: { [face]: opening } }, number) => {
        if (!sites && opening.area > 0) addLink(number, face, undefined, opening.area, opening.centroid[1]);
      });
      for (const next of sites ?? []) {
        const others = this.piecesAt(next);
        const step = next.block.level - site.block.level;
        const finer = step > 0 ? next : site;
        const corner = step === 0 ? undefined : perAxis((axis) => (axis < grid.dimension ? finer.at[axis] & 1 : -1));
        const to = (number: number): number => idOf(grid, next.block, next.slot, number);
        if (step > 0 || (step === 0 && face & 1)) {
          const scale = 2 ** (step * (1 - grid.dimension));
          for (const { own, other, area, centroid } of sharedFaces(pieces, face, others, corner)) {
            addLink(own, face, to(other), scale * area, corner ? (corner[1] + centroid[1]) / 2 : centroid[1]);
          }
        } else {
          for (const { own, other, area, centroid } of sharedFaces(others, face ^ 1, pieces, corner)) {
            addLink(other, face, to(own), area, centroid[1]);
          }
        }
      }
    }
    return pieces.map((piece, number) => this.shapeOf(site, piece, number, links[number]));
  }

  private shapeOf({ slot, at }: Site, piece: CutPiece, number: number, links: Link[]): CutShape {
    const { dimension, axisymmetric } = this.tree.grid;
    const { volume, centroid, openings, wallArea, walls } = piece;
    const apertures = FACES.map((face) => (face < 2 * dimension ? 0 : volume));
    // A ring's outer side is larger than its inner, with no wall to account for it.
    const total: Vec3 = [0, axisymmetric ? volume / (at[1] + centroid[1]) : 0, 0];
    for (const { face, area, weightedArea } of links) {
      apertures[face] += area;
      total[face >> 1] += face & 1 ? -weightedArea : weightedArea;
    }
    const { facets, unclosedArea } = closedFacets(piece, total);
    const { clear, stripLengths } = stripsOf(piece, apertures);
    return {
      volumeFraction: volume,
      centroid,
      apertures,
      faceCentroids: openings.map((opening) => opening.centroid),
      links,
      facets,
      clear,
      stripLengths,
      wallArea,
      unclosedArea,
      walls,
      hostSlot: slot,
      number,
    };
  }
}
