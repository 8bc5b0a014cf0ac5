import { dot, norm, radians, type Vec3 } from '../../base/vector.ts';
import { type Cell, isCut, type Mesh } from '../mesh.ts';
import type { CutFace } from './cut-faces.ts';

// A shielded face carries the flux of the wall behind it. At the foot of a steep ramp that is the flux of shocked gas,
// which can be more than the cell upstream holds.

const STEEP = Math.sin(radians(20));

/** The sine of the angle at which the stream meets a cell's steepest facet. */
function inclinationOf(mesh: Mesh, cell: Cell, stream: Vec3): number {
  const vectors = cell.shape.facets.map((facet) => mesh.wallVector(cell, facet));
  return Math.max(...vectors.map((vector) => dot(vector, stream) / (norm(vector) * norm(stream))));
}

/** Whether a face lies between a cut cell and, downstream of it, the foot of a ramp that shields most of the face. */
export function isAtFootOfRamp(mesh: Mesh, { sides, singly, axis }: CutFace, stream: Vec3): boolean {
  const downstream = stream[axis] > 0 ? 1 : 0;
  const [ahead, ramp] = [sides[1 - downstream], sides[downstream]];
  if (!ahead || !ramp || !isCut(ahead) || singly[downstream] < 0.5) return false;
  return inclinationOf(mesh, ramp, stream) > Math.max(0, inclinationOf(mesh, ahead, stream)) + STEEP;
}
