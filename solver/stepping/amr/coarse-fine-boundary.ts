import { type Axis, axesOf } from '../../base/vector.ts';
import { solvesResidual } from '../../case/setup.ts';
import { ACROSS } from '../../kernels/block-layout.ts';
import { CallList, GIVEN_LATER } from '../../kernels/call-list.ts';
import { Arena } from '../../kernels/heap.ts';
import type { Address } from '../../kernels/kernels.ts';
import { type Block, layerOf } from '../../mesh/tree/block-tree.ts';
import { firstRadiusOf } from '../../mesh/tree/grid.ts';
import type { Field } from '../field.ts';
import { HaloExchange } from '../halo-exchange.ts';
import type { WallMarks } from '../wall-marks.ts';
import { type CoarseFineFace, CoarseFineFaces } from './coarse-fine-faces.ts';

/** Where a fine block's low (0) or high (1) face meets a coarse block, from coarse cell (j0, k0) of the face on. */
interface BlockPair {
  fine: Block;
  coarse: Block;
  axis: Axis;
  side: number;
  j0: number;
  k0: number;
}

function blockPairsOn(field: Field, fineLevel: number): BlockPair[] {
  const { tree, grid } = field.mesh;
  const pairs: BlockPair[] = [];
  const own = field.ownBlocks(fineLevel);
  const near = field.communicator.size > 1 ? tree.blocksRound(fineLevel, own, field.ownBlocks(fineLevel - 1)) : own;
  for (const fine of near) {
    for (const axis of axesOf(grid.dimension)) {
      for (let side = 0; side < 2; side++) {
        if (tree.across(fine, axis, side) !== 'coarser') continue;
        const coarse = tree.coarserLeaf(fineLevel, tree.nodes.neighbourOf(fineLevel, fine.key, axis, side)) as Block;
        const [j0, k0] = ACROSS[axis].map((across) => (fine.index[across] & 1) * (grid.blockShape[across] >> 1));
        if (field.owns(fine) || field.owns(coarse)) pairs.push({ fine, coarse, axis, side, j0, k0 });
      }
    }
  }
  return pairs;
}

/** Everything that passes between a level and the next finer one: ghosts both ways, and refluxing. All collective. */
export class CoarseFineBoundary {
  private readonly field: Field;
  private readonly arena: Arena;
  private readonly coarse: CoarseFineFaces;
  private readonly fine: CoarseFineFaces;
  private readonly coarseStates: HaloExchange;
  private readonly fineStates: HaloExchange;
  private readonly registers: HaloExchange;
  private readonly averaging: CallList<'averageGhosts'>;
  /** At the start and at the end of the coarse step. */
  private readonly interpolating: CallList<'interpolateGhosts'>[];
  private readonly blending: CallList<'blendHalos'>;
  private readonly filling: CallList<'fillFineGhosts'>;
  private readonly refluxing: CallList<'reflux'>;
  private readonly refluxedBlocks: Block[] = [];
  private readonly copies = new Map<Block, Address[]>();
  private readonly marks: WallMarks;

  /** Only regular cells are refluxed here. */
  constructor(field: Field, coarseLevel: number, marks: WallMarks) {
    const { kernels } = field;
    this.marks = marks;
    this.field = field;
    this.arena = new Arena(field.heap);
    this.coarse = new CoarseFineFaces(field, this.arena);
    this.fine = new CoarseFineFaces(field, this.arena);
    this.coarseStates = new HaloExchange(field);
    this.fineStates = new HaloExchange(field);
    this.registers = new HaloExchange(field);
    this.averaging = new CallList(kernels, 'averageGhosts');
    this.interpolating = [0, 1].map(() => new CallList(kernels, 'interpolateGhosts'));
    this.blending = new CallList(kernels, 'blendHalos');
    this.filling = new CallList(kernels, 'fillFineGhosts');
    this.refluxing = new CallList(kernels, 'reflux');
    for (const pair of blockPairsOn(field, coarseLevel + 1)) {
      const coarseState = this.copyTo(this.coarseStates, pair.coarse, pair.fine.owner);
      const fineState = this.copyTo(this.fineStates, pair.fine, pair.coarse.owner);
      if (field.owns(pair.fine)) this.planFineSide(pair, coarseState);
      if (field.owns(pair.coarse)) this.planCoarseSide(pair, fineState);
    }
  }

