import { addTo } from '../repair/matching.ts';

// OpenCascade reads what it can of a damaged STEP file, and says nothing of the rest. So Kerf also follows the file's own
// references (ISO 10303-21), to learn what should have come out of it.

interface Entity {
  /** Empty for a complex entity. */
  type: string;
  /** Its first string. */
  name: string;
  references: number[];
  isGarbled: boolean;
}

const STRING_OR_COMMENT = /'[^']*'|\/\*.*?\*\//gs;
const STATEMENT = /(?:[^;'/]+|'[^']*'|\/\*.*?\*\/|\/)*;/sy;
const INSTANCE = /^\s*#(\d+)\s*=\s*(\w*)/;
/** What a statement may hold outside its strings and comments. */
const WELL_FORMED = /^\s*#\d+\s*=[\w\s#$*+,.!"()-]*\)\s*;$/;

const SOLID = /^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)$/;
const SURFACES = /^SHELL_BASED_SURFACE_MODEL$/;
/** Whatever these refer to is part of a shape, or places one. Colours and notes are not. */
const SHAPING = /SHAPE_(DEFINITION_)?REPRESENTATION(_RELATIONSHIP)?$|^NEXT_ASSEMBLY_USAGE_OCCURRENCE$/;
/** The way from a face up to its product passes through neither. */
const ASIDE = /STYLE|PRESENTATION_(LAYER|AREA)|DRAUGHTING|ANNOTATION|CONTEXT$/;

/** A name as STEP escapes it, such as `\X2\00E9\X0\` for é. */
const unescaped = (name: string): string =>
  Buffer.from(name, 'latin1')
    .toString()
    .replace(/\\X2\\((?:[\dA-F]{4})+)\\X0\\/g, (_, hex) => Buffer.from(hex, 'hex').swap16().toString('utf16le'))
    .replace(/\\X\\([\dA-F]{2})/g, (_, hex) => Buffer.from(hex, 'hex').toString('latin1'));

export class StepIndex {
  private readonly entities = new Map<number, Entity>();
  /** Whether there are bytes that belong to no entity, as where a disk lost a sector. */
  private hasDebris = false;
  private referrers?: Map<number, number[]>;

  constructor(text: Buffer) {
    const source = text.toString('latin1');
    STATEMENT.lastIndex = Math.max(0, source.search(/\bDATA\s*[;(]/));
    for (let match = STATEMENT.exec(source); match; match = STATEMENT.exec(source)) {
      const bare = match[0].replace(STRING_OR_COMMENT, '');
      const [, id, type] = INSTANCE.exec(bare) ?? [];
      if (id === undefined) {
        if (/^\s*END-ISO/.test(bare)) break;
        this.hasDebris ||= !/^\s*(DATA|ENDSEC|;)/.test(bare);
        continue;
      }
      this.entities.set(Number(id), {
        type,
        name: /'((?:[^']|'')*)'/.exec(match[0])?.[1].replaceAll("''", "'") ?? '',
        references: Array.from(bare.matchAll(/#(\d+)/g), ([, other]) => Number(other)).slice(1),
        isGarbled: !WELL_FORMED.test(bare) || bare.split('(').length !== bare.split(')').length,
      });
    }
  }

  /** The name of the part that each solid belongs to. */
  solids(): string[] {
    return this.ofType(SOLID).map((id) => this.partOf(id) ?? '');
  }

  /** The parts whose shape has lost an entity or holds a garbled one. A part that cannot be named is "". */
  damagedParts(): string[] {
    const needed = new Set([...this.ofType(SHAPING), ...this.ofType(SOLID), ...this.ofType(SURFACES)]);
    const damaged: number[] = [];
    for (const id of needed) {
      const { references, isGarbled } = this.entities.get(id) as Entity;
      const found = references.filter((other) => this.entities.has(other));
      if (isGarbled || found.length < references.length) damaged.push(id);
      for (const other of found) needed.add(other);
    }
    const names = new Set(damaged.slice(0, 100).map((id) => this.partOf(id) ?? ''));
    return names.size === 0 && this.hasDebris ? [''] : [...names];
  }

  /** Other files that hold the shapes of an assembly's parts. */
  externalFiles(): string[] {
    return this.ofType(/^DOCUMENT_FILE$/)
      .map((id) => unescaped(this.entities.get(id)?.name ?? ''))
      .filter((name) => /\.(stp|step|stpz)$/i.test(name));
  }

  /** The parts that are stored as triangles, and not as surfaces. */
  tessellatedParts(): string[] {
    return [...new Set(this.ofType(/^TESSELLATED_(SOLID|SHELL)$/).map((id) => this.partOf(id) ?? ''))];
  }

  private ofType(pattern: RegExp): number[] {
    const ids: number[] = [];
    for (const [id, { type }] of this.entities) if (pattern.test(type)) ids.push(id);
    return ids;
  }

  /** Climbs from an entity to its shape's definition, and comes down from there to the product. */
  private partOf(start: number): string | undefined {
    if (!this.referrers) {
      this.referrers = new Map();
      for (const [id, { references }] of this.entities)
        for (const other of references) addTo(this.referrers, other, id);
    }
    const reached = new Set([start]);
    for (const id of reached) {
      const { type = '', name = '', references = [] } = this.entities.get(id) ?? {};
      if (type === 'PRODUCT') return unescaped(name);
      if (ASIDE.test(type)) continue;
      const leadsDown = /^(PRODUCT_DEFINITION|SHAPE_DEFINITION_|SHAPE_REPRESENTATION_RELATIONSHIP$|NEXT_)/.test(type);
      for (const next of leadsDown ? references : (this.referrers.get(id) ?? [])) reached.add(next);
    }
    return unescaped(this.entities.get(start)?.name ?? '') || undefined;
  }
}
