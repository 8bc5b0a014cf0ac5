import { InputError } from '../base/input-error.ts';
import { type Box, type Dimension, perAxis, type Vec3 } from '../base/vector.ts';
import type { Body } from '../case/schema.ts';
import type { FilePart } from './file-parts.ts';
import type { Finding } from './finding.ts';
import { mapPositions, placementOf } from './placement.ts';
import { namesOf } from './read/contents.ts';
import { RepairLog } from './repair/log.ts';
import { settleNesting } from './repair/nesting.ts';
import { repaired } from './repair/repair.ts';
import type { FileBody, RepairedFile, Repairer } from './repaired-file.ts';
import { revolutionAxisOf } from './revolution.ts';
import { sectionOf, segmentsOf, strips } from './section.ts';
import { extruded } from './shapes/outline.ts';
import { type Curved, flatShape, type ShapeBody, solidShape } from './shapes/shape.ts';
import { indexed, onePart, type Surface } from './surface.ts';
import { boundsOf, diagonalOf, joined, type Triangles } from './triangles.ts';

export interface Loaded extends Curved {
  surface: Surface;
  drawn: Triangles;
  findings: Finding[];
  /** The parts of its file. */
  list?: FilePart[];
  /** Where a solid lies, if it is one of revolution about a line along x. */
  revolutionAxis?: [y: number, z: number];
}

/** Half the thickness at which a flat body is drawn. */
const drawnDepth = ({ positions }: Triangles): number => 0.005 * diagonalOf(boundsOf(positions));

const cornersOfBox = ({ min, max }: Box): Vec3[] =>
  Array.from({ length: 8 }, (_, corner) => perAxis((axis) => ((corner >> axis) & 1 ? max : min)[axis]));

const fileFinding = (message: string): Finding => ({ kind: 'file', message, count: 1, points: [] });

function enclosureFinding(parts: string[] | undefined): Finding[] {
  if (!parts) return [];
  const flags = parts.map((name) => `--exclude ${JSON.stringify(name)}`).join(' ');
  const message =
    `${namesOf(parts)} ${parts.length > 1 ? 'hide' : 'hides'} all the other parts, so the flow meets nothing else. If that is ` +
    `another program’s enclosure, leave it out: with ${flags}, or "exclude" on the body.`;
  return [{ kind: 'enclosure', message, count: parts.length, points: [], parts }];
}

function placed(body: FileBody, { positions, indices, parts, labels, inward, ...file }: RepairedFile): Loaded {
  const { place } = placementOf(body, file.unit);
  const log = file.log.moved(place);
  const surface = indexed({ positions: mapPositions(positions, place), indices, parts, labels });
  settleNesting(surface, inward, body.cavities === 'keep', log);
  // That an enclosure has swallowed the rest is said once.
  const repairs = log.findings().filter(({ kind }) => !file.enclosure || (kind !== 'overlap' && kind !== 'cavity'));
  const findings = [...enclosureFinding(file.enclosure), ...file.notes.map(fileFinding), ...repairs];
  const list = file.list.map((part) => ({ ...part, bounds: boundsOf(cornersOfBox(part.bounds).flatMap(place)) }));
  return { surface, drawn: surface, findings, list };
}

function sliced({ surface, findings, list }: Loaded, file: string): Loaded {
  const segments = sectionOf(surface);
  if (segments.length === 0) {
    const { min, max } = boundsOf(surface.positions);
    const span = `${Number(min[2].toPrecision(4))} to ${Number(max[2].toPrecision(4))} m`;
    throw new InputError(
      `A 2D case takes the section of ${file} at z = 0, but there is none: it spans z = ${span}. ` +
        'Use "translate" or "rotate" to bring it across that plane.',
    );
  }
  const walls = indexed(strips(segments));
  return { surface: walls, drawn: strips(segments, drawnDepth(walls)), findings, list };
}

function loadShape(body: ShapeBody, dimension: Dimension, folder: string, fineness: number): Loaded {
  if (dimension === 3) {
    const { triangles, notes = [], ...curved } = solidShape(body, folder, fineness);
    // A shape with no thickness has to become a sheet. That is what its author asked for, so it is no finding.
    const { positions, indices, parts } = curved.round
      ? onePart(triangles)
      : repaired(triangles, true, new RepairLog());
    const surface = indexed({ positions, indices, parts });
    return {
      surface,
      drawn: surface,
      findings: notes.map(fileFinding),
      revolutionAxis: revolutionAxisOf(surface),
      ...curved,
    };
  }
  const { outlines, notes = [], ...curved } = flatShape(body, dimension, folder, fineness);
  const surface = indexed(strips(outlines.flatMap((outline, n) => segmentsOf(outline, n + 1))));
  const depth = drawnDepth(surface);
  const drawn = joined(outlines.map((outline) => extruded(outline, -depth, depth)));
  return { surface, drawn, findings: notes.map(fileFinding), ...curved };
}

export function loadBody(body: Body, dimension: Dimension, folder: string, repair: Repairer, fineness: number): Loaded {
  if (body.type !== 'stl') return loadShape(body, dimension, folder, fineness);
  const loaded = placed(body, repair(body, folder));
  return {
    ...(dimension === 3 ? loaded : sliced(loaded, body.file)),
    revolutionAxis: revolutionAxisOf(loaded.surface),
  };
}
