import { add, axesOf, dot, norm, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import type { Spot } from '../frame-tree.ts';
import type { FlowView, Reader } from './flow-view.ts';
import { levelSet } from './iso-surface.ts';
import { gasSpotAt } from './samples.ts';
import { between } from './sections.ts';
import type { Drawing, PictureRequests, Surface } from './types.ts';

const DEFAULT_STRENGTH = 1.1;
/** A captured shock is a few cells thick, and at least this share of its jump lies across the middle one. */
const MIDDLE_SHARE = 0.3;
/** Gas enters a standing shock faster than sound, and this allows for its smearing. A nose or a wake is slower. */
const LEAST_NORMAL_MACH = 0.75;
/** Gas that has had less than this share of the jump is still ahead of the shock. */
const FOOT_SHARE = 0.2;
const LEAST_POINTS = 60;

/**
 * The middle of a shock is where the pressure is steepest along its own gradient, so its second derivative that way is
 * zero. That also finds shocks that move. Of that surface we keep what is steep, and where the gas is being compressed.
 */
export function shockSurface(view: FlowView, request: PictureRequests['shockSurface']): Drawing {
  const { pressure, mach, velocityX, velocityY, velocityZ } = view.read;
  const velocities = [velocityX, velocityY, velocityZ];
  const axes = axesOf(view.setup.dimension);
  const { strength = DEFAULT_STRENGTH } = request;
  const leastJump = strength ** MIDDLE_SHARE;

  /** The second difference of ln p, over one cell up the gradient and one down it. NaN at the edge of the gas. */
  const bend: Reader = (leaf, at) => {
    const here = pressure(leaf, at);
    const rise: Vec3 = [0, 0, 0];
    for (const axis of axes) {
      const beside: Vec3 = [at[0], at[1], at[2]];
      beside[axis] += 1;
      const ahead = pressure(leaf, beside);
      beside[axis] -= 2;
      rise[axis] = ahead - pressure(leaf, beside);
    }
    const size = norm(rise);
    if (Number.isNaN(size)) return size;
    if (size < 0.1 * (leastJump - 1) * here) return 0;
    const step = scaled(rise, (1 - 1e-9) / size);
    return Math.log((pressure(leaf, add(at, step)) * pressure(leaf, subtract(at, step))) / here ** 2);
  };

  const isCompressed = ({ leaf, at }: Spot): boolean =>
    axes.reduce<number>((sum, axis) => sum + view.derivative(velocities[axis], axis, leaf, at), 0) < 0;

  const normalMach = ({ leaf, at }: Spot): number => {
    const [velocity, rise] = [view.velocity(leaf, at), view.gradient(pressure, leaf, at)];
    return (mach(leaf, at) * dot(velocity, rise)) / (norm(velocity) * norm(rise));
  };

  /** The pressure a cell and a half past `to`, coming from `from`; that at `to` if the gas ends sooner. */
  const pressureBeyond = (from: Spot, to: Spot): number => {
    const [start, end] = [from, to].map(({ leaf, at }) => view.tree.positionOf(leaf, at));
    const spot = view.tree.locate(between(start, end, 2.5));
    return (spot && pressure(spot.leaf, spot.at)) || pressure(to.leaf, to.at);
  };

  const sift = (corners: Spot[], bends: number[]): number[] | undefined => {
    const pressures = corners.map(({ leaf, at }) => pressure(leaf, at));
    const [low, high] = [Math.min(...pressures), Math.max(...pressures)];
    const [least, most] = [Math.min(...bends), Math.max(...bends)];
    if (least >= 0 || high < leastJump * low) return undefined;
    // The foot of a shock bends upwards and its top downwards. The other way round, the slope is at its least.
    if (pressures[bends.indexOf(most)] >= pressures[bends.indexOf(least)]) return undefined;
    const [foot, top] = [corners[pressures.indexOf(low)], corners[pressures.indexOf(high)]];
    const ahead = Math.min(low, pressureBeyond(top, foot));
    const ratio = Math.max(high, pressureBeyond(foot, top)) / ahead;
    if (ratio < strength || !corners.some(isCompressed)) return undefined;
    if (view.setup.windAxes && !corners.some((corner) => normalMach(corner) > LEAST_NORMAL_MACH)) return undefined;
    // Gas ahead of a shock is on its foot's side even if it is level or dips, as it does where the shock changes level.
    return bends.map((each, corner) => (each <= 0 && pressures[corner] < ahead * ratio ** FOOT_SHARE ? most : each));
  };

  // Values within the jump depend on where it falls between cells, so the surface shows those just behind it.
  const behind: Reader = (leaf, at) => {
    const rise = view.gradient(pressure, leaf, at);
    const step = scaled(rise, (2 * leaf.spacing[0]) / (norm(rise) || 1));
    const spot = gasSpotAt(view, add(view.tree.positionOf(leaf, at), step)) ?? { leaf, at };
    return view.read[request.field](spot.leaf, spot.at);
  };
  const drawing = levelSet(view, bend, 0, behind, sift);
  return drawing.surface ? { surface: withoutSpecks(drawing.surface) } : drawing;
}

/** Where a shock changes level its thickness jumps, and that leaves small loose flakes beside it. */
function withoutSpecks(surface: Surface): Surface {
  const { triangles, scalars } = surface;
  const parents = Uint32Array.from(scalars.keys());
  const pieceOf = (point: number): number => {
    while (parents[point] !== parents[parents[point]]) parents[point] = parents[parents[point]];
    return parents[point];
  };
  for (let corner = 0; corner < triangles.length; corner++) {
    parents[pieceOf(triangles[corner])] = pieceOf(triangles[corner - (corner % 3)]);
  }
  const sizes = new Uint32Array(scalars.length);
  for (const point of scalars.keys()) sizes[pieceOf(point)]++;
  return { ...surface, triangles: triangles.filter((point) => sizes[pieceOf(point)] >= LEAST_POINTS) };
}
