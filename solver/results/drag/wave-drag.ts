import { add, dot, norm, perAxis, product, scaled, type Vec3 } from '../../base/vector.ts';
import type { Setup } from '../../case/setup.ts';
import type { Gas, GasState, StillGas } from '../../gas/equation-of-state.ts';
import { behindShock, equationOfState, machOf } from '../../gas/thermodynamics.ts';
import { radiusWeightAt } from '../../mesh/tree/grid.ts';
import { flatten } from '../../mesh/tree/nodes.ts';
import type { Frame } from '../frame.ts';
import { centerOfCell, FrameTree, forEachIndex, type Leaf } from '../frame-tree.ts';

/** In cells, each way from a shock's sonic point. The scheme spreads it over fewer. */
const SHOCK_REACH = 2.5;

function gasIn(tree: FrameTree, leaf: Leaf, cell: Vec3): GasState | undefined {
  const [slot, cells] = [flatten(cell, tree.grid.blockShape), product(tree.grid.blockShape)];
  const value = (variable: number): number => leaf.values[slot + variable * cells];
  return value(0) > 0
    ? { density: value(0), velocity: perAxis((axis) => value(1 + axis)), pressure: value(4) }
    : undefined;
}

function gasAt(tree: FrameTree, point: Vec3): GasState | undefined {
  const spot = tree.locate(point);
  return (
    spot &&
    gasIn(
      tree,
      spot.leaf,
      perAxis((axis) => Math.floor(spot.at[axis])),
    )
  );
}

/** From the sonic point to the far end of the reach upstream, where the gas may be fastest. */
const SHARES_OF_REACH = [0.4, 0.8, 1];

/**
 * Over the gas constant. `ahead` are states along the streamline, the furthest last. A streamline near the wall also runs
 * into the scheme's own entropy, so the rise is held to that of a normal shock in the fastest of them.
 */
function entropyRiseOf(ahead: GasState[], behind: GasState, gas: Gas): number {
  const eos = equationOfState(gas);
  const riseOf = (from: StillGas, to: StillGas): number => (eos.entropy(to) - eos.entropy(from)) / gas.gasConstant;
  const most = Math.max(...ahead.map((state) => riseOf(state, behindShock(eos, state, norm(state.velocity)))));
  return Math.max(0, Math.min(most, riseOf(ahead[ahead.length - 1], behind)));
}

/**
 * In a subsonic stream, the drag of the shocks that close the supersonic pockets: T∞/U∞ times the entropy that they
 * make (Oswatitsch). What the scheme makes elsewhere is left out. So are shocks further along the stream than `tail`,
 * which belong to the wake.
 */
export function waveDragOf(frame: Frame, { gas, ambient, dimension }: Setup, tail: number): number {
  const tree = new FrameTree(frame);
  const stream = scaled(ambient.velocity, 1 / norm(ambient.velocity));
  const axis = stream.map(Math.abs).indexOf(Math.max(...stream.map(Math.abs)));
  const inOneOrder = (a: Leaf, b: Leaf): number => a.level - b.level || tree.keyOf(a) - tree.keyOf(b);
  let made = 0;
  for (const leaf of [...tree.leaves].sort(inOneOrder)) {
    const { spacing } = leaf;
    const step = perAxis((each) => (each === axis ? Math.sign(stream[axis]) * spacing[axis] : 0));
    forEachIndex(leaf.extent, (cell) => {
      const here = gasIn(tree, leaf, cell);
      if (!here || machOf(here, gas) < 1) return;
      const centre = tree.positionOf(leaf, centerOfCell(cell));
      const next = gasAt(tree, add(centre, step));
      if (!next || machOf(next, gas) >= 1 || dot(centre, stream) > tail) return;
      const reach = scaled(here.velocity, (SHOCK_REACH * spacing[axis]) / norm(here.velocity));
      const ahead = SHARES_OF_REACH.flatMap((share) => gasAt(tree, add(centre, scaled(reach, -share))) ?? []);
      const after = gasAt(tree, add(add(centre, step), reach)) ?? next;
      const ring = radiusWeightAt(tree.grid, leaf.level, leaf.first[1] + cell[1] + 0.5);
      const section = (ring * product(perAxis((each) => (each < dimension ? spacing[each] : 1)))) / spacing[axis];
      made += section * here.density * Math.abs(here.velocity[axis]) * entropyRiseOf([here, ...ahead], after, gas);
    });
  }
  return (made * ambient.pressure) / (ambient.density * norm(ambient.velocity));
}
