import type { Scheme } from '../case/schema.ts';
import type { Axis, Dimension } from '../case/vector.ts';

export interface Stage {
  axis: Axis;
  /** Of the step. */
  share: number;
}

/**
 * In 3D, x goes in the middle. Ahead of a body in a stream along x, that sweep compresses and the other two expand;
 * with one on each side of it, a step ends near the mean of its stages and not at their lowest pressure.
 */
const ORDERS: Record<Dimension, Axis[]> = { 1: [0], 2: [1, 0], 3: [1, 0, 2] };

/** The sweeps of the even steps, and those of the odd steps. */
export function stagesOf(splitting: Scheme['splitting'], dimension: Dimension): [Stage[], Stage[]] {
  const forwards = ORDERS[dimension].map((axis) => ({ axis, share: 1 }));
  if (splitting === 'godunov') return [forwards, forwards];
  if (splitting === 'alternating') return [forwards, [...forwards].reverse()];

  const halves = forwards.slice(0, -1).map(({ axis }) => ({ axis, share: 0.5 }));
  const strang = [...halves, forwards[dimension - 1], ...[...halves].reverse()];
  return [strang, strang];
}
