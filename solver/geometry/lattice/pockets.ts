import { perAxis, type Vec3 } from '../../case/vector.ts';
import { addTo, Sets } from '../repair/matching.ts';
import type { Field } from './field.ts';
import type { Ruler } from './ruler.ts';
import { offsetIn, vertexIn, WINDOW, type Window, wallWindows } from './wall-windows.ts';

interface Labelled extends Window {
  /** For each vertex, its piece of gas within this window; SOLID if it has none. */
  labels: Uint32Array;
}

const SOLID = 0;
/** The gas that reaches a side of the domain. It is the least label, so it stands for its set. */
const OUTSIDE = 1;

/** Numbers the pieces of gas that are joined along edges, from `seeds.length` on, and notes a vertex of each. */
function labelled(window: Window, values: Float64Array, seeds: Vec3[]): Labelled {
  const { count } = window;
  const strides = [1, count[0], count[0] * count[1]];
  const labels = new Uint32Array(values.length);
  for (let seed = 0; seed < values.length; seed++) {
    if (values[seed] <= 0 || labels[seed] !== SOLID) continue;
    const label = seeds.push(vertexIn(window, seed)) - 1;
    const pending = [seed];
    for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
      if (values[at] <= 0 || labels[at] !== SOLID) continue;
      labels[at] = label;
      for (let axis = 0; axis < 3; axis++) {
        const along = Math.floor(at / strides[axis]) % count[axis];
        if (along > 0) pending.push(at - strides[axis]);
        if (along < count[axis] - 1) pending.push(at + strides[axis]);
      }
    }
  }
  return { ...window, labels };
}

/**
 * Gas that has no way to a side of the domain on this lattice: a void between parts, or a hollow whose opening the
 * grid closes. Only windows at the wall are flooded; open gas between them is crossed by looking along −x.
 */
export class Pockets {
  /** One vertex in each. */
  readonly places: Vec3[] = [];
  private readonly ruler: Ruler;
  private readonly rows = new Map<number, Labelled[]>();
  private sets = new Sets(0);

  constructor(field: Field) {
    const { ruler, bodies } = field.scene;
    this.ruler = ruler;
    if (ruler.axes.length === 1 || bodies.some(({ invert, keepsCavities }) => invert || keepsCavities)) return;
    const windows = wallWindows(field);
    const isPlain = windows.map(({ first, count }) => field.isPlain(first, count));
    // Repair has filled the cavities of single parts already.
    if (isPlain.every(Boolean)) return;

    const seeds = new Array<Vec3>(OUTSIDE + 1);
    for (const [index, window] of windows.entries()) {
      const values = isPlain[index]
        ? field.sides(window.first, window.count)
        : field.window(window.first, window.count);
      addTo(this.rows, this.rowOf(window.place), labelled(window, values, seeds));
    }
    this.sets = new Sets(seeds.length);
    for (const row of this.rows.values()) for (const window of row) this.link(window);
    const roots = seeds.map((_, label) => this.sets.find(label));
    // With no gas at the domain's sides, the bodies are a vessel and what they hold is the flow.
    if (roots.lastIndexOf(OUTSIDE) > OUTSIDE) this.places = seeds.filter((_, label) => roots[label] === label);
  }

  /** Whether this gas vertex is in a pocket. */
  holds(vertex: Vec3): boolean {
    if (this.places.length === 0 || !this.ruler.hasVertex(vertex)) return false;
    return this.sets.find(this.labelAt(vertex)) > OUTSIDE;
  }

  private rowOf([, j, k]: Vec3): number {
    return this.ruler.keyOf([0, j, k]);
  }

  /** The label of a vertex; between windows, that of the first vertex along −x that has one. */
  private labelAt(vertex: Vec3, place = this.placeOf(vertex)): number {
    const window = this.rows.get(this.rowOf(place))?.findLast((each) => each.place[0] <= place[0]);
    if (!window) return OUTSIDE;
    const lastX = window.first[0] + window.count[0] - 1;
    return window.labels[offsetIn(window, [Math.min(vertex[0], lastX), vertex[1], vertex[2]])];
  }

  private placeOf(vertex: Vec3): Vec3 {
    return perAxis((axis) => Math.max(0, Math.floor(Math.min(vertex[axis], this.ruler.cells[axis] - 1) / WINDOW)));
  }

  /** Joins a window's gas to the domain's sides, and to what lies across its low faces. */
  private link(window: Labelled): void {
    const { axes, cells } = this.ruler;
    window.labels.forEach((label, at) => {
      if (label === SOLID) return;
      const vertex = vertexIn(window, at);
      for (const axis of axes) {
        if (vertex[axis] === 0 || vertex[axis] === cells[axis]) this.sets.join(label, OUTSIDE);
        else if (vertex[axis] === window.first[axis]) {
          const across = this.labelAt(
            vertex,
            perAxis((each) => window.place[each] - Number(each === axis)),
          );
          if (across !== SOLID) this.sets.join(label, across);
        }
      }
    });
  }
}