  faceOf(block: Block, axis: Axis, side: number): CoarseFineFace | undefined {
    return this.coarse.find(block, axis, side) ?? this.fine.find(block, axis, side);
  }

  /** With both levels at the same time. */
  startCoarseStep(): void {
    this.fineStates.run();
    this.averaging.run();
    this.coarse.keepStartLayers();
    this.coarse.registers.clear();
    this.fine.registers.clear();
    this.interpolate(0);
  }

  endCoarseStep(): void {
    this.interpolate(1);
  }

  /** `share` of the way through the coarse step. */
  startFineStep(share: number): void {
    this.fine.keepStartLayers();
    this.blending.run(share);
  }

  /** For a residual, which is of one state: gives both levels their ghosts. */
  startResidual(): void {
    this.fineStates.run();
    this.averaging.run();
    this.coarseStates.run();
    this.filling.run();
    this.coarse.registers.clear();
    this.fine.registers.clear();
  }

  /** Once the fine level has caught up. Adds to `suspects` the blocks that it leaves not positive. */
  reflux(suspects: Set<Block>): void {
    this.registers.run();
    if (this.refluxing.run() === 0) return;
    for (const [n, block] of this.refluxedBlocks.entries()) if (this.refluxing.results[n]) suspects.add(block);
  }

  release(): void {
    this.arena.release();
  }

  private interpolate(end: number): void {
    this.coarseStates.run();
    this.interpolating[end].run();
  }

  private planFineSide({ fine, coarse, axis, side, j0, k0 }: BlockPair, coarseState: Address): void {
    const { layout } = this.field;
    const face = this.fine.add(fine, axis, side, this.marks.cutMaskOf(fine));
    const [width, height] = ACROSS[axis].map((across) => coarse.extent[across]);
    const place = [side, j0, k0, coarse.extent[axis], width, height] as const;
    if (solvesResidual(this.field.setup)) {
      this.filling.add(axis, face.startGhosts, coarseState, fine.address, face.layer & ~1, ...place);
    } else {
      const [before, after] = this.interpolating.map((calls) => {
        const ghosts = this.arena.allocate(layout.haloBytes(axis));
        calls.add(axis, ghosts, coarseState, ...place);
        return ghosts;
      });
      this.blending.add(axis, face.startGhosts, before, after, GIVEN_LATER);
    }
    if (!this.field.owns(coarse)) this.registers.send(coarse.owner, face.register, layout.registerBytes(axis));
  }

  private planCoarseSide({ fine, coarse, axis, side, j0, k0 }: BlockPair, fineState: Address): void {
    const { layout, mesh } = this.field;
    const mask = this.marks.cutMaskOf(coarse);
    const { layer, startGhosts, register } =
      this.coarse.find(coarse, axis, 1 - side) ?? this.coarse.add(coarse, axis, 1 - side, mask);
    // Means are of two layers, and the kernel takes the lower of each pair.
    const [near, far] = [0, 2].map((depth) => layerOf(fine, axis, side, depth) & ~1);
    this.averaging.add(axis, startGhosts, fineState, near, far, j0, k0);

    const fineRegister = this.fine.find(fine, axis, side)?.register ?? this.arena.allocate(layout.registerBytes(axis));
    if (!this.field.owns(fine)) this.registers.receive(fine.owner, fineRegister, layout.registerBytes(axis));
    const radius = firstRadiusOf(mesh.grid, coarse);
    const radiusWeight = axis === 1 && radius > 0 ? 1 + (0.5 - side) / (radius + layer) : 1;
    const [inwards, tilt] = [(2 * side - 1) * radiusWeight, axis === 0 ? radius : 0];
    const corrected = solvesResidual(this.field.setup) ? this.field.residualOf(coarse.address) : coarse.address;
    this.refluxing.add(axis, corrected, mask, layer, inwards, register, fineRegister, tilt, j0, k0);
    this.refluxedBlocks.push(coarse);
  }

  /** A block goes to a rank once, however many of its faces meet that rank's blocks. */
  private copyTo(exchange: HaloExchange, block: Block, reader: number): Address {
    const copies = this.copies.get(block) ?? [];
    this.copies.set(block, copies);
    copies[reader] ??= exchange.copyTo(block, reader, (bytes) => this.arena.allocate(bytes));
    return copies[reader];
  }
}
