import { pointOf, Sketch } from './builders.ts';
import { between, crossingsOf } from './sections.ts';
import type { Lines, Surface } from './types.ts';

/** The lines on a surface where its scalar has the given values, or that many values evenly within its range. */
export function contoursOf({ points, triangles, scalars, range }: Surface, wanted: number | number[]): Lines {
  const [min, max] = range;
  const evenly = (count: number): number[] =>
    Array.from({ length: count }, (_, index) => min + ((index + 0.5) * (max - min)) / count);
  const levels = typeof wanted === 'number' ? evenly(wanted) : wanted;
  const sketch = new Sketch();
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const least = Math.min(scalars[a], scalars[b], scalars[c]);
    const greatest = Math.max(scalars[a], scalars[b], scalars[c]);
    for (const level of levels) {
      if (level < least || level >= greatest) continue;
      for (const { above, below, share } of crossingsOf([a, b, c], scalars, level) ?? []) {
        sketch.segments.push(sketch.addPoint(between(pointOf(points, above), pointOf(points, below), share), level));
      }
    }
  }
  return sketch.toLines();
}
