import type { Body } from '../case/schema.ts';
import { type Box, type Dimension, perAxis, type Vec3 } from '../case/vector.ts';
import { Field } from './lattice/field.ts';
import { Pockets } from './lattice/pockets.ts';
import { Ruler } from './lattice/ruler.ts';
import { bodyDistance, Scene } from './lattice/scene.ts';
import { vertexIn } from './lattice/wall-windows.ts';
import { loadModel, type Model } from './model.ts';
import { type Resolution, resolutionOf } from './resolution.ts';
import type { Lattice, Solid } from './solid.ts';
import { encloses } from './surface.ts';
import { centreOf } from './triangles.ts';

class LatticeSolid implements Solid {
  readonly field: Field;
  readonly pockets: Pockets;
  private readonly ruler: Ruler;

  constructor(model: Model, lattice: Lattice) {
    this.ruler = new Ruler(lattice);
    this.field = new Field(new Scene(model.bodies, this.ruler));
    this.pockets = new Pockets(this.field);
  }

  classify({ min, max }: Box): 'gas' | 'solid' | 'wall' {
    const { ruler, field, pockets } = this;
    const box = { min: ruler.used(min), max: ruler.used(max) };
    if (field.mayCut(box)) return 'wall';
    const centre = centreOf(box);
    const vertex = ruler.used(perAxis((axis) => Math.round((centre[axis] - ruler.origin[axis]) / ruler.spacing[axis])));
    return field.scene.isGas(centre) && !pockets.holds(vertex) ? 'gas' : 'solid';
  }

  distances(first: Vec3, count: Vec3): Float64Array {
    const values = this.field.window(first, count);
    if (this.pockets.places.length === 0) return values;
    return values.map((value, at) =>
      value > 0 && this.pockets.holds(vertexIn({ first, count }, at)) ? -value : value,
    );
  }
}

/** The mesher and the report ask about the same lattice one after the other, so a model's latest solid is kept. */
const latest = new WeakMap<Model, { key: string; solid: LatticeSolid }>();

function latticeSolid(model: Model, { dimension, origin, spacing, cells }: Lattice): LatticeSolid {
  const lattice = { dimension, origin, spacing, cells };
  const key = JSON.stringify(lattice);
  const known = latest.get(model);
  const solid = known?.key === key ? known.solid : new LatticeSolid(model, lattice);
  latest.set(model, { key, solid });
  return solid;
}

export const solidOf = (model: Model, lattice: Lattice): Solid => latticeSolid(model, lattice);

/** What this lattice cannot resolve, and the volume and area that its cut cells should come near. */
export function resolutionFindings(model: Model, lattice: Lattice): Resolution {
  const { field, pockets } = latticeSolid(model, lattice);
  return resolutionOf(field.scene, pockets.places, (y) => (lattice.axisymmetric ? 2 * Math.PI * y : 1));
}

/** The signed distance to one shape, negative inside it (outside, if it is inverted). */
export function shapeDistance(shape: Body, dimension: Dimension, folder: string): (point: Vec3) => number {
  const [body] = loadModel([shape], dimension, folder).bodies;
  return (given) => {
    const point = perAxis((axis) => (axis < dimension ? given[axis] : 0));
    return bodyDistance(body, point, Infinity, () => encloses(body.surface, point));
  };
}
