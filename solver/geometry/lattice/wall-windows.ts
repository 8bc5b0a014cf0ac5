import { perAxis, type Vec3 } from '../../case/vector.ts';
import type { Field } from './field.ts';

/** Cells along each side of a window. Neighbouring windows share their face's vertices. */
export const WINDOW = 8;

export interface Window {
  /** Counted in windows. */
  place: Vec3;
  first: Vec3;
  count: Vec3;
}

/** The windows of the lattice that the wall may cut, found by halving. Those of one row come in order of x. */
export function wallWindows(field: Field): Window[] {
  const { ruler } = field.scene;
  const windows: Window[] = [];
  const descend = (first: Vec3, size: number): void => {
    if (ruler.axes.some((axis) => first[axis] >= ruler.cells[axis])) return;
    const last = perAxis((axis) => Math.min(first[axis] + size, ruler.cells[axis]));
    if (!field.mayCut(ruler.boxOf(first, last))) return;
    if (size === WINDOW) {
      const count = perAxis((axis) => last[axis] - first[axis] + 1);
      windows.push({ place: perAxis((axis) => first[axis] / WINDOW), first, count });
      return;
    }
    for (let child = 0; child < 2 ** ruler.axes.length; child++) {
      descend(
        perAxis((axis) => first[axis] + (((child >> axis) & 1) * size) / 2),
        size / 2,
      );
    }
  };
  descend([0, 0, 0], Math.max(WINDOW, 2 ** Math.ceil(Math.log2(Math.max(...ruler.cells)))));
  return windows;
}

export const vertexIn = ({ first, count }: Pick<Window, 'first' | 'count'>, at: number): Vec3 => [
  first[0] + (at % count[0]),
  first[1] + (Math.floor(at / count[0]) % count[1]),
  first[2] + Math.floor(at / (count[0] * count[1])),
];

export const offsetIn = ({ first, count }: Window, [i, j, k]: Vec3): number =>
  i - first[0] + count[0] * (j - first[1] + count[1] * (k - first[2]));
