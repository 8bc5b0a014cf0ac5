import { convergenceIndexOf } from '../convergence-index.ts';

/** Coarse, medium and fine. */
export type Triple = [number, number, number];

export type Convergence = 'converging' | 'unchanged' | 'oscillating' | 'diverging';

export interface ErrorBar {
  /** On the finest mesh. */
  value: number;
  convergence: Convergence;
  /** The observed order, and Richardson's value for cells of no size. Only if it is converging. */
  order?: number;
  extrapolated?: number;
  /** The mesh's part of the uncertainty, in the value's own units. Absent if the meshes give no grounds for one. */
  gci?: number;
  /** The part that comes of stopping before the flow is quite steady. */
  settling: number;
  /** The bar is `value` ± this: the sum of the two parts. */
  uncertainty?: number;
}

/** Of the settling. A run ends far nearer to steady than its tolerance, but a change below this shows no order. */
const NOISE = 0.1;

/** `sizes` are the cells' sizes. Each of `values` may be `settling` from its own steady state. */
export function errorBarOf(values: Triple, sizes: Triple, settling: number): ErrorBar {
  const [coarse, medium, value] = values;
  const [first, second] = [medium - coarse, value - medium];
  const { index: gci, order, extrapolated } = convergenceIndexOf(values, sizes, NOISE * settling);
  const bar = { gci, settling, uncertainty: gci + settling };
  if (order !== undefined) return { value, convergence: 'converging', order, extrapolated, ...bar };
  // A last change that is lost in the settling has no sign or order to speak of.
  if (Math.abs(second) <= settling) return { value, convergence: 'unchanged', ...bar };
  return { value, convergence: first * second < 0 ? 'oscillating' : 'diverging', settling };
}
