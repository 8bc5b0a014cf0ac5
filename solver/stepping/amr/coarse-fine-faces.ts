import type { Axis } from '../../base/vector.ts';
import { CallList } from '../../kernels/call-list.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address } from '../../kernels/kernels.ts';
import { type Block, layerOf } from '../../mesh/tree/block-tree.ts';
import type { Field } from '../field.ts';
import { FluxRegisters } from './flux-registers.ts';

/** A face of one of this rank's blocks, with another level across it. */
export interface CoarseFineFace {
  /** The block's cells at the face. */
  layer: number;
  /** The other level's gas at the start of this block's step, on this block's cells. */
  startGhosts: Address;
  /** The gas of `layer` at that time. */
  startLayer: Address;
  /** Δt·F/Δx through the face, summed over the coarse step. */
  register: Address;
}

/** One level's faces at its boundary with another. */
export class CoarseFineFaces {
  readonly registers: FluxRegisters;
  private readonly keepingStart: CallList<'keepStartLayer'>;
  private readonly byBlock = new Map<Block, CoarseFineFace[]>();
  private readonly field: Field;
  private readonly arena: Arena;

  constructor(field: Field, arena: Arena) {
    this.field = field;
    this.arena = arena;
    this.registers = new FluxRegisters(field.kernels, arena);
    this.keepingStart = new CallList(field.kernels, 'keepStartLayer');
  }

  find(block: Block, axis: Axis, side: number): CoarseFineFace | undefined {
    return this.byBlock.get(block)?.[2 * axis + side];
  }

  add(block: Block, axis: Axis, side: number, cutMask: Address): CoarseFineFace {
    const { layout } = this.field;
    const face = {
      layer: layerOf(block, axis, side, 0),
      startGhosts: this.arena.filled(layout.haloBytes(axis), Number.NaN),
      startLayer: this.arena.allocate(layout.registerBytes(axis)),
      register: this.registers.allocate(layout.registerBytes(axis)),
    };
    this.keepingStart.add(axis, face.startLayer, block.address, face.layer, cutMask);
    const faces = this.byBlock.get(block) ?? [];
    faces[2 * axis + side] = face;
    this.byBlock.set(block, faces);
    return face;
  }

  /** As the level starts a step. */
  keepStartLayers(): void {
    this.keepingStart.run();
  }
}
