import { lengthAlong } from '../base/boxes.ts';
import { type Box, cross, dot } from '../base/vector.ts';
import { isSubsonicStream, type Setup } from '../case/setup.ts';
import { bluffnessOf } from './bluffness.ts';
import { type Measures, obstacleBounds } from './measures.ts';

type WindAxes = NonNullable<Setup['windAxes']>;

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
  const stall = boundaryLayer.usualStall;
  if (stall)
    return [
      `A wing of this thickness stalls near ${stall}°. Past the stall, Kerf’s lift is too high and its drag too low.`,
    ];
  return isBluff(setup, measures, bounds, windAxes)
    ? ['This is a bluff body in a slow stream. Its drag is set by its wake, so Kerf can give only a rough figure.']
    : [];
}
