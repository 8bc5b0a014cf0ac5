import { type Axis, type Dimension, perAxis, type Vec3 } from '../base/vector.ts';
import type { Scheme } from '../case/schema.ts';

export interface Stage {
  axis: Axis;
  /** Of the step. */
  share: number;
  isFirst: boolean;
  /** By the middle of this sweep, how far past the middle of the step each axis has been swept. */
  leads: Vec3;
}

/**
 * In 3D, x goes in the middle. Ahead of a body in a stream along x, that sweep compresses and the other two expand;
 * with one on each side of it, a step ends near the mean of its stages and not at their lowest pressure.
 */
const ORDERS: Record<Dimension, Axis[]> = { 1: [0], 2: [1, 0], 3: [1, 0, 2] };

function inOrder(sweeps: Pick<Stage, 'axis' | 'share'>[]): Stage[] {
  const swept: Vec3 = [0, 0, 0];
  return sweeps.map(({ axis, share }, index) => {
    const leads = perAxis((each) => swept[each] + (each === axis ? share / 2 : 0) - 0.5);
    swept[axis] += share;
    return { axis, share, isFirst: index === 0, leads };
  });
}

/** The sweeps of the even steps, and those of the odd steps. */
export function stagesOf(splitting: Scheme['splitting'], dimension: Dimension): [Stage[], Stage[]] {
  const forwards = ORDERS[dimension].map((axis) => ({ axis, share: 1 }));
  if (splitting === 'godunov') return [inOrder(forwards), inOrder(forwards)];
  if (splitting === 'alternating') return [inOrder(forwards), inOrder([...forwards].reverse())];

  const halves = forwards.slice(0, -1).map(({ axis }) => ({ axis, share: 0.5 }));
  const strang = inOrder([...halves, forwards[dimension - 1], ...[...halves].reverse()]);
  return [strang, strang];
}
