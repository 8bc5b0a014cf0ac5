import { sizeOf, unionOf } from '../base/boxes.ts';
import { type Axis, type Box, perAxis } from '../base/vector.ts';
import type { Model } from './model.ts';
import { hitsAlong } from './search/ray.ts';

/** The bodies seen along one axis, on a square raster over their bounds: by the first other axis, then the second. Heights are above the lowest point. */
export type Relief = ({ low: number; high: number } | undefined)[][];

export function reliefOf(
  { bodies }: Model,
  [first, second, up]: [Axis, Axis, Axis],
  [rows, columns]: [number, number],
): Relief {
  const bounds = unionOf(bodies.map((body) => body.bounds));
  const size = sizeOf(bounds);
  const margin = 0.01 * Math.max(...size);
  const span = perAxis((axis) => (axis === up ? size[up] + 2 * margin : 0));
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => {
      const from = perAxis((axis) => bounds.min[axis] - margin);
      from[first] = bounds.min[first] + (size[first] * (row + 0.5)) / rows;
      from[second] = bounds.min[second] + (size[second] * (column + 0.5)) / columns;
      const heights = bodies.flatMap(({ surface }) =>
        hitsAlong(surface, from, span).map(({ along }) => along * span[up] - margin),
      );
      return heights.length > 0 ? { low: Math.min(...heights), high: Math.max(...heights) } : undefined;
    }),
  );
}

export interface Wing {
  area: number;
  /** The mean aerodynamic chord, ∫c² dy / ∫c dy. */
  meanChord: number;
}

const STRIPS = 100;
/** A chord this many times that of the strip outboard of it belongs to a fuselage or a nacelle. */
const JUMP = 1.25;
/** Strips near a tip, where a chord may grow by any amount. */
const TIP_STRIPS = 4;

type Chord = [front: number, back: number];

/** What the shadow along z covers of the line along x at one y. */
function chordsAt({ bodies }: Model, y: number, { min, max }: Box): Chord[] {
  const pieces: Chord[] = [];
  for (const { positions, indices } of bodies.map(({ surface }) => surface)) {
    for (let corner = 0; corner < indices.length; corner += 3) {
      let [front, back] = [Infinity, -Infinity];
      for (let side = 0; side < 3; side++) {
        const from = 3 * indices[corner + side];
        const to = 3 * indices[corner + ((side + 1) % 3)];
        if (positions[from + 1] > y === positions[to + 1] > y) continue;
        const x =
          positions[from] +
          ((y - positions[from + 1]) * (positions[to] - positions[from])) / (positions[to + 1] - positions[from + 1]);
        [front, back] = [Math.min(front, x), Math.max(back, x)];
      }
      if (front <= back) pieces.push([front, back]);
    }
  }
  const chords: Chord[] = [];
  for (const [front, back] of pieces.sort((a, b) => a[0] - b[0])) {
    const last = chords.at(-1);
    if (last && front <= last[1] + 1e-9 * (max[0] - min[0])) last[1] = Math.max(last[1], back);
    else chords.push([front, back]);
  }
  return chords;
}

const lengthOf = ([front, back]: Chord): number => back - front;

/** Follows the wing in from its tip, past any tail, and carries its chord straight on through a fuselage. */
function followed(strips: Chord[][]): number[] {
  let last: Chord | undefined;
  return strips.map((chords, n) => {
    const [front, back] = last ?? [-Infinity, Infinity];
    const joined = chords.filter((chord) => n < TIP_STRIPS || (chord[0] < back && chord[1] > front));
    const [longest] = joined.sort((a, b) => lengthOf(b) - lengthOf(a));
    if (!longest) return 0;
    // A slender delta grows by the same amount in each strip, and that is no jump.
    const most = last && n >= TIP_STRIPS ? Math.max(JUMP, 1 + 2 / n) * lengthOf(last) : Infinity;
    if (lengthOf(longest) <= most) last = longest;
    return lengthOf(last ?? longest);
  });
}

/** The main wing of bodies that fly along x with their span along y. Of a half model it is the half that is there. */
export function wingOf(model: Model, root?: 'yMin' | 'yMax'): Wing {
  const bounds = unionOf(model.bodies.map((body) => body.bounds));
  const width = sizeOf(bounds)[1] / STRIPS;
  const strips = Array.from({ length: STRIPS }, (_, n) => chordsAt(model, bounds.min[1] + (n + 0.5) * width, bounds));
  const middle = root === undefined ? STRIPS / 2 : root === 'yMin' ? 0 : STRIPS;
  const chords = [strips.slice(0, middle), strips.slice(middle).reverse()].flatMap(followed);
  const [sum, squares] = [1, 2].map((power) => chords.reduce((total, chord) => total + chord ** power, 0));
  return { area: sum * width, meanChord: squares / sum };
}
