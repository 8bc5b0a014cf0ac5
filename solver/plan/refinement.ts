import { describeBox, overlap, sidesOf } from '../base/boxes.ts';
import { InputError } from '../base/input-error.ts';
import { axesOf, perAxis, product } from '../base/vector.ts';
import { MAX_LEVELS } from '../case/schema.ts';
import type { Domain, Refinement } from '../case/setup.ts';
import { machOf } from '../gas/thermodynamics.ts';
import { reachOf } from './fit-domain.ts';
import { type Givens, isSlender, isSlenderAndSupersonic, isSolid } from './givens.ts';
import { obstacleBounds } from './measures.ts';
import { cellsThatFit, ROOMY } from './memory.ts';
import { isSteady, takesLocalSteps } from './stop.ts';

const THRESHOLD = 0.05;
/** For a case that chooses its own grid or levels, which a preset's budget should not hold back. */
const OPEN_BUDGET = 100e6;
/** A body's least side over its greatest. */
const STOUT = 1 / 3;
/** Above this Mach number the shock hugs even a straight cone, and coarser cells at the wall would hold all of its layer. */
const HYPERSONIC = 5;

export function resolveRefinement(givens: Givens, domain: Domain, levels: number, leastCells: number): Refinement {
  const { source, flow, measures, preset, dimension } = givens;
  const given = source.refinement ?? {};
  const isPreset = given.levels === undefined && !source.domain?.cells;
  // The force on a body in a stream is made at the wall. Its wake, and in 3D its far shocks, need not be as fine.
  const favoursWall = isPreset && flow.windAxes !== undefined && measures.bodies.length > 0;
  const wanted = isPreset ? Math.max(preset.budget, 2 * leastCells) : Math.max(OPEN_BUDGET, leastCells);
  const affordable = Math.max(leastCells, ROOMY * cellsThatFit(givens, domain, levels));
  const flowLevels = given.flowLevels ?? (favoursWall && dimension === 3 ? farLevels(givens, domain, levels) : levels);
  requireLevel(flowLevels, levels, 'refinement.flowLevels');
  // The flow cannot refine the wall, so a flat wall is as fine as a shock that may run along it.
  const hasThinShockLayer = favoursWall && machOf(flow.inflow, flow.gas) > HYPERSONIC;
  const wallLevels = given.wallLevels ?? (hasThinShockLayer ? levels : Math.max(flowLevels, levels - 1));
  requireLevel(wallLevels, levels, 'refinement.wallLevels');
  const edgeLevels = given.edgeLevels ?? (favoursWall ? Math.min(edgeLevelsFor(givens), MAX_LEVELS - levels) : 0);
  if (levels + edgeLevels > MAX_LEVELS) {
    const cause = `"refinement.levels" and "refinement.edgeLevels" come to more than ${MAX_LEVELS}.`;
    throw new InputError(`${cause} Lower either of them.`, 'refinement.edgeLevels');
  }
  const isForForce = favoursWall && isSolid(givens) && isSteady(givens) && given.flowLevels === undefined;
  const reach = isForForce && !given.wholeFlow ? reachOf(givens) : undefined;
  return {
    levels,
    wallLevels,
    edgeLevels,
    flowLevels,
    ...(reach && { reach }),
    shocks: given.shocks ?? true,
    contacts: given.contacts ?? !favoursWall,
    threshold: given.threshold ?? THRESHOLD,
    boxes: resolveBoxes(givens, domain, levels),
    budget: given.budget ?? Math.ceil(Math.min(wanted, affordable)),
  };
}

/** In 2D an edge is a point, which costs little to refine. On a stout body only a square front's edges repay it. */
function edgeLevelsFor(givens: Givens): number {
  const { source, flow, dimension, measures } = givens;
  const isSubsonic = machOf(flow.inflow, flow.gas) < 1;
  const bounds = obstacleBounds(measures);
  if (!bounds || dimension === 1) return 0;
  // A slow body of revolution has no lift to get right, and its tip makes no shock.
  if (source.axisymmetric && isSubsonic) return 1;
  // An aerofoil's lift is set within the cell at its trailing edge. With local steps, one more level costs little.
  if (dimension === 2) return takesLocalSteps(givens) ? 3 : 2;
  if (isSubsonic && isSlender(givens)) return 0;
  const sides = sidesOf(bounds, dimension);
  const isStout = Math.min(...sides) >= STOUT * Math.max(...sides);
  return isStout && !measures.hasSquareFront?.() ? 0 : 1;
}

/**
 * Near Mach 1, weak waves fill a wide domain and all ask for refinement. They get only what could be had everywhere. A
 * slender body's shocks matter less than the bow shock of a blunt one.
 */
function farLevels(givens: Givens, domain: Domain, levels: number): number {
  const everywhere = Math.floor(Math.log2((2 * givens.preset.budget) / product(domain.cells)) / 3);
  return Math.max(0, Math.min(levels - (isSlenderAndSupersonic(givens) ? 2 : 1), everywhere));
}

export function resolveBoxes({ source, dimension }: Givens, domain: Domain, levels: number): Refinement['boxes'] {
  return (source.refinement?.boxes ?? []).map(({ min, max, level = levels }, index) => {
    const key = `refinement.boxes.${index}`;
    const box = {
      min: perAxis((axis) => (axis < dimension ? min[axis] : domain.min[axis])),
      max: perAxis((axis) => (axis < dimension ? max[axis] : domain.max[axis])),
    };
    if (axesOf(dimension).some((axis) => box.min[axis] >= box.max[axis])) {
      throw new InputError(`"${key}" is empty. Make its "max" greater than its "min" on every axis.`, `${key}.max`);
    }
    if (!overlap(box, domain, dimension)) {
      throw new InputError(`"${key}" is outside the domain, ${describeBox(domain, dimension)}. Move it inside.`, key);
    }
    requireLevel(level, levels, `${key}.level`);
    return { ...box, level };
  });
}

function requireLevel(level: number, levels: number, key: string): void {
  if (level <= levels) return;
  throw new InputError(
    `"${key}" is ${level}, but "refinement.levels" is only ${levels}. Lower it, or raise that.`,
    key,
  );
}
