import { add, dot, norm, perAxis, type Vec3 } from '../../case/vector.ts';
import type { Sample, Scene } from './scene.ts';
import { blocks, isInSlit, OPPOSED, overPlate } from './thin.ts';

/** The corrections at a vertex depend on the surface within this many cells of it. */
export const SURROUNDINGS = 2;
/** A vertex is over a face, not beyond its rim, if its distance grows along the face's normal. */
const OVER_FACE = 0.95;
/** A step ends on the other side of a sharp edge if the distance grows within 60° of its direction there. */
const ACROSS_EDGE = 0.5;
/** A vertex that turns solid lies this share of its true distance deep, so that the wall barely passes it. */
const SHALLOW = 0.1;
/** The share of its distance that a gas vertex may lose to the growth of a wall, and still be gas. */
const MOST_GROWTH = 0.98;
const REMEMBERED_VERTICES = 100_000;

interface Vertex extends Sample {
  index: Vec3;
  isPlain?: boolean;
  isPleated: boolean;
  shaped?: number;
  sealed?: number;
}

/**
 * One number a vertex cannot describe two walls that are both near it. These are the changes to the true distance that
 * make the cut cells right where that happens. Each is a pure function of the vertex, in three stages.
 */
export class Corrections {
  private readonly scene: Scene;
  private readonly vertices = new Map<number, Vertex>();

  constructor(scene: Scene) {
    this.scene = scene;
  }

  valueAt(index: Vec3): number {
    if (this.vertices.size > REMEMBERED_VERTICES) this.vertices.clear();
    return this.fitted(this.vertexAt(index));
  }

  private vertexAt(index: Vec3): Vertex {
    const { ruler } = this.scene;
    const key = ruler.keyOf(index);
    let vertex = this.vertices.get(key);
    if (!vertex) {
      const { value, wall } = this.scene.sampleAt(ruler.pointOf(index));
      vertex = { index, value, wall, isPlain: undefined, isPleated: false, shaped: undefined, sealed: undefined };
      this.vertices.set(key, vertex);
    }
    return vertex;
  }

  /** The wall near a vertex that may need correcting. */
  private awkwardWall(vertex: Vertex): Sample['wall'] {
    if (!vertex.wall) return undefined;
    vertex.isPlain ??= this.scene.isPlain(this.scene.ruler.boxOf(vertex.index, vertex.index, SURROUNDINGS));
    return vertex.isPlain ? undefined : vertex.wall;
  }

  private lengthsOf(step: Vec3): Vec3 {
    return perAxis((axis) => step[axis] * this.scene.ruler.spacing[axis]);
  }

  /** 1. Plates are thickened, slits are closed, and faces that no gas touches are looked past. */
  private shaped(vertex: Vertex): number {
    if (vertex.shaped !== undefined) return vertex.shaped;
    const wall = this.awkwardWall(vertex);
    vertex.shaped = vertex.value;
    if (wall && vertex.value <= 0 && !this.scene.isWetted(wall.point, wall.gradient)) {
      vertex.shaped = Math.min(vertex.value, this.seenFromGas(vertex));
    } else if (wall && dot(wall.gradient, wall.normal) > OVER_FACE) {
      const plate = overPlate(this.scene, wall, vertex.value);
      if (plate) [vertex.shaped, vertex.isPleated] = [plate.value, plate.isPleated];
      if (vertex.shaped > 0 && isInSlit(this.scene, wall)) vertex.shaped *= -SHALLOW;
    }
    return vertex.shaped;
  }

  /** The depth of a vertex under the walls that its gas neighbours see, or 0 if it has none. */
  private seenFromGas({ index }: Vertex): number {
    const { ruler } = this.scene;
    const depths = ruler.edgeSteps.flatMap((step) => {
      if (!ruler.hasVertex(add(index, step))) return [];
      const { value, wall } = this.vertexAt(add(index, step));
      return value > 0 && wall ? [value - dot(wall.gradient, this.lengthsOf(step))] : [];
    });
    const depth = Math.max(...depths);
    return depths.length > 0 && depth < -1e-9 * ruler.cell ? depth : 0;
  }

  /** 2. Wherever a cell would still join the gas on two sides of a wall, the nearer vertex turns solid. */
  private sealed(vertex: Vertex): number {
    if (vertex.sealed !== undefined) return vertex.sealed;
    const { ruler } = this.scene;
    const isSplitFrom = (step: Vec3): boolean => {
      const length = norm(this.lengthsOf(step));
      const index = add(vertex.index, step);
      if (vertex.value > 0.51 * length || !ruler.hasVertex(index)) return false;
      const other = this.vertexAt(index);
      // No wall fits between two vertices whose distances to it add up to more than their distance apart.
      if (other.value <= 0 || vertex.value + other.value > 1.01 * length) return false;
      return this.shaped(other) > 0 && blocks(this.scene, vertex.index, index);
    };
    const value = this.shaped(vertex);
    const mustSeal = value > 0 && this.awkwardWall(vertex) && ruler.cellSteps.some(isSplitFrom);
    vertex.sealed = mustSeal ? -SHALLOW * value : value;
    return vertex.sealed;
  }

  /**
   * 3. A solid vertex in a thin part holds its depth under the nearer side. Seen from the other side that is too
   * shallow, and would put teeth in the wall. So the gas vertex there is scaled until their edge is cut in the right place.
   */
  private fitted(vertex: Vertex): number {
    const { ruler } = this.scene;
    const value = this.sealed(vertex);
    const wall = value > 0 ? this.awkwardWall(vertex) : undefined;
    if (!wall || vertex.isPleated) return value;
    const steepest = ruler.steepestAxis(wall.gradient);
    const step = perAxis((axis) => (axis === steepest ? -Math.sign(wall.gradient[axis]) : 0));
    const expected = value + dot(wall.gradient, this.lengthsOf(step));
    if (expected >= 0) return value;
    const beneath = this.vertexAt(add(vertex.index, step));
    const actual = this.sealed(beneath);
    if (!beneath.wall || actual >= 0 || beneath.isPleated) return value;
    const isOpposed = -dot(beneath.wall.gradient, wall.gradient) >= OPPOSED;
    // Just past a sharp edge the gradients fan out, and are not opposed, but a sealed vertex still has two sides.
    const isSealedAcross = this.shaped(beneath) > 0 && dot(beneath.wall.gradient, step) > ACROSS_EDGE;
    if (!isOpposed && !isSealedAcross) return value;
    // Where one side has grown to reach a vertex, this side grows as much. Otherwise a trailing edge becomes a flap.
    const growth = Math.min(Math.max(0, this.shaped(beneath)), MOST_GROWTH * value);
    return (value - growth) * Math.min(1, actual / (expected - growth));
  }
}
