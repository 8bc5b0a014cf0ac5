import { radians } from '../base/vector.ts';
import { machAfterExpansion, machAfterTurn, totalPressureRatio } from '../gas/gas-dynamics.ts';
import type { BasePart } from './base-shapes.ts';

// Measured base pressures behind a turbulent layer, with no jet.

type Table = [mach: number, value: number][];

/**
 * −Cp behind a long cylinder: Love, NACA TN 3819 (1957), fig. 18, and from Mach 4 Moore, Wilcox and Hymer,
 * NSWCDD/TR-92/509 (1992), table 2.
 */
const CYLINDER: Table = [
  [1, 0.1849],
  [1.2, 0.1836],
  [1.4, 0.1776],
  [1.6, 0.1683],
  [1.8, 0.1569],
  [2, 0.1447],
  [2.2, 0.1331],
  [2.5, 0.1172],
  [2.8, 0.1039],
  [3, 0.0964],
  [3.5, 0.0802],
  [4, 0.065],
  [4.5, 0.053],
];

/** p_b/p behind a blunt trailing edge: Chapman, Wimbrow and Kester, NACA RM A51J25 (1952), fig. 7. */
const TRAILING_EDGE: Table = [
  [1.167, 0.588],
  [1.295, 0.545],
  [1.5, 0.474],
  [1.7, 0.42],
  [2, 0.359],
  [2.25, 0.311],
  [2.5, 0.275],
  [3, 0.228],
  [3.5, 0.206],
  [4, 0.199],
];

/** The steepest boattails that were measured (NACA RM E51F26). Behind a steeper wall, the wake is no narrower. */
const STEEPEST_BOATTAIL = radians(10);

/** −Cp behind a disc and behind a long plate that face a slow stream (Hoerner, Fluid-Dynamic Drag, chapter 3). */
export const MOST_SUCTION = { round: 0.42, strip: 1.13 };

function lookUp(table: Table, mach: number): number {
  const next = table.findIndex(([at]) => at > mach);
  if (next <= 0) return table[next < 0 ? table.length - 1 : 0][1];
  const [[from, low], [to, high]] = table.slice(next - 1);
  return low + ((high - low) * (mach - from)) / (to - from);
}

/** p_b/p, for gas that leaves along the stream. Beyond its table, Cp is held below it and the ratio above it. */
function pressureRatio(kind: BasePart['kind'], mach: number, gamma: number): number {
  if (kind === 'round') {
    const within = Math.min(mach, CYLINDER[CYLINDER.length - 1][0]);
    return 1 - (gamma / 2) * within ** 2 * lookUp(CYLINDER, within);
  }
  return 1 - (1 - lookUp(TRAILING_EDGE, mach)) * Math.min(1, mach / TRAILING_EDGE[0][0]) ** 2;
}

/** The gas just ahead of a base. */
export interface Rim {
  pressure: number;
  mach: number;
  /** Of the gas to the stream, in radians: positive on a boattail, negative on a flare. */
  angle: number;
  /** What the layer's θ would come to in the stream's own pressure. */
  momentumThickness: number;
}

type Gas = Pick<Rim, 'pressure' | 'mach'>;

const betaOf = ({ mach }: Gas): number => Math.sqrt(Math.max(0, mach ** 2 - 1));

/**
 * Chapman's method (NACA Report 1051): the base has a cylinder's or a plate's pressure, in the gas that would flow along
 * an extension of it. No base has less than a trailing edge in the stream itself. The rim may be some diameters ahead.
 */
export function supersonicBasePressure(
  kind: BasePart['kind'],
  rim: Rim,
  diametersAhead: number,
  stream: Gas,
  gamma: number,
): number {
  const total = rim.pressure * totalPressureRatio(rim.mach, gamma);
  const turned = machAfterTurn(Math.max(1, rim.mach), -Math.min(rim.angle, STEEPEST_BOATTAIL), gamma);
  // Along a round extension the pressure returns to the stream's as exp(−x/βd), by linear theory. This is its mean over d.
  const beta = betaOf(stream);
  const kept = kind === 'round' ? beta * Math.exp(-diametersAhead / beta) * (1 - Math.exp(-1 / beta)) || 0 : 1;
  const pressure = stream.pressure + kept * (total / totalPressureRatio(turned, gamma) - stream.pressure);
  const ratio = pressureRatio(kind, machAfterExpansion(total / pressure, gamma), gamma);
  return Math.max(pressure * ratio, stream.pressure * pressureRatio('strip', stream.mach, gamma));
}

/** −Cp, by Hoerner's rules. The layer shields the base from the stream's suction, by its own drag on the base's area. */
export function subsonicBaseSuction({ kind, size }: BasePart, momentumThickness: number): number {
  const frictionOnBase = (4 * momentumThickness) / size || 0;
  const suction = kind === 'round' ? 0.029 / Math.sqrt(frictionOnBase) : 0.135 / Math.cbrt(frictionOnBase);
  return Math.min(suction, MOST_SUCTION[kind]);
}
