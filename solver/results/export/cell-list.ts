import type { PointSet } from '../pictures/builders.ts';
import type { DataArray } from './vtk-file.ts';

/** VTK's numbers for the kinds of cell. */
export const VTK = { line: 3, polygon: 7, quad: 9, hexahedron: 12, polyhedron: 42 };

export const pointArray = ({ points }: PointSet): DataArray => ({
  name: 'points',
  components: 3,
  values: new Float64Array(points),
});

/** Whole numbers, kept outside the engine's heap, whose arrays stop short of what a large mesh needs. */
class Integers {
  length = 0;
  private room = new Int32Array(1024);

  push(values: number[]): void {
    if (this.length + values.length > this.room.length) {
      const larger = new Int32Array(2 * this.room.length);
      larger.set(this.room);
      this.room = larger;
    }
    for (const value of values) this.room[this.length++] = value;
  }

  get values(): Int32Array {
    return this.room.subarray(0, this.length);
  }
}

export class CellList {
  private readonly connectivity = new Integers();
  private readonly offsets = new Integers();
  private readonly types = new Integers();
  private readonly faces = new Integers();
  private readonly faceOffsets = new Integers();

  get count(): number {
    return this.types.length;
  }

  add(type: number, ids: number[]): void {
    this.connectivity.push(ids);
    this.offsets.push([this.connectivity.length]);
    this.types.push([type]);
    this.faceOffsets.push([type === VTK.polyhedron ? this.faces.length : -1]);
  }

  addPolyhedron(polygons: number[][]): void {
    this.faces.push([polygons.length, ...polygons.flatMap((polygon) => [polygon.length, ...polygon])]);
    this.add(VTK.polyhedron, [...new Set(polygons.flat())]);
  }

  toArrays(): DataArray[] {
    const arrays: DataArray[] = [
      { name: 'connectivity', values: this.connectivity.values },
      { name: 'offsets', values: this.offsets.values },
      { name: 'types', values: new Uint8Array(this.types.values) },
    ];
    if (this.faces.length === 0) return arrays;
    return [
      ...arrays,
      { name: 'faces', values: this.faces.values },
      { name: 'faceoffsets', values: this.faceOffsets.values },
    ];
  }
}
