import { add, dot, norm, perAxis, product, scaled, subtract, type Vec3 } from '../base/vector.ts';
import { type Setup, solvesResidual } from '../case/setup.ts';
import type { GasState } from '../gas/equation-of-state.ts';
import { machOf } from '../gas/thermodynamics.ts';
import { boxOf, finestLattice } from '../mesh/tree/grid.ts';
import type { NodeSets } from '../mesh/tree/nodes.ts';
import { type Feature, planRefinement } from '../mesh/tree/refine.ts';
import type { Skeleton } from '../mesh/tree/skeleton.ts';
import { ONE_RANK } from '../parallel/communicator.ts';
import type { Frame } from '../results/frame.ts';
import { FrameTree, type Leaf } from '../results/frame-tree.ts';
import { StartingFlow } from '../stepping/start.ts';

/** The settled flow round the same bodies in another stream, or on another mesh. */
export interface Seed {
  frame: Frame;
  ambient: GasState;
}

/** Above a frame's single precision. Gas this near the old stream becomes the new one exactly, and can be skipped. */
const UNDISTURBED = 1e-6;

/** Scales a ratio's excess over 1. Below 1 it is a power with the same slope, so that it stays positive. */
const amplified = (ratio: number, gain: number): number => (ratio >= 1 ? 1 + gain * (ratio - 1) : ratio ** gain);

/**
 * Gas of the stream `from`, carried over to the stream `to`. The excesses of pressure and temperature grow as M², which
 * keeps Cp and the total enthalpy's uniformity. Gas turns with the stream in proportion to how well it kept up with it.
 */
export function carriedOver(gas: GasState, from: GasState, to: GasState, properties: Setup['gas']): GasState {
  const pressure = gas.pressure / from.pressure;
  const temperature = (pressure * from.density) / gas.density;
  const speed = norm(from.velocity);
  const slip = norm(subtract(gas.velocity, from.velocity)) / speed;
  if (Math.max(slip, Math.abs(pressure - 1), Math.abs(temperature - 1)) < UNDISTURBED) return to;
  if (from === to) return gas;

  const gain = (machOf(to, properties) / machOf(from, properties)) ** 2;
  const stretch = norm(to.velocity) / speed;
  const turn = subtract(to.velocity, scaled(from.velocity, stretch));
  const share = Math.max(0, Math.min(1, dot(gas.velocity, from.velocity) / speed ** 2));
  return {
    density: (to.density * amplified(pressure, gain)) / amplified(temperature, gain),
    velocity: add(scaled(gas.velocity, stretch), scaled(turn, share)),
    pressure: to.pressure * amplified(pressure, gain),
  };
}

/** Those beside a cell, and then those at its corners. */
const NEAR_CELLS = [0, -1, 1]
  .flatMap((k) => [0, -1, 1].flatMap((j) => [0, -1, 1].map((i): Vec3 => [i, j, k])))
  .sort((a, b) => dot(a, a) - dot(b, b))
  .slice(1);

/** Starts from a seed. Each cell is a function of its place alone, so the number of ranks changes nothing. */
export class WarmStart extends StartingFlow {
  private readonly target: Setup;
  private readonly seed: Seed;
  private readonly tree: FrameTree;
  /** Cells are filled in order, so the next is nearly always in this one. */
  private lastLeaf: Leaf | undefined;

  constructor(setup: Setup, folder: string, seed: Seed) {
    super(setup, folder);
    this.target = setup;
    this.seed = seed;
    this.tree = new FrameTree(seed.frame);
  }

  /** The two meshes cut the wall differently, so a point in the seed's solid takes a cell beside it. */
  override gasAt(point: Vec3): GasState {
    const { ambient, gas } = this.target;
    const found = this.seedAt(point) ?? this.seedBeside(point);
    return found ? carriedOver(found, this.seed.ambient, ambient, gas) : ambient;
  }

  /** As fine as the seed was, so that its shocks are not smeared before the first regrid. */
  override nodesToRefine(skeleton: Skeleton): NodeSets {
    const { nodes } = skeleton;
    const { flowLevels, budget } = this.target.refinement;
    const { origin, spacing, cells } = finestLattice(nodes.grid);
    const features = this.tree.leaves.flatMap((leaf): Feature[] => {
      const { min, max } = boxOf(this.tree.grid, leaf);
      const at = perAxis((axis) => Math.floor(((min[axis] + max[axis]) / 2 - origin[axis]) / spacing[axis]));
      if (leaf.level === 0 || at.some((cell, axis) => cell < 0 || cell >= cells[axis])) return [];
      return [{ level: Math.min(leaf.level, flowLevels), strength: 1, min: at, max: add(at, [1, 1, 1]) }];
    });
    // A frame lists its blocks rank by rank, and the budget breaks ties by order.
    features.sort((a, b) => a.min[0] - b.min[0] || a.min[1] - b.min[1] || a.min[2] - b.min[2] || a.level - b.level);
    return planRefinement(skeleton, nodes.emptySets(), features, 0, budget, ONE_RANK, solvesResidual(this.target))
      .refined;
  }

  private seedBeside(point: Vec3): GasState | undefined {
    const { spacing } = finestLattice(this.tree.grid);
    for (const offset of NEAR_CELLS) {
      const found = this.seedAt(perAxis((axis) => point[axis] + offset[axis] * spacing[axis]));
      if (found) return found;
    }
    return undefined;
  }

  private seedAt(point: Vec3): GasState | undefined {
    let slot = this.lastLeaf ? this.tree.slotAt(this.lastLeaf, point) : -1;
    if (slot < 0) {
      this.lastLeaf = this.tree.locate(point)?.leaf;
      slot = this.lastLeaf ? this.tree.slotAt(this.lastLeaf, point) : -1;
    }
    if (!this.lastLeaf || slot < 0) return undefined;
    const { values } = this.lastLeaf;
    const cells = product(this.tree.grid.blockShape);
    const [density, pressure] = [values[slot], values[slot + 4 * cells]];
    if (!(density > 0 && pressure > 0)) return undefined;
    return { density, velocity: [values[slot + cells], values[slot + 2 * cells], values[slot + 3 * cells]], pressure };
  }
}
