// Roache's grid-convergence index, by the procedure of Celik et al. (2008).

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

/** Roache's factors of safety: with an observed order, and with an assumed one. */
const SAFETY = { observed: 1.25, assumed: 3 };
/** The wall and shocks are of first order, so a higher one will not last, and does not narrow the bar. */
const LASTING_ORDER = 1;
/** The scheme's best. A change that falls faster has been cancelled by chance. */
const GREATEST_ORDER = 2;
/** Any slower, and the extrapolation is many times the change that it rests on. */
const LEAST_ORDER = 0.5;
/** Of the settling. A run ends far nearer to steady than its tolerance, but a change below this shows no order. */
const NOISE = 0.1;

/** The p for which f = f₀ + C·hᵖ has this ratio of its first change to its second, which rises with p. */
function orderOf(ratio: number, [coarse, medium, fine]: Triple): number {
  let [low, high] = [0, 64];
  while (high - low > 1e-12) {
    const p = (low + high) / 2;
    if (((coarse / medium) ** p - 1) / (1 - (fine / medium) ** p) < ratio) low = p;
    else high = p;
  }
  return low;
}

/** `sizes` are the cells' sizes. Each of `values` may be `settling` from its own steady state. */
export function errorBarOf(values: Triple, sizes: Triple, settling: number): ErrorBar {
  const [coarse, medium, value] = values;
  const [first, second] = [medium - coarse, value - medium];
  const ratio = sizes[1] / sizes[2];
  const errorAt = (order: number, change: number): number => change / (ratio ** order - 1);
  const change = Math.max(Math.abs(second), Math.abs(first) / (sizes[0] / sizes[1]) ** GREATEST_ORDER);
  const withIndex = (gci: number) => ({ gci, settling, uncertainty: gci + settling });

  const order = first * second > 0 ? orderOf(first / second, sizes) : 0;
  if (order >= LEAST_ORDER && Math.abs(first) > NOISE * settling) {
    const gci = SAFETY.observed * errorAt(Math.min(order, LASTING_ORDER), change);
    return { value, convergence: 'converging', order, extrapolated: value + errorAt(order, second), ...withIndex(gci) };
  }
  // A last change that is lost in the settling has no sign or order to speak of.
  if (Math.abs(second) <= settling) {
    return { value, convergence: 'unchanged', ...withIndex(SAFETY.assumed * errorAt(LASTING_ORDER, change)) };
  }
  return { value, convergence: first * second < 0 ? 'oscillating' : 'diverging', settling };
}
