import { type Dimension, dot, subtract, type Vec3 } from '../base/vector.ts';
import { mapPositions } from './placement.ts';
import { type Parts, SHEET } from './surface.ts';
import { areaVector, boundsOf, frameAround, pointAt, unit } from './triangles.ts';

interface Bodies {
  dimension: Dimension;
  bodies: { invert: boolean; surface: Parts }[];
}

const SCAN_LINES = 512;

/** What is covered of one line: the ends of disjoint intervals, in order. */
class ScanLine {
  readonly height: number;
  private readonly ends: number[] = [];

  constructor(height: number) {
    this.height = height;
  }

  get length(): number {
    return this.ends.reduce((sum, end, index) => (index % 2 === 0 ? sum - end : sum + end), 0);
  }

  /** Covers the line where it crosses a triangle of a surface that has been flattened into x and y. */
  cross({ positions, indices }: Parts, triangle: number): void {
    let low = Infinity;
    let high = -Infinity;
    for (let side = 0; side < 3; side++) {
      // From the same end in both triangles of an edge, so that their intervals meet exactly.
      const from = 3 * Math.min(indices[3 * triangle + side], indices[3 * triangle + ((side + 1) % 3)]);
      const to = 3 * Math.max(indices[3 * triangle + side], indices[3 * triangle + ((side + 1) % 3)]);
      if (positions[from + 1] > this.height === positions[to + 1] > this.height) continue;
      const fraction = (this.height - positions[from + 1]) / (positions[to + 1] - positions[from + 1]);
      const x = positions[from] + fraction * (positions[to] - positions[from]);
      low = Math.min(low, x);
      high = Math.max(high, x);
    }
    if (low < high) this.cover(low, high);
  }

  private cover(low: number, high: number): void {
    const { ends } = this;
    // By bisection, since the strips of a finely drawn wing may come in any order.
    let first = 0;
    for (let last = ends.length; first < last; ) {
      const middle = ((first + last) >> 2) << 1;
      if (ends[middle + 1] < low) first = middle + 2;
      else last = middle;
    }
    let after = first;
    while (after < ends.length && ends[after] <= high) after += 2;
    if (after === first) {
      ends.splice(first, 0, low, high);
      return;
    }
    ends[first] = Math.min(low, ends[first]);
    ends[first + 1] = Math.max(high, ends[after - 1]);
    if (after > first + 2) ends.splice(first + 2, after - first - 2);
  }
}

/** The surfaces as seen along a direction: x across, y up, and z zero. In 2D, y is the true z. */
function seenAlong(surfaces: Parts[], direction: Vec3, dimension: Dimension): Parts[] {
  const [across, up] = frameAround(unit(direction));
  const origin = pointAt(surfaces[0].positions, 0).fill(0, dimension);
  const flatten = (offset: Vec3): Vec3 => [dot(offset, across), dot(offset, up), 0];
  return surfaces.map(({ positions, indices, parts }) => ({
    positions: mapPositions(positions, (point) => flatten(subtract(point, origin))),
    indices,
    parts,
  }));
}

/** The area of the bodies' shadow along `direction`; in 2D its width. Inverted bodies cast none. */
export function projectedArea({ dimension, bodies }: Bodies, direction: Vec3): number {
  const surfaces = bodies.filter(({ invert }) => !invert).map(({ surface }) => surface);
  if (surfaces.length === 0) return 0;
  if (dimension === 1) return 1;
  const flats = seenAlong(surfaces, direction, dimension);
  const { min, max } = boundsOf(
    flats.map(({ positions }) => boundsOf(positions)).flatMap((box) => [...box.min, ...box.max]),
  );
  // In 2D the one line is z = 0, and it stands for a metre of span.
  const [bottom, pitch, count] = dimension === 2 ? [-0.5, 1, 1] : [min[1], (max[1] - min[1]) / SCAN_LINES, SCAN_LINES];
  if (pitch === 0) return 0;
  const lines = Array.from({ length: count }, (_, line) => new ScanLine(bottom + (line + 0.5) * pitch));
  for (const flat of flats) {
    const lineOf = (corner: number): number => (flat.positions[3 * flat.indices[corner] + 1] - bottom) / pitch - 0.5;
    for (let triangle = 0; triangle < flat.parts.length; triangle++) {
      const a = lineOf(3 * triangle);
      const b = lineOf(3 * triangle + 1);
      const c = lineOf(3 * triangle + 2);
      const first = Math.max(0, Math.ceil(Math.min(a, b, c) - 1e-9));
      const last = Math.min(count - 1, Math.max(a, b, c) + 1e-9);
      // The far side of a closed part casts the same shadow as its near side.
      if (first > last || (flat.parts[triangle] !== SHEET && areaVector(flat, triangle)[2] < 0)) continue;
      for (let line = first; line <= last; line++) lines[line].cross(flat, triangle);
    }
  }
  return pitch * lines.reduce((sum, line) => sum + line.length, 0);
}
