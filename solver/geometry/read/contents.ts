import { InputError } from '../../base/input-error.ts';
import type { Vec3 } from '../../base/vector.ts';
import { spanning } from '../polygon.ts';
import { pointAt, type RawTriangles, type Triangles } from '../triangles.ts';
import { checkTriangleCount, MAX_VERTICES, MOST_GROUPS } from './limits.ts';

/** A run of triangles that the file names. It ends where the next begins. */
export interface Group {
  name: string;
  firstTriangle: number;
  /** Why it cannot be used, if it cannot. That is an error unless the case leaves it out. */
  fault?: string;
}

/** What a surface file holds, in its own coordinates. */
export interface Contents extends RawTriangles {
  /** Metres a unit, if the file says. */
  unit?: number;
  groups?: Group[];
  /** What was odd about the file, and what was made of it. */
  notes: string[];
  /** Set if the file may have been cut short between two triangles: the error to give if the surface has a hole. */
  ifOpen?: string;
}

/** `"a", "b" and "c"`, with a count for those beyond the first few. */
export function namesOf(names: readonly string[], most = 6): string {
  const shown = names.slice(0, most).map((name) => `"${name}"`);
  return new Intl.ListFormat('en-GB').format(names.length > most ? [...shown, `${names.length - most} more`] : shown);
}

export const EXPORT_AGAIN = 'Export or copy the file again.';

/** A fault at a known place, such as "line 12" or "byte 84". */
export const damagedAt = (place: string, cause: string): InputError =>
  new InputError(`${place}: ${cause}. ${EXPORT_AGAIN}`);

function doubled<Values extends Float64Array | Uint32Array>(
  values: Values,
  make: new (length: number) => Values,
): Values {
  const larger = new make(2 * values.length);
  larger.set(values);
  return larger;
}

/** Gathers a surface of unknown size. */
export class SurfaceBuilder {
  vertexCount = 0;
  readonly groups: Group[] = [];
  private cornerCount = 0;
  private positions = new Float64Array(96);
  private indices = new Uint32Array(96);

  /** A group that has no face yet is renamed. */
  startGroup(name: string): void {
    const firstTriangle = this.cornerCount / 3;
    if (this.groups.at(-1)?.firstTriangle === firstTriangle) this.groups.pop();
    if (this.groups.length <= MOST_GROUPS) this.groups.push({ name, firstTriangle });
  }

  addVertex(point: Vec3): number {
    if (this.vertexCount === MAX_VERTICES) {
      const limit = MAX_VERTICES.toLocaleString('en-US');
      throw new InputError(`it has more than the limit of ${limit} vertices. Export it as a binary STL file.`);
    }
    if (3 * this.vertexCount === this.positions.length) this.positions = doubled(this.positions, Float64Array);
    for (let axis = 0; axis < 3; axis++) this.positions[3 * this.vertexCount + axis] = point[axis];
    return this.vertexCount++;
  }

  /** A face of three corners or more, which need not be convex. */
  addFace(vertices: number[]): void {
    const corners =
      vertices.length === 3 ? vertices : spanning([vertices], (vertex) => pointAt(this.positions, vertex));
    checkTriangleCount((this.cornerCount + corners.length) / 3);
    for (const vertex of corners) {
      if (this.cornerCount === this.indices.length) this.indices = doubled(this.indices, Uint32Array);
      this.indices[this.cornerCount++] = vertex;
    }
  }

  finish(): Triangles {
    return {
      positions: this.positions.subarray(0, 3 * this.vertexCount),
      indices: this.indices.subarray(0, this.cornerCount),
    };
  }
}
