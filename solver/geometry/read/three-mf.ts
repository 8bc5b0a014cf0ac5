import { InputError } from '../../base/input-error.ts';
import { cross, dot, perAxis, type Vec3 } from '../../base/vector.ts';
import { counted } from '../finding.ts';
import { pointAt } from '../triangles.ts';
import { type Contents, damagedAt, SurfaceBuilder } from './contents.ts';
import { checkTriangleCount, MAX_NESTING, MAX_TRIANGLES } from './limits.ts';
import { asText, coordinateFault } from './text.ts';
import { type ModelObject, partName, readModelPart, type Use } from './three-mf-model.ts';
import { SLICER_SETTINGS, type SlicerPart, slicerPartsOf } from './three-mf-roles.ts';
import { tagsOf } from './xml-tags.ts';
import { unzipped } from './zip.ts';

type Objects = Map<string, ModelObject>;

const RELATIONSHIPS = '_rels/.rels';

/** The models in the package, the list that says which is the main one, and a slicer's settings. */
function documentsIn(bytes: Buffer): Map<string, Buffer> {
  const isWanted = (name: string): boolean =>
    name.endsWith('.model') || [RELATIONSHIPS, ...SLICER_SETTINGS].includes(name);
  const files = unzipped(bytes, (name) => isWanted(partName(name)));
  return new Map(files.map(([name, content]) => [partName(name), asText(content) ?? content]));
}

function mainPartOf(files: Map<string, Buffer>): string {
  const links = [...tagsOf(files.get(RELATIONSHIPS) ?? Buffer.alloc(0))];
  const targets = links.map(({ attributes }) => partName(attributes.get('Target') ?? ''));
  return [...targets, ...files.keys()].find((name) => name.endsWith('.model') && files.has(name)) ?? '';
}

function objectOf(objects: Objects, { key, place }: Use): ModelObject {
  const object = objects.get(key);
  if (!object) throw damagedAt(place, 'it uses an object that the file does not have');
  return object;
}

/** The work of placing these uses, in triangles. It is counted first: a few nested copies can stand for billions. */
function sizeOf(objects: Objects, uses: Use[], known: Map<string, number>, depth: number): number {
  let total = 0;
  for (const use of uses) {
    if (depth > MAX_NESTING) throw damagedAt(use.place, `its components nest more than ${MAX_NESTING} deep`);
    const { mesh, uses: inner } = objectOf(objects, use);
    const own = Math.max(1, mesh.finish().indices.length / 3, mesh.vertexCount / 3);
    const size = known.get(use.key) ?? Math.ceil(own) + sizeOf(objects, inner, known, depth + 1);
    known.set(use.key, size);
    total += size;
  }
  return total;
}

const NEGATIVE_PART =
  'it has a negative part, which a slicer cuts out only as it prints. Export the plate from the slicer as one STL file.';

function markParts(objects: Objects, main: string, parts: SlicerPart[]): void {
  for (const { role, objectId, componentId, first, last } of parts) {
    const object = objects.get(`${main}#${objectId}`);
    if (!object) continue;
    if (role === 'negative') throw new InputError(NEGATIVE_PART);
    if (last >= first) object.helperRanges.push([first, last]);
    for (const use of object.uses) if (use.key.endsWith(`#${componentId}`)) use.role = role;
  }
}

/** Gives the number of helpers that it left out. */
function addCopies(surface: SurfaceBuilder, objects: Objects, uses: Use[], outer: Use[]): number {
  let helpers = 0;
  for (const use of uses) {
    const chain = [use, ...outer];
    if (outer.length > MAX_NESTING) throw damagedAt(use.place, `its components nest more than ${MAX_NESTING} deep`);
    const object = objectOf(objects, use);
    if (use.role !== 'model' || object.role !== 'model') {
      helpers++;
      continue;
    }
    const { positions, indices } = object.mesh.finish();
    const first = surface.vertexCount;
    if (indices.length > 0) surface.startGroup(chain.map((each) => objectOf(objects, each).name).find(Boolean) ?? '');
    for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
      const point = chain.reduce(transformed, pointAt(positions, vertex));
      const fault = coordinateFault(Math.max(...point.map(Math.abs)));
      if (fault) throw damagedAt(use.place, `once it is placed, ${fault}`);
      surface.addVertex(point);
    }
    const isMirrored = chain.filter(mirrors).length % 2 === 1;
    for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
      if (object.helperRanges.some(([from, to]) => triangle >= from && triangle <= to)) continue;
      const corners = pointAt(indices, triangle).map((vertex) => first + vertex);
      surface.addFace(isMirrored ? corners.reverse() : corners);
    }
    helpers += object.helperRanges.length + addCopies(surface, objects, object.uses, chain);
  }
  return helpers;
}

const transformed = ([x, y, z]: Vec3, { transform }: Use): Vec3 =>
  perAxis((axis) => x * transform[axis] + y * transform[3 + axis] + z * transform[6 + axis] + transform[9 + axis]);

const mirrors = ({ transform }: Use): boolean =>
  dot(pointAt(transform, 0), cross(pointAt(transform, 1), pointAt(transform, 2))) < 0;

/** 3MF: the items of the build, with their components, transforms and units, and without a slicer's helpers. */
export function readThreeMf(bytes: Buffer): Contents {
  const files = documentsIn(bytes);
  const main = mainPartOf(files);
  const objects: Objects = new Map();
  let [unit, build] = [0.001, [] as Use[]];
  for (const [path, text] of files) {
    if (!path.endsWith('.model')) continue;
    const part = readModelPart(path, text);
    for (const [key, object] of part.objects) objects.set(key, object);
    if (path === main) ({ unit, build } = part);
  }
  for (const settings of SLICER_SETTINGS.flatMap((name) => files.get(name) ?? []))
    markParts(objects, main, slicerPartsOf(settings));
  checkTriangleCount(sizeOf(objects, build, new Map(), 0), Math.min(MAX_TRIANGLES, 1e6 + 100 * bytes.length));
  const surface = new SurfaceBuilder();
  const helpers = addCopies(surface, objects, build, []);
  const note = `left out ${counted(helpers, 'part')} that only a printer needs, such as supports and modifiers.`;
  return { ...surface.finish(), groups: surface.groups, unit, notes: helpers > 0 ? [note] : [] };
}
