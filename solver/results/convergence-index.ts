// Roache's grid-convergence index, by the procedure of Celik et al. (2008). A study's bars and a run's bands are both of it.

/** Roache's factors of safety: with an observed order, and with an assumed one. */
const SAFETY = { observed: 1.25, assumed: 3 };
/** The wall and shocks are of first order, so a higher one will not last, and does not narrow the index. */
const LASTING_ORDER = 1;
/** The scheme's best. A change that falls faster has been cancelled by chance. */
const GREATEST_ORDER = 2;
/** Any slower, and the extrapolation is many times the change that it rests on. */
const LEAST_ORDER = 0.5;

export interface ConvergenceIndex {
  /** How far the finest mesh's value may be from that for cells of no size. */
  index: number;
  /** Only if three meshes show the value converging. */
  order?: number;
  /** Richardson's value for cells of no size. With no observed order it takes the scheme's best. */
  extrapolated: number;
}

/** The p for which f = f₀ + C·hᵖ has this ratio of its first change to its second, which rises with p. */
function orderOf(ratio: number, [coarse, medium, fine]: number[]): number {
  let [low, high] = [0, 64];
  while (high - low > 1e-12) {
    const p = (low + high) / 2;
    if (((coarse / medium) ** p - 1) / (1 - (fine / medium) ** p) < ratio) low = p;
    else high = p;
  }
  return low;
}

/**
 * From two or more `values`, coarsest first, of which the last three count. By default each mesh halves the last one's
 * cells. A first change below `noise` shows no order.
 */
export function convergenceIndexOf(
  values: number[],
  cellSizes = values.map((_, n) => 2 ** -n),
  noise = 0,
): ConvergenceIndex {
  const [fine, medium, coarse = medium] = values.toReversed();
  const sizes = cellSizes.slice(-3);
  const [fineSize, mediumSize, coarseSize = mediumSize] = sizes.toReversed();
  const [first, second] = [medium - coarse, fine - medium];
  const errorAt = (order: number, change: number): number => change / ((mediumSize / fineSize) ** order - 1);
  const change = Math.max(Math.abs(second), Math.abs(first) / (coarseSize / mediumSize) ** GREATEST_ORDER);

  const order = first * second > 0 && Math.abs(first) > noise ? orderOf(first / second, sizes) : 0;
  if (order < LEAST_ORDER)
    return {
      index: SAFETY.assumed * errorAt(LASTING_ORDER, change),
      extrapolated: fine + errorAt(GREATEST_ORDER, second),
    };
  const index = SAFETY.observed * errorAt(Math.min(order, LASTING_ORDER), change);
  return { index, order, extrapolated: fine + errorAt(order, second) };
}
