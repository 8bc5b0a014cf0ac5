import { type Dimension, dot, subtract, type Vec3 } from '../case/vector.ts';
import { boundsOf, frameAround, pointAt, type Triangles, unit } from './triangles.ts';

type Interval = [low: number, high: number];
interface Bodies {
  dimension: Dimension;
  bodies: { invert: boolean; surface: Triangles }[];
}

const SCAN_LINES = 1024;

function coveredLength(intervals: Interval[]): number {
  let length = 0;
  let reached = -Infinity;
  for (const [low, high] of intervals.sort((a, b) => a[0] - b[0])) {
    length += Math.max(0, high - Math.max(low, reached));
    reached = Math.max(reached, high);
  }
  return length;
}

/** Where the triangle with these corners (offsets into `flat`) covers the line at this height. */
function intervalAt(flat: Float64Array, corners: number[], height: number): Interval {
  const interval: Interval = [Infinity, -Infinity];
  for (let side = 0; side < 3; side++) {
    const [from, to] = [corners[side], corners[(side + 1) % 3]];
    if (flat[from + 1] > height === flat[to + 1] > height) continue;
    const across = flat[from] + ((flat[to] - flat[from]) * (height - flat[from + 1])) / (flat[to + 1] - flat[from + 1]);
    interval[0] = Math.min(interval[0], across);
    interval[1] = Math.max(interval[1], across);
  }
  return interval;
}

/** Neighbouring triangles mostly extend the last interval, which keeps the lists short. */
function cover(line: Interval[], [low, high]: Interval): void {
  const last = line[line.length - 1];
  if (last && low <= last[1] && high >= last[0]) {
    last[0] = Math.min(last[0], low);
    last[1] = Math.max(last[1], high);
  } else if (low < high) line.push([low, high]);
}

/**
 * The area of the bodies' shadow along `direction`, summed over scan lines; in 2D its width. Inverted bodies cast
 * none.
 */
export function projectedArea({ dimension, bodies }: Bodies, direction: Vec3): number {
  const surfaces = bodies.filter(({ invert }) => !invert).map(({ surface }) => surface);
  if (surfaces.length === 0) return 0;
  if (dimension === 1) return 1;
  const [across, up] = frameAround(unit(direction));
  const origin = pointAt(surfaces[0].positions, 0);
  if (dimension === 2) origin[2] = 0;
  const flats = surfaces.map(({ positions }) => {
    const flat = new Float64Array(positions.length);
    for (let at = 0; at < flat.length; at += 3) {
      const offset = subtract(pointAt(positions, at / 3), origin);
      flat[at] = dot(offset, across);
      flat[at + 1] = dot(offset, up);
    }
    return flat;
  });
  const { min, max } = boundsOf(flats.map(boundsOf).flatMap((box) => [...box.min, ...box.max]));
  // In 2D the one line is z = 0, and it stands for a metre of span.
  const [bottom, pitch, lineCount] =
    dimension === 2 ? [-0.5, 1, 1] : [min[1], (max[1] - min[1]) / SCAN_LINES, SCAN_LINES];
  if (pitch === 0) return 0;
  const lines = Array.from({ length: lineCount }, (): Interval[] => []);
  surfaces.forEach(({ indices }, index) => {
    const flat = flats[index];
    for (let at = 0; at < indices.length; at += 3) {
      const corners = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
      const low = Math.min(flat[corners[0] + 1], flat[corners[1] + 1], flat[corners[2] + 1]);
      const high = Math.max(flat[corners[0] + 1], flat[corners[1] + 1], flat[corners[2] + 1]);
      const last = Math.min(lineCount - 1, (high - bottom) / pitch - 0.5);
      for (let line = Math.max(0, Math.ceil((low - bottom) / pitch - 0.5)); line <= last; line++) {
        cover(lines[line], intervalAt(flat, corners, bottom + (line + 0.5) * pitch));
      }
    }
  });
  return pitch * lines.reduce((sum, line) => sum + coveredLength(line), 0);
}
