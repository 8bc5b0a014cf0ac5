import type { Vec3 } from '../../base/vector.ts';
import { counted, type Finding, sampleOf } from '../finding.ts';
import { cornersOf, meanOf, type Triangles } from '../triangles.ts';

const MESSAGES = {
  crack: (count: number) => `closed cracks by joining ${counted(count, 'vertex', 'vertices')} to the other side.`,
  hole: (count: number) =>
    `closed ${counted(count, 'hole')}, so that it is solid. If it is meant to be an open skin, set "openings": "keep".`,
  flipped: (count: number) => `turned over ${counted(count, 'triangle')} that faced the wrong way.`,
  'inside-out': (count: number) => `turned ${counted(count, 'inside-out part')} the right way out.`,
  repeated: (count: number) => `removed ${counted(count, 'repeated triangle')}.`,
  'zero-area': (count: number) => `ignored ${counted(count, 'triangle')} with no area.`,
  'non-manifold': (count: number) => `sorted out ${counted(count, 'edge')} where more than two triangles meet.`,
  overlap: (count: number) => `merged ${counted(count, 'part')} lying partly or wholly inside others.`,
  sheet: (count: number) => `kept ${counted(count, 'surface')} with no thickness as a wall that gas cannot cross.`,
  cavity: (count: number) =>
    `filled ${counted(count, 'sealed cavity', 'sealed cavities')}. To have gas there, set "cavities": "keep".`,
};

export type Repair = keyof typeof MESSAGES;

/** Counts the repairs of one body, and remembers where they were. */
export class RepairLog {
  private readonly entries = new Map<Repair, { count: number; points: Vec3[] }>();

  /** Each item is one repair, unless `count` says otherwise. */
  note<Item>(kind: Repair, items: Item[], pointOf: (item: Item) => Vec3, count = items.length): void {
    if (count === 0) return;
    const entry = this.entries.get(kind) ?? { count: 0, points: [] };
    entry.count += count;
    entry.points.push(...sampleOf(items).map(pointOf));
    this.entries.set(kind, entry);
  }

  noteTriangles(kind: Repair, surface: Triangles, triangles: number[], count = triangles.length): void {
    this.note(kind, triangles, (triangle) => meanOf(cornersOf(surface, triangle)), count);
  }

  /** A copy, with the places noted so far moved along with the body. */
  moved(place: (point: Vec3) => Vec3): RepairLog {
    const copy = new RepairLog();
    for (const [kind, { count, points }] of this.entries) copy.note(kind, points, place, count);
    return copy;
  }

  findings(): Finding[] {
    return [...this.entries].map(([kind, { count, points }]) => ({
      kind,
      count,
      message: MESSAGES[kind](count),
      points: sampleOf(points),
    }));
  }
}
