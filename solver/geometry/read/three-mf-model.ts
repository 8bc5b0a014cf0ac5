import type { InputError } from '../../case/input-error.ts';
import { perAxis } from '../../case/vector.ts';
import { damagedAt, SurfaceBuilder } from './contents.ts';
import { coordinateFault, parseNumber, quoted } from './text.ts';
import { type Tag, tagsOf } from './xml-tags.ts';

/** One use of an object, by the build or by another object. */
export interface Use {
  key: string;
  /** Four rows of three: the images of the axes, then the shift. */
  transform: number[];
  place: string;
}

export interface ModelObject {
  mesh: SurfaceBuilder;
  uses: Use[];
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

/** One ".model" document of a 3MF package. */
export function readModelPart(path: string, text: Buffer): ModelPart {
  const part: ModelPart = { unit: 0.001, objects: new Map(), build: [] };
  let object: ModelObject = { mesh: new SurfaceBuilder(), uses: [] };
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
    return { key, transform: words.map((word) => numberOf(tag, word)), place: placeOf(tag) };
  };

  for (const tag of tagsOf(text)) {
    const { name, attributes } = tag;
    if (name === 'vertex') object.mesh.addVertex(perAxis((axis) => numberOf(tag, attributes.get('xyz'[axis]))));
    else if (name === 'triangle') object.mesh.addFace(perAxis((at) => vertexOf(tag, attributes.get(`v${at + 1}`))));
    else if (name === 'component') object.uses.push(useOf(tag));
    else if (name === 'item') part.build.push(useOf(tag));
    else if (name === '/model') return part;
    else if (name === 'object') {
      object = { mesh: new SurfaceBuilder(), uses: [] };
      part.objects.set(`${partName(path)}#${attributes.get('id')}`, object);
    } else if (name === 'model') {
      const word = attributes.get('unit') ?? 'millimeter';
      const unit = UNITS.get(word);
      if (!unit) throw fault(tag, `its unit, ${quoted(word)}, is none of ${[...UNITS.keys()].join(', ')}`);
      part.unit = unit;
    }
  }
  throw damagedAt(`byte ${text.length} of ${quoted(path)}`, 'the model is truncated');
}
