import { tagsOf } from './xml-tags.ts';

// Slicers keep more than the model in a 3MF package, and say in files of their own what each mesh is for.

/** A helper only steers the printing. A negative part is cut out of the others. */
export type Role = 'model' | 'helper' | 'negative';

/** A component of an object, by its id; or a range of the object's own triangles. */
export interface SlicerPart {
  role: Role;
  objectId?: string;
  componentId?: string;
  first: number;
  last: number;
}

/** Those of Bambu Studio and OrcaSlicer, and of PrusaSlicer. */
export const SLICER_SETTINGS = ['metadata/model_settings.config', 'metadata/slic3r_pe_model.config'];

/** Cura marks a mesh with one of these settings. */
export const CURA_HELPER = /^(cura:)?(anti_overhang|support|infill|cutting)_mesh$/;

/** From an object's type in the specification, or from a slicer's word for a part. */
export function roleOf(kind = ''): Role {
  if (/negative/i.test(kind)) return 'negative';
  return /support|modifier|^other$/i.test(kind) ? 'helper' : 'model';
}

export function slicerPartsOf(settings: Buffer): SlicerPart[] {
  const parts: SlicerPart[] = [];
  let objectId: string | undefined;
  for (const { name, attributes } of tagsOf(settings)) {
    if (name === 'object') objectId = attributes.get('id');
    if (name === 'part' || name === 'volume') {
      const [first, last] = ['firstid', 'lastid'].map((key) => Number(attributes.get(key)));
      parts.push({ role: roleOf(attributes.get('subtype')), objectId, componentId: attributes.get('id'), first, last });
    }
    const part = parts.at(-1);
    if (name !== 'metadata' || !part || part.role === 'negative') continue;
    const [key, value] = [attributes.get('key'), attributes.get('value')];
    if (key === 'volume_type') part.role = roleOf(value);
    if (key === 'modifier' && value === '1') part.role = 'helper';
  }
  return parts.filter(({ role }) => role !== 'model');
}
