import { perAxis } from '../base/vector.ts';
import type { Model } from './model.ts';
import { encloses, isGasAmong } from './surface.ts';

/** Along each side of the shape's bounds. */
const SAMPLES = 12;

/** Whether some of a shape lies outside the model's solids. One that is too thin for the samples is taken to. */
export function meetsGas(
  { surface, bounds: { min, max }, invert }: Model['bodies'][number],
  { bodies, dimension }: Model,
): boolean {
  const points = Array.from({ length: SAMPLES ** dimension }, (_, n) =>
    perAxis((axis) => {
      const fraction = ((Math.floor(n / SAMPLES ** axis) % SAMPLES) + 0.5) / SAMPLES;
      return axis < dimension ? min[axis] + fraction * (max[axis] - min[axis]) : 0;
    }),
  );
  const inside = points.filter((point) => encloses(surface, point));
  return invert || inside.length === 0 || inside.some((point) => isGasAmong(bodies, point));
}
