export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));
export const greatest = (values) => values.reduce((most, value) => Math.max(most, value), Number.NEGATIVE_INFINITY);
export const greatestSize = (values) => greatest(values.map(Math.abs));

/** The paper's L1, L2 and L∞: plain means over cells, whatever their size. */
export const normsOf = (errors) => [mean(errors.map(Math.abs)), rms(errors), greatestSize(errors)];

/** `count` values from `from` to `to`, with both ends. */
export const spaced = (from, to, count) =>
  Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));

/** The least-squares line through points [x, y]. */
export function fitLine(points) {
  const [meanX, meanY] = [0, 1].map((axis) => mean(points.map((point) => point[axis])));
  const slope = mean(points.map(([x, y]) => (x - meanX) * (y - meanY))) / mean(points.map(([x]) => (x - meanX) ** 2));
  const at = (x) => meanY + slope * (x - meanX);
  return { slope, at, residuals: points.map(([x, y]) => y - at(x)) };
}

/** Linear interpolation in points [x, y], where they first reach `x`. */
export function interpolate(points, x) {
  const after = points.findIndex((point, index) => index > 0 && point[0] >= x);
  const [[x0, y0], [x1, y1]] = after < 0 ? points.slice(-2) : points.slice(after - 1);
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** The order of convergence of each norm, between a grid and one of half its spacing. */
export const ordersOf = (coarse, fine) => coarse.map((norm, index) => Math.log2(norm / fine[index]));

/** What is left of `values` after a least-squares fit by the `shapes`, each a list as long as it (Gram–Schmidt). */
export function residualsOf(values, [shape, ...others]) {
  if (!shape) return values;
  const without = (list) => {
    const share = mean(list.map((value, n) => value * shape[n])) / rms(shape) ** 2;
    return list.map((value, n) => value - share * shape[n]);
  };
  return residualsOf(without(values), others.map(without));
}
