import { contentOf, holds } from '../base/boxes.ts';
import { sampleOf } from './finding.ts';
import { compacted } from './repair/weld.ts';
import { encloses, indexed, onePart } from './surface.ts';
import { boundsOf, coneVolume, pointAt, type RawTriangles, type Triangles } from './triangles.ts';

/** Of an enclosure's volume. The cavity of a shell, or what is packed into a fuselage, takes more. */
const MOST_FILLED = 1 / 3;
/** Of its bounding box. A domain is a box, a cylinder or a ball, and not a thin shell with specks in its wall. */
const LEAST_PLUMP = 0.4;

function volumeOf(surface: Triangles): number {
  const apex = pointAt(surface.positions, 0);
  let volume = 0;
  for (let triangle = 0; 3 * triangle < surface.indices.length; triangle++)
    volume += coneVolume(surface, triangle, apex);
  return Math.abs(volume);
}

/**
 * Which of some closed shells hides all the others, as the box of another program's flow domain does. What it holds may
 * touch its sides, as a half model does.
 */
export function enclosureAmong(given: RawTriangles[]): number | undefined {
  if (given.length < 2) return undefined;
  const shells = given.map(compacted);
  const boxes = shells.map(({ positions }) => boundsOf(positions));
  const sizes = boxes.map((box) => contentOf(box, 3));
  const outer = sizes.indexOf(Math.max(...sizes));
  if (!boxes.every(({ min, max }) => holds(boxes[outer], min, 3) && holds(boxes[outer], max, 3))) return undefined;
  if (volumeOf(shells[outer]) < LEAST_PLUMP * sizes[outer]) return undefined;
  const others = shells.filter((_, n) => n !== outer);
  if (Math.max(...others.map(volumeOf)) > MOST_FILLED * volumeOf(shells[outer])) return undefined;
  const hider = indexed(onePart(shells[outer]));
  const points = others.flatMap(({ positions, indices }) =>
    sampleOf(indices).map((vertex) => pointAt(positions, vertex)),
  );
  const isOnSide = (point: number[]): boolean =>
    point.some((at, axis) => at === boxes[outer].min[axis] || at === boxes[outer].max[axis]);
  const inner = points.filter((point) => !isOnSide(point));
  return inner.length > 0 && inner.every((point) => encloses(hider, point)) ? outer : undefined;
}
