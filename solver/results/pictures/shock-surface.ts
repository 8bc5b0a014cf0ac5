import { AXES, add, norm, perAxis, scaled, subtract, type Vec3 } from '../../case/vector.ts';
import type { Leaf, Spot } from './block-tree.ts';
import { cellAround } from './cell-shapes.ts';
import type { FlowView, Reader } from './flow-view.ts';
import { levelSet } from './iso-surface.ts';
import type { Drawing, PictureRequests } from './types.ts';

const DEFAULT_STRENGTH = 1.1;
/** A captured shock is a few cells thick, and about this much of its jump lies within a cell of its middle. */
const SHARE_NEAR_MIDDLE = 0.6;

/**
 * The middle of a shock is where the pressure is steepest along its own gradient, so its second derivative that way is
 * zero. That also finds shocks that move. Of that surface we keep what is steep, and where the gas is being compressed.
 */
export function shockSurface(view: FlowView, request: PictureRequests['shockSurface']): Drawing {
  const { pressure, mach, velocityX, velocityY, velocityZ } = view.read;
  const leastJump = (request.strength ?? DEFAULT_STRENGTH) ** SHARE_NEAR_MIDDLE;

  /** The pressure one cell up the gradient and one cell down it. */
  const eitherSide = (leaf: Leaf, at: Vec3): [high: number, low: number] | undefined => {
    const gradient = view.gradient(pressure, leaf, at);
    const perCell = perAxis((axis) => gradient[axis] * leaf.spacing[axis]);
    if (norm(perCell) === 0) return undefined;
    const step = scaled(perCell, (1 - 1e-9) / norm(perCell));
    return [pressure(leaf, add(at, step)), pressure(leaf, subtract(at, step))];
  };

  const isUniform = new Map(view.tree.leaves.map((leaf) => [leaf, hasUniformPressure(leaf)]));
  const bend: Reader = (leaf, at) => {
    const sides = isUniform.get(leaf) ? undefined : eitherSide(leaf, at);
    return sides ? Math.log((sides[0] * sides[1]) / pressure(leaf, at) ** 2) : 0;
  };

  const isInShock = ({ leaf, at }: Spot): boolean => {
    const center = add(cellAround(leaf, at), [0.5, 0.5, 0.5]);
    const sides = eitherSide(leaf, center);
    if (!sides || !(sides[0] >= leastJump * sides[1])) return false;
    const velocities = [velocityX, velocityY, velocityZ];
    return AXES.reduce<number>((sum, axis) => sum + view.derivative(velocities[axis], axis, leaf, center), 0) < 0;
  };

  const keeps = (corners: Spot[], bends: number[]): boolean => {
    // The foot of a shock bends upwards and its top downwards. The other way round, the slope is at its least.
    const pressureWhere = (sign: number): number => {
      const { leaf, at } = corners[bends.indexOf(sign * Math.max(...bends.map((value) => sign * value)))];
      return pressure(leaf, at);
    };
    if (pressureWhere(1) >= pressureWhere(-1) || !corners.some(isInShock)) return false;
    // A body in a stream compresses subsonic gas steeply too, but that is no shock.
    return !view.setup.windAxes || corners.some(({ leaf, at }) => mach(leaf, at) > 0.9);
  };
  return levelSet(view, bend, 0, view.read[request.field], keeps);
}

/** Most of a supersonic domain is undisturbed, and needs no derivatives. */
function hasUniformPressure({ values }: Leaf): boolean {
  const pressures = values.subarray((4 * values.length) / 5);
  return pressures.every((value) => value === pressures[0]);
}
