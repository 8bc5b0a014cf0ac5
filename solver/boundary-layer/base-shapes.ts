import { dot, subtract } from '../base/vector.ts';
import { frameAround } from '../geometry/triangles.ts';
import { mirrorsBeside, shadowOf, type WallFlow, withImages } from './panel.ts';

// A round base and a blunt trailing edge have different wakes, and one region may hold both, as a rocket's fins and body do.

/** A part of a separated region that has one kind of wake. */
export interface BasePart {
  kind: 'round' | 'strip';
  panels: number[];
  /** As seen along the stream, with each panel counted by its fraction. */
  area: number;
  /** Twice its area over its perimeter: a disc's radius, or a strip's thickness. */
  size: number;
}

/** Across a region. */
const BINS = 32;
/** Between the radii that are tried. */
const RADIUS_STEP = 2 ** (1 / 3);
/** Doubling a circle about a point of a strip doubles the area in it. About a disc that it holds, it adds nothing. */
const STRIP_GROWTH = 1.5;

interface Bin {
  x: number;
  y: number;
  area: number;
  panels: number[];
}

/** A region that meets a mirror has the shape that it makes with its image. Only its own panels are listed. */
function binsOf(flow: WallFlow, region: number[]): { bins: Bin[]; pitch: number } {
  const { panels, stream, spacing } = flow;
  const frame = frameAround(stream);
  const images = withImages(flow, region, [...new Set(region.flatMap((n) => mirrorsBeside(flow, panels[n])))]);
  const places = images.map(({ at }) => frame.map((axis) => dot(subtract(at, images[0].at), axis)));
  const reach = places.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const coarsest = region.reduce((least, n) => Math.min(least, panels[n].level), Infinity);
  const pitch = Math.max(reach / BINS, Math.max(spacing[1], spacing[2]) / 2 ** coarsest);
  const bins = new Map<string, Bin>();
  images.forEach(({ panel: n }, index) => {
    const [x, y] = places[index].map((part) => Math.round(part / pitch));
    const bin = bins.get(`${x} ${y}`) ?? { x, y, area: 0, panels: [] };
    bins.set(`${x} ${y}`, bin);
    bin.area += Math.max(0, shadowOf(panels[n], flow)) / pitch ** 2;
    if (index < region.length) bin.panels.push(n);
  });
  return { bins: [...bins.values()], pitch };
}

/** In bins, or undefined for a round base. It is judged from the first circle that the region fills only a quarter of. */
function stripThicknessAt({ x, y }: Bin, bins: Bin[]): number | undefined {
  const radiusAt = (step: number): number => 2.5 * RADIUS_STEP ** step;
  const within = new Float64Array(32);
  for (const other of bins) {
    const distance = Math.sqrt((other.x - x) ** 2 + (other.y - y) ** 2);
    within[Math.max(0, Math.ceil(Math.log(distance / radiusAt(0)) / Math.log(RADIUS_STEP)))] += other.area;
  }
  for (let step = 1; step < within.length; step++) within[step] += within[step - 1];
  const step = within.findIndex((area, each) => area <= (Math.PI * radiusAt(each) ** 2) / 4);
  return within[step + 3] > STRIP_GROWTH * within[step] ? within[step] / (2 * radiusAt(step)) : undefined;
}

export function basePartsOf(flow: WallFlow, region: number[], fractions: number[]): BasePart[] {
  const { panels, dimension, axisymmetric, copies } = flow;
  const areaOf = (some: number[]): number => some.reduce((sum, n) => sum + fractions[n] * shadowOf(panels[n], flow), 0);
  const round = (some: number[]): BasePart => {
    const area = areaOf(some);
    return { kind: 'round', panels: some, area, size: Math.sqrt(Math.abs(copies * area) / Math.PI) };
  };
  const area = areaOf(region);
  if (dimension < 3 && !axisymmetric) return [{ kind: 'strip', panels: region, area, size: Math.abs(copies * area) }];
  if (axisymmetric) {
    // A ring that is thin beside its radius is a step.
    const radius = region.reduce((most, n) => Math.max(most, panels[n].at[1]), 0);
    const isThin = region.reduce((sum, n) => sum + shadowOf(panels[n], flow), 0) < 0.5 * Math.PI * radius ** 2;
    return [
      isThin ? { kind: 'strip', panels: region, area, size: Math.abs(area) / (Math.PI * radius) } : round(region),
    ];
  }
  const { bins, pitch } = binsOf(flow, region);
  const judged = bins
    .filter((bin) => bin.panels.length > 0)
    .map((bin) => ({ ...bin, thickness: stripThicknessAt(bin, bins) }));
  const thin = judged.filter(({ thickness }) => thickness !== undefined);
  const size = (pitch * thin.reduce((sum, { thickness = 0 }) => sum + thickness, 0)) / thin.length;
  const strip = thin.flatMap((bin) => bin.panels);
  const parts: BasePart[] = [
    round(judged.flatMap((bin) => (bin.thickness === undefined ? bin.panels : []))),
    { kind: 'strip', panels: strip, area: areaOf(strip), size },
  ];
  return parts.filter((part) => part.panels.length > 0);
}
