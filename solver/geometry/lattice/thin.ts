import { add, dot, norm, radians, scaled, subtract, type Vec3 } from '../../case/vector.ts';
import { unit } from '../triangles.ts';
import { isAxial } from './ruler.ts';
import type { Facet, Scene } from './scene.ts';

/** Two faces that meet at less than this angle are the two sides of one thin part. */
export const OPPOSED = Math.cos(radians(45));
/** Below this angle the part is a plate; above it, a sharp edge that is thin for only a few cells. */
export const PARALLEL = Math.cos(radians(8));

/** In cells. Just under one, so that round-off does not close a channel of exactly one cell. */
const WIDEST_SLIT = 0.99;

/** Two faces with solid or gas between them. */
export interface Narrowing {
  width: number;
  /** The cosine of the angle between them: 1 if they are parallel. */
  opposition: number;
}

interface FarSide extends Narrowing {
  /** Out of the far side. */
  normal: Vec3;
}

/** The other side of the solid under a facet, if the solid is thinner there than a cell. */
export function farSideOf(scene: Scene, { point, normal, isSheet }: Facet): FarSide | undefined {
  if (isSheet) return { width: 0, opposition: 1, normal: scaled(normal, -1) };
  const inward = scaled(normal, -1);
  for (const hit of scene.hits(scene.beside(point, normal), scaled(inward, scene.ruler.extentAlong(normal)))) {
    const outward = hit.isSheet ? scaled(hit.normal, -1) : hit.normal;
    const opposition = dot(outward, inward);
    if (opposition <= 0 || !scene.isGas(scene.beside(hit.point, inward))) continue;
    // A face that rests on the domain's side has no gas beyond it to keep out.
    if (isAxial(outward) && !scene.ruler.holds(scene.beside(hit.point, outward))) return undefined;
    return { width: norm(subtract(hit.point, point)), opposition, normal: outward };
  }
  return undefined;
}

/** The wall across the gas from a facet, if it is within this many cells. */
export function facingWall(scene: Scene, { point, normal }: Facet, cells: number): Narrowing | undefined {
  const reach = cells * scene.ruler.extentAlong(normal);
  const [facing] = scene.hits(scene.beside(point, normal), scaled(normal, reach));
  return facing && { width: facing.along * reach, opposition: -dot(facing.normal, normal) };
}

/** Sound would cross such a slit more than once in a step, which no flux is stable for. */
export function isInSlit(scene: Scene, facet: Facet): boolean {
  const facing = facingWall(scene, facet, 1);
  return facing !== undefined && facing.opposition > PARALLEL && facing.width < WIDEST_SLIT * scene.ruler.cell;
}

/** A plate whose normal has less than this along x lies along the stream. */
const ALONG_STREAM = 0.01;

/**
 * The value at a vertex over a plate that is thinner than a cell. Every vertex within half a cell of its middle turns
 * solid. A plate that is parallel to a grid plane needs less: it only has to reach the nearest one, which `blocks` sees
 * to. Undefined for that, and for any other wall.
 */
export function overPlate(
  scene: Scene,
  facet: Facet,
  value: number,
): { value: number; isPleated: boolean } | undefined {
  const far = farSideOf(scene, facet);
  if (!far || far.opposition < PARALLEL) return undefined;
  // Where a bevel starts, the far side may be another facet than the one that mirrors this.
  const normals = [facet.normal, far.normal, unit(subtract(facet.normal, far.normal))];
  if (normals.some(isAxial)) return undefined;
  const extent = scene.ruler.extentAlong(facet.normal);
  const thickened = value - Math.max(0, extent - far.width) / 2;
  if (normals.every(([x]) => Math.abs(x) > ALONG_STREAM)) return { value: thickened, isPleated: false };
  // A stream feels a fin's thickness, but not pleats that run its way. So the wall hugs the solid vertices.
  return { value: thickened > 0 ? value : thickened * Math.min(1, far.width / extent), isPleated: true };
}

function isClear(scene: Scene, from: Vec3, to: Vec3): boolean {
  const start = scene.ruler.pointOf(from);
  return scene.hits(start, subtract(scene.ruler.pointOf(to), start)).length === 0;
}

/** Whether gas can get from one vertex to the other by stepping aside, as it can round the corner of a box. */
function hasDetour(scene: Scene, from: Vec3, to: Vec3): boolean {
  return scene.ruler.cellSteps.some((step) => {
    const path = [from, add(from, step), add(to, step), to];
    if (!path.every((vertex) => scene.ruler.hasVertex(vertex))) return false;
    return [1, 0, 2].every((leg) => isClear(scene, path[leg], path[leg + 1]));
  });
}

/**
 * Two gas vertices of one cell must not lie on opposite sides of a wall. True if these do, and `vertex` is the one
 * that must turn solid: the nearer to the wall. Both ask the question in the same order, so exactly one gives way.
 */
export function blocks(scene: Scene, vertex: Vec3, other: Vec3): boolean {
  const { ruler } = scene;
  const isFirst = ruler.keyOf(vertex) < ruler.keyOf(other);
  const [from, to] = isFirst ? [vertex, other] : [other, vertex];
  const start = ruler.pointOf(from);
  const hits = scene.hits(start, subtract(ruler.pointOf(to), start));
  if (hits.length === 0) return false;
  const [entry, exit] = [hits[0], hits[hits.length - 1]];
  // A plate midway between two grid planes takes the lower everywhere, whatever the round-off.
  const axis = ruler.steepestAxis(entry.normal);
  const halfway = 0.5 + (to[axis] >= from[axis] ? 1e-3 : -1e-3);
  if ((entry.along + exit.along) / 2 < halfway !== isFirst) return false;
  return (
    hits.some(({ isSheet }) => isSheet) || -dot(entry.normal, exit.normal) > OPPOSED || !hasDetour(scene, from, to)
  );
}
