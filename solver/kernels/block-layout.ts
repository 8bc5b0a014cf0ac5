import { AXES, type Axis, type Dimension, product, type Vec3 } from '../base/vector.ts';
import { VARIABLES } from '../gas/variables.ts';
import type { Kernels } from './kernels.ts';
import { INSTRUCTION_SETS } from './variants.ts';

/** A pair of doubles for every variable, as the wall's kernels hold a state. */
export const STATE_BYTES = 2 * Float64Array.BYTES_PER_ELEMENT * VARIABLES;

/** Without this, the variables of one cell would all fall in one set of the cache. */
const PADDING_BYTES = 64;

/** For each axis of a sweep, the axes that its pencils lie beside and above each other on. */
export const ACROSS: readonly (readonly [beside: Axis, above: Axis])[] = [
  [1, 2],
  [0, 2],
  [0, 1],
];

/** Where a block's values lie in the kernels' memory: the counterpart of `assembly/layout.ts`. */
export class BlockLayout {
  readonly shape: Vec3;
  readonly cells: number;
  readonly valueBytes: number;
  readonly variableStride: number;
  readonly blockBytes: number;
  private readonly vectorBytes: number;

  constructor(kernels: Kernels, shape: Vec3, dimension: Dimension, valueBytes: number) {
    this.valueBytes = valueBytes;
    this.vectorBytes = INSTRUCTION_SETS[kernels.instructionSet];
    this.shape = shape;
    this.cells = product(shape);
    // A pencil is a vector wide, so in 1D lines of NaN lie beside the real one.
    this.variableStride = this.cells * (dimension === 1 ? this.vectorBytes : valueBytes) + PADDING_BYTES;
    this.blockBytes = VARIABLES * this.variableStride;

    const strides = [valueBytes, valueBytes * shape[0], valueBytes * shape[0] * shape[1]];
    for (const axis of AXES) kernels.configureAxis(axis, strides[axis], shape[axis], axis < dimension ? 1 : 0);
    kernels.configureVariables(this.variableStride);
    kernels.selectAxis(0);
  }

  pencils(axis: Axis): number {
    const [beside, above] = ACROSS[axis];
    return Math.ceil((this.shape[beside] * this.valueBytes) / this.vectorBytes) * this.shape[above];
  }

  haloBytes(axis: Axis): number {
    return 2 * this.registerBytes(axis);
  }

  registerBytes(axis: Axis): number {
    return VARIABLES * this.vectorBytes * this.pencils(axis);
  }
}
