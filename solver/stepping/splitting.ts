import type { Scheme } from '../case/schema.ts';
import { type Axis, axesOf, type Dimension } from '../case/vector.ts';

export interface Stage {
  axis: Axis;
  /** Of the step. */
  share: number;
}

/** The sweeps of the even steps, and those of the odd steps. */
export function stagesOf(splitting: Scheme['splitting'], dimension: Dimension): [Stage[], Stage[]] {
  const forwards = axesOf(dimension).map((axis) => ({ axis, share: 1 }));
  if (splitting === 'godunov') return [forwards, forwards];
  if (splitting === 'alternating') return [forwards, [...forwards].reverse()];

  const halves = forwards.slice(0, -1).map(({ axis }) => ({ axis, share: 0.5 }));
  const strang = [...halves, forwards[dimension - 1], ...[...halves].reverse()];
  return [strang, strang];
}
