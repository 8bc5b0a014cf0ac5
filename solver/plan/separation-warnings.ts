import { lengthAlong } from '../base/boxes.ts';
import { ramp } from '../base/numbers.ts';
import { type Box, cross, dot, radians } from '../base/vector.ts';
import { isSubsonicStream, type Setup, spaceOf } from '../case/setup.ts';
import { bluffnessOf } from './bluffness.ts';
import { type Measures, obstacleBounds } from './measures.ts';

type WindAxes = NonNullable<Setup['windAxes']>;

/**
 * In degrees, and fractions of the chord. A section stalls near the second angle unless it is thinner than the second
 * thickness, and at 6% it stalls near the first (Abbott and von Doenhoff, Theory of Wing Sections).
 */
const STALL = { angles: [9, 15], thicknesses: [0.06, 0.11] } as const;
const THICKEST_WING = 0.4;
/** A wing with a lower aspect ratio keeps its lift to a far greater angle. */
const LEAST_ASPECT_RATIO = 3;

/** In degrees, for a section or a wing. */
function usualStallOf(setup: Setup, measures: Measures): number | undefined {
  const { basis, area, length } = setup.reference;
  const isSection = spaceOf(setup) === 2;
  if (!isSection && !(basis === 'wing' && area / length ** 2 >= LEAST_ASPECT_RATIO)) return undefined;
  const thickness = measures.projectedArea([1, 0, 0]) / measures.projectedArea(isSection ? [0, 1, 0] : [0, 0, 1]);
  const [least, most] = STALL.angles;
  return thickness < THICKEST_WING
    ? Math.round(least + (most - least) * ramp(thickness, ...STALL.thicknesses))
    : undefined;
}

function isBluff(setup: Setup, measures: Measures, bounds: Box, { drag, lift }: WindAxes): boolean {
  const rear = measures.rearFaces?.(drag) ?? [];
  const discOf = ({ max }: Box): number => Math.PI * max[1] ** 2;
  const silhouette = setup.axisymmetric
    ? {
        frontalArea: discOf(bounds),
        separatedArea: Math.max(0, ...rear.map((face) => discOf(face.bounds))),
        width: 2 * bounds.max[1],
      }
    : {
        frontalArea: measures.projectedArea(drag),
        separatedArea: rear.reduce((sum, { vector }) => sum + dot(vector, drag), 0),
        width: setup.dimension === 3 ? Math.max(lengthAlong(bounds, lift), lengthAlong(bounds, cross(drag, lift))) : 1,
      };
  return bluffnessOf({ ...silhouette, length: lengthAlong(bounds, drag) }) > 0;
}

/** Of slow flows that are likely to separate beyond what a boundary layer can follow. */
export function separationWarnings(setup: Setup, measures: Measures): string[] {
  const { windAxes, boundaryLayer } = setup;
  const bounds = obstacleBounds(measures);
  if (!windAxes || !bounds || !boundaryLayer || !isSubsonicStream(setup)) return [];
  const stall = usualStallOf(setup, measures);
  if (stall && Math.abs(windAxes.drag[setup.dimension - 1]) >= Math.sin(radians(stall)))
    return [
      `A wing of this thickness stalls near ${stall}°. Past the stall, Kerf’s lift is too high and its drag too low.`,
    ];
  return isBluff(setup, measures, bounds, windAxes)
    ? ['This is a bluff body in a slow stream. Its drag is set by its wake, so Kerf can give only a rough figure.']
    : [];
}
