import { InputError } from '../../base/input-error.ts';
import { perAxis } from '../../base/vector.ts';
import { damagedAt, SurfaceBuilder } from './contents.ts';
import { coordinateFault, parseNumber, quoted } from './text.ts';
import { CURA_HELPER, type Role, roleOf } from './three-mf-roles.ts';
import { type Tag, tagsOf } from './xml-tags.ts';

/** One use of an object, by the build or by another object. */
export interface Use {
  key: string;
  /** Four rows of three: the images of the axes, then the shift. */
  transform: number[];
  place: string;
  role: Role;
}

export interface ModelObject {
  name?: string;
  mesh: SurfaceBuilder;
  uses: Use[];
  role: Role;
  /** The first and last triangle of each stretch of the mesh that is only a helper. */
  helperRanges: [number, number][];
}

export interface ModelPart {
  /** Metres a unit. */
  unit: number;
  objects: Map<string, ModelObject>;
  build: Use[];
}

const UNITS = new Map(
  Object.entries({ micron: 1e-6, millimeter: 0.001, centimeter: 0.01, inch: 0.0254, foot: 0.3048, meter: 1 }),
);

/** The names of parts in a package ignore case and the leading slash. */
export const partName = (path: string): string => path.replace(/^\//, '').toLowerCase();

/** These extensions leave the meshes as they are. */
const HARMLESS_EXTENSION = /\/(production|material|trianglesets)\//;

const newObject = (role: Role): ModelObject => ({ mesh: new SurfaceBuilder(), uses: [], role, helperRanges: [] });

const unreadExtension = (name: string): InputError =>
  new InputError(
    `its shape needs the ${name} extension of 3MF, which Kerf does not read. Export it as a plain mesh, or as STL.`,
  );

function requireKnownExtensions({ attributes }: Tag): void {
  for (const prefix of attributes.get('requiredextensions')?.match(/\S+/g) ?? []) {
    const namespace = attributes.get(prefix) ?? prefix;
    if (!HARMLESS_EXTENSION.test(namespace))
      throw unreadExtension(quoted(/([a-z]+)[/\d]*$/i.exec(namespace)?.[1] ?? prefix));
  }
}

const isCuraHelper = ({ attributes, byte }: Tag, text: Buffer): boolean =>
  CURA_HELPER.test(attributes.get('name') ?? '') && /^[^>]*>\s*true/i.test(text.toString('latin1', byte, byte + 256));

/** One ".model" document of a 3MF package. */
export function readModelPart(path: string, text: Buffer): ModelPart {
  const part: ModelPart = { unit: 0.001, objects: new Map(), build: [] };
  let object = newObject('model');
  // Slices and other extensions have vertices of their own.
  let isInMesh = false;
  const placeOf = (tag: Tag): string => `byte ${tag.byte} of ${quoted(path)}`;
  const fault = (tag: Tag, cause: string): InputError => damagedAt(placeOf(tag), cause);

  const numberOf = (tag: Tag, word = ''): number => {
    const value = parseNumber(word.trim());
    const cause = coordinateFault(value, word);
    if (cause) throw fault(tag, cause);
    return value;
  };
  const vertexOf = (tag: Tag, word = ''): number => {
    if (/^\s*\d+\s*$/.test(word) && Number(word) < object.mesh.vertexCount) return Number(word);
    throw fault(tag, `a triangle uses vertex ${quoted(word)}, but ${object.mesh.vertexCount} have been given`);
  };
  const useOf = (tag: Tag): Use => {
    const { attributes } = tag;
    const words = (attributes.get('transform') ?? '1 0 0 0 1 0 0 0 1 0 0 0').trim().split(/\s+/);
    if (words.length !== 12) throw fault(tag, 'a transform does not have 12 numbers');
    const key = `${partName(attributes.get('path') ?? path)}#${attributes.get('objectid')}`;
    return { key, transform: words.map((word) => numberOf(tag, word)), place: placeOf(tag), role: 'model' };
  };

  for (const tag of tagsOf(text)) {
    const { name, attributes } = tag;
    if (name === 'mesh' || name === '/mesh') isInMesh = name === 'mesh';
    else if (name === 'vertex' && isInMesh)
      object.mesh.addVertex(perAxis((axis) => numberOf(tag, attributes.get('xyz'[axis]))));
    else if (name === 'triangle' && isInMesh)
      object.mesh.addFace(perAxis((at) => vertexOf(tag, attributes.get(`v${at + 1}`))));
    else if (name === 'component') object.uses.push(useOf(tag));
    else if (name === 'item') part.build.push(useOf(tag));
    else if (name === 'metadata' && isCuraHelper(tag, text)) object.role = 'helper';
    else if (name === 'beam' || name === 'booleanshape')
      throw unreadExtension(name === 'beam' ? 'beam lattice' : 'boolean');
    else if (name === '/model') return part;
    else if (name === 'object') {
      object = { ...newObject(roleOf(attributes.get('type'))), name: attributes.get('name') };
      part.objects.set(`${partName(path)}#${attributes.get('id')}`, object);
    } else if (name === 'model') {
      requireKnownExtensions(tag);
      const word = attributes.get('unit') ?? 'millimeter';
      const unit = UNITS.get(word);
      if (!unit) throw fault(tag, `its unit, ${quoted(word)}, is none of ${[...UNITS.keys()].join(', ')}`);
      part.unit = unit;
    }
  }
  throw damagedAt(`byte ${text.length} of ${quoted(path)}`, 'the model is truncated');
}
