import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { loadModel } from '../../solver/geometry/model.ts';
import { saveStl, sphereSurface } from '../support/surfaces.ts';
import { cubeLattice, cut } from '../unit/geometry/cutting.ts';

export interface GeometryTiming {
  triangles: number;
  cutCells: number;
  /** Reading, repairing and indexing the file. */
  loadSeconds: number;
  /** The shape of every cut cell. */
  cutSeconds: number;
  /** What the model keeps. */
  modelBytes: number;
  /** Of the solid, relative to the sphere's. */
  volumeError: number;
}

/** Reads a sphere from a binary STL file and cuts it into a grid that it nearly fills, on this thread. */
export function benchGeometry(triangles = 300_000, cells = 128): GeometryTiming {
  const radius = 0.8;
  const file = saveStl(sphereSurface([0, 0, 0], radius, triangles));
  const start = performance.now();
  const model = loadModel([{ type: 'stl', file }], 3, '.');
  const loaded = performance.now();
  const { pieces, volume } = cut(model, cubeLattice(cells));
  const end = performance.now();
  rmSync(dirname(file), { recursive: true });
  const [{ surface, triangleCount }] = model.bodies;
  return {
    triangles: triangleCount,
    cutCells: pieces.length,
    loadSeconds: (loaded - start) / 1000,
    cutSeconds: (end - loaded) / 1000,
    modelBytes: Object.values(surface).reduce((sum, array) => sum + array.byteLength, 0),
    volumeError: volume / ((4 / 3) * Math.PI * radius ** 3) - 1,
  };
}
