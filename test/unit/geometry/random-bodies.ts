import { perAxis, scaled } from '../../../solver/base/vector.ts';
import { seeded } from './damage.ts';

/** Two to four boxes, spheres and thin plates near the origin, within ±0.9. Some lie on the planes of a grid of 0.125. */
export function randomUnion(seed) {
  const random = seeded(seed);
  const between = (low, high) => low + (high - low) * random();
  return Array.from({ length: 2 + Math.floor(3 * random()) }, () => {
    const kind = Math.floor(3 * random());
    const isOnGrid = random() < 0.25;
    const length = (low, high) => (isOnGrid ? Math.round(8 * between(low, high)) / 8 : between(low, high));
    const translate = perAxis(() => length(-0.3, 0.3));
    if (kind === 0) return { type: 'sphere', center: translate, radius: length(0.1, 0.4) };
    const max = perAxis(() => length(0.1, 0.35));
    if (kind === 1) max[1] = 10 ** between(-4, -1.3);
    const rotate = perAxis(() => (isOnGrid ? 45 * Math.floor(between(0, 4)) : between(0, 180)));
    return { type: 'box', min: scaled(max, -1), max, rotate, translate };
  });
}
