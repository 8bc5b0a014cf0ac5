import { add, cross, dot, norm, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { firstHit } from '../search/ray.ts';
import { SHEET, type Surface } from '../surface.ts';
import { areaVector, diagonalOf, frameAround, meanOf, unit } from '../triangles.ts';
import { between, type Face, facesOf, LIFT, lengthOf, liftOff, linesOn, type Segment, sidesOf } from './faces.ts';
import { type Hollows, isInPassage, isRinged, mouthAt } from './hollows.ts';
import { isInside } from './inside.ts';
import { HOLLOW, OUTSIDE, type Voxels, WALL } from './voxels.ts';

/** Lines on the surface, by what lies beside them. Those that are not wetted are sunk a little into their wall. */
export type Lining = Record<'wetted' | 'hollow' | 'crack', Segment[]>;

/** `across` is the width of a crack. */
type Verdict = { side: keyof Lining | 'solid'; across?: number };

type Sample = Verdict & { point: Vec3 };

/** In spacings: between the lines that are judged, and at most between the points on one. */
export const PITCH = 2;
const STRIDE = 16;
/** In spacings, at most. A plug then overlaps its walls, and leaves no film of gas on them. */
export const SINK = 0.05;
/** The two sides of a crack are within 25° of parallel. */
export const OPPOSED = -0.9;
/** In spacings: of a vent. */
const WIDEST_BORE = 5;
/** Rays to nodes, before a point is taken to see none. */
const MOST_LOOKS = 8;
/** In a surface of more triangles, only one small triangle of each facing is judged at each node. */
const DENSE = 50_000;

/** Joins points that come in a straight line. */
class Pen {
  private readonly lines: Segment[];
  private readonly tolerance: number;
  private line?: Segment;

  constructor(lines: Segment[], tolerance: number) {
    this.lines = lines;
    this.tolerance = tolerance;
  }

  draw(point: Vec3 | undefined): void {
    const { line } = this;
    if (!point) this.line = undefined;
    else if (line && this.isInLine(line, point)) line[1] = point;
    else {
      this.line = [point, point];
      this.lines.push(this.line);
    }
  }

  private isInLine([from, to]: Segment, point: Vec3): boolean {
    const span = subtract(point, from);
    return norm(cross(subtract(to, from), span)) <= this.tolerance * norm(span);
  }
}

export class Judge {
  private readonly surface: Surface;
  private readonly voxels: Voxels;
  private readonly hollows: Hollows;
  private readonly widestCrack: number;
  /** To the nodes round one, nearest first. */
  private readonly round: number[];

  constructor(surface: Surface, voxels: Voxels, hollows: Hollows, widestCrack: number) {
    this.surface = surface;
    this.voxels = voxels;
    this.hollows = hollows;
    this.widestCrack = widestCrack;
    const span = [0, -1, 1, -2, 2];
    const offsets = span.flatMap((i) =>
      span.flatMap((j) => (voxels.dimension === 3 ? span : [0]).map((k): Vec3 => [i, j, k])),
    );
    this.round = offsets.sort((a, b) => norm(a) - norm(b)).map((offset) => dot(offset, voxels.strides));
  }

  /** What lies at a point that is just off the surface. */
  verdictAt(point: Vec3, normal: Vec3): Verdict {
    const { surface, voxels } = this;
    const hit = firstHit(surface, point, normal, Math.max(this.widestCrack, WIDEST_BORE * voxels.spacing));
    if (hit) {
      const facing = dot(unit(areaVector(surface, hit.triangle)), normal);
      if (facing > 0 && surface.parts[hit.triangle] !== SHEET) return { side: 'solid' };
      const isOpposed = -Math.abs(facing) < OPPOSED;
      if (isOpposed && hit.distance <= this.widestCrack) return this.narrowAt(point, normal, hit.distance, true);
      if (isOpposed && this.isInVent(point, normal, hit.distance)) return { side: 'crack' };
    }
    const state = this.stateInSightOf(point, normal);
    if (state === WALL) return this.narrowAt(point, normal, hit?.distance);
    if (state !== OUTSIDE && state !== HOLLOW) return { side: 'solid' };
    // At the mouth of a recess the nodes are too coarse to tell.
    const mouth = mouthAt(this.hollows, point);
    const isHollow =
      mouth && point[0] > mouth.x - 2 * voxels.spacing
        ? point[0] < mouth.x && isRinged(surface, voxels, point, 2 * diagonalOf(mouth.bounds))
        : state === HOLLOW;
    return { side: isHollow ? 'hollow' : 'wetted' };
  }

  /** A coupler under an open joint looks straight out, but has a wall close by on either hand. */
  isOnFloorOfCrack(point: Vec3, normal: Vec3): boolean {
    const { surface, widestCrack } = this;
    const alongStream = subtract([1, 0, 0], scaled(normal, normal[0]));
    const first = norm(alongStream) > 0.1 ? unit(alongStream) : frameAround(normal)[0];
    return [first, cross(normal, first)].some((direction) => {
      const ahead = firstHit(surface, point, direction, widestCrack);
      const behind = ahead && firstHit(surface, point, scaled(direction, -1), widestCrack - ahead.distance);
      return behind !== undefined && !isInPassage(surface, point);
    });
  }

  /** Whether the point is on the bore of a hole, which has the outside at one end and a hollow at the other. */
  private isInVent(point: Vec3, normal: Vec3, width: number): boolean {
    const { surface, voxels, round, hollows } = this;
    const middle = add(point, scaled(normal, width / 2));
    const near = voxels.nodeNear(middle);
    const sees = (state: number): boolean =>
      round
        .filter((step) => voxels.states[near + step] === state)
        .slice(0, MOST_LOOKS)
        .some((step) => !firstHit(surface, middle, subtract(voxels.pointOf(near + step), middle), 1));
    if (mouthAt(hollows, point) || !sees(OUTSIDE) || isInPassage(surface, middle)) return false;
    return sees(HOLLOW) || hollows.vents.some((vent) => norm(subtract(vent, middle)) < WIDEST_BORE * voxels.spacing);
  }

  private narrowAt(point: Vec3, normal: Vec3, width?: number, isCrack = false): Verdict {
    const { surface } = this;
    if (isInside(surface, point, this.voxels.dimension)) return { side: 'solid' };
    const middle = add(point, scaled(normal, (width ?? 0.2 * this.voxels.spacing) / 2));
    return isInPassage(surface, middle) ? { side: 'wetted' } : { side: 'crack', across: isCrack ? width : undefined };
  }

  /** That of the nearest clear node that can be seen; `WALL` if there is none. */
  private stateInSightOf(point: Vec3, normal: Vec3): number {
    const { surface, voxels, round } = this;
    const near = voxels.nodeNear(add(point, scaled(normal, voxels.spacing)));
    for (let n = 0, looks = 0; n < round.length && looks < MOST_LOOKS; n++) {
      const state = voxels.states[near + round[n]] ?? WALL;
      if (state === WALL) continue;
      const span = subtract(voxels.pointOf(near + round[n]), point);
      if (dot(span, normal) < 0) continue;
      if (!firstHit(surface, point, span, 1)) return state;
      looks++;
    }
    return WALL;
  }
}

/** No more than half way through the wall behind a face. */
function sinkOf(surface: Surface, { corners, normal, isSheet }: Face, spacing: number): number {
  if (isSheet) return 0;
  const behind = add(meanOf(corners), scaled(normal, -LIFT * spacing));
  const back = firstHit(surface, behind, scaled(normal, -1), 2 * SINK * spacing);
  return back ? back.distance / 2 : SINK * spacing;
}

export function liningOf(surface: Surface, voxels: Voxels, judge: Judge): Lining {
  const { spacing, dimension } = voxels;
  const lining: Lining = { wetted: [], hollow: [], crack: [] };
  const [wetted, hollow, crack, opposite] = [lining.wetted, lining.hollow, lining.crack, lining.crack].map(
    (lines) => new Pen(lines, 0.01 * spacing),
  );

  // A crack's rim lies on the outer surface, so its plug can sink no deeper than this without standing out.
  const overlap = 2 * LIFT * spacing;

  function draw(samples: Sample[], normal: Vec3, sink: number): void {
    samples.forEach(({ point, side, across }, n) => {
      const moved = (distance: number): Vec3 => add(point, scaled(normal, distance));
      // Where a crack opens into a hollow, their plugs overlap.
      const isBesideCrack = samples[n - 1]?.side === 'crack' || samples[n + 1]?.side === 'crack';
      wetted.draw(side === 'wetted' ? point : undefined);
      hollow.draw(side === 'hollow' ? moved(-sink) : undefined);
      crack.draw(
        side === 'crack' || (side === 'hollow' && isBesideCrack) ? moved(-Math.min(sink, overlap)) : undefined,
      );
      opposite.draw(across === undefined ? undefined : moved(across + overlap));
    });
    for (const pen of [wetted, hollow, crack, opposite]) pen.draw(undefined);
  }

  function trace(face: Face): void {
    const [{ normal }, lifted] = [face, liftOff(face, spacing)];
    const sampleAt = (point: Vec3): Sample => ({ point, ...judge.verdictAt(lifted(point), normal) });
    /** Those after the first. A stretch is halved while it is long, or while its ends differ. */
    const samplesAlong = (from: Sample, to: Sample): Sample[] => {
      if (lengthOf([from.point, to.point]) < (from.side === to.side ? STRIDE : 1) * spacing) return [to];
      const middle = sampleAt(between(from.point, to.point, 0.5));
      return [...samplesAlong(from, middle), ...samplesAlong(middle, to)];
    };
    const corners = face.corners.map(sampleAt);
    const lines = linesOn(face, PITCH * spacing).map((line) => {
      const [from, to] = line.map((end) => corners[face.corners.indexOf(end)] ?? sampleAt(end));
      return [from, ...samplesAlong(from, to)];
    });
    const isBare = lines.every((samples) => samples.every(({ side }) => side === 'wetted'));
    for (const sample of isBare ? [] : new Set(lines.flat())) {
      if (sample.side === 'wetted' && judge.isOnFloorOfCrack(lifted(sample.point), normal)) sample.side = 'crack';
    }
    // One point alone that sees the outside is looking through a slit.
    for (const samples of lines) {
      for (let n = 0; n < samples.length; n++) {
        const beside = [samples[n - 1]?.side, samples[n + 1]?.side];
        if (samples[n].side !== 'wetted' || beside.includes('wetted') || corners.includes(samples[n])) continue;
        samples[n].side = beside.includes('crack') ? 'crack' : 'solid';
      }
    }
    const sink = isBare ? 0 : sinkOf(surface, face, spacing);
    for (const samples of lines) draw(samples, normal, sink);
  }

  const judged = new Set<number>();
  for (const face of facesOf(surface, dimension)) {
    if (surface.parts.length > DENSE && face.length < spacing) {
      const facing = face.normal.reduce((code, part) => 3 * code + Math.round(part) + 1, 0);
      const key = 27 * voxels.nodeNear(face.corners[0]) + facing;
      if (judged.size === judged.add(key).size) continue;
    }
    for (const side of sidesOf(face)) trace(side);
  }
  return lining;
}
