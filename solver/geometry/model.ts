import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError } from '../case/input-error.ts';
import type { Body } from '../case/schema.ts';
import type { Box, Dimension } from '../case/vector.ts';
import type { Finding } from './finding.ts';
import { mapPositions, placementOf } from './placement.ts';
import { readStl } from './read/stl.ts';
import { sectionOf, segmentsOf, strips } from './section.ts';
import { type Curved, flatShape, solidShape } from './shapes/shape.ts';
import { indexed, onePart, type Surface } from './surface.ts';
import { boundsOf, diagonalOf, type Triangles } from './triangles.ts';

export { projectedArea } from './silhouette.ts';

/** One body, repaired and placed, in metres. Its own triangles are for drawing: in 1D and 2D, a thin extrusion. */
export interface ModelBody extends Triangles, Curved {
  name: string;
  /** Zero on the axes that the case does not use. */
  bounds: Box;
  invert: boolean;
  triangleCount: number;
  /** What the mesher searches. */
  surface: Surface;
}

/** The bodies of a case, read, repaired and indexed once. It can be posted to a worker, and its arrays are shared. */
export interface Model {
  dimension: Dimension;
  bodies: ModelBody[];
  findings: Finding[];
  /** The message of each finding. */
  warnings: string[];
}

function loadBody(body: Body, dimension: Dimension, folder: string): ModelBody {
  const finish = (surface: Surface, { round, tolerance }: Curved): ModelBody => {
    const bounds = boundsOf(surface.positions);
    for (let axis: number = dimension; axis < 3; axis++) bounds.min[axis] = bounds.max[axis] = 0;
    const { positions, indices } = dimension === 3 ? surface : strips(sectionOf(surface), 0.01 * diagonalOf(bounds));
    const name = body.name ?? (body.type === 'stl' ? basename(body.file) : body.type);
    const triangleCount = indices.length / 3;
    return { name, bounds, invert: body.invert ?? false, triangleCount, positions, indices, surface, round, tolerance };
  };
  if (body.type === 'stl') {
    let read: Triangles;
    try {
      read = readStl(readFileSync(resolve(folder, body.file)));
    } catch (error) {
      const cause = error instanceof InputError ? error.message : 'there is no such file. Check its path.';
      throw new InputError(`Cannot read ${body.file}: ${cause}`);
    }
    const parts = onePart({ positions: mapPositions(read.positions, placementOf(body).place), indices: read.indices });
    return finish(indexed(dimension === 3 ? parts : strips(sectionOf(parts))), {});
  }
  if (dimension === 3) {
    const shape = solidShape(body);
    return finish(indexed(onePart(shape.triangles)), shape);
  }
  const shape = flatShape(body, dimension);
  return finish(indexed(strips(segmentsOf(shape.outline))), shape);
}

/** Files are looked for relative to `folder`. */
export function loadModel(bodies: Body[], dimension: Dimension, folder: string): Model {
  return { dimension, bodies: bodies.map((body) => loadBody(body, dimension, folder)), findings: [], warnings: [] };
}
