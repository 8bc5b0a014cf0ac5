import { dot, norm, subtract } from '../base/vector.ts';
import { machOf } from '../gas/thermodynamics.ts';
import { boattailBasePressure, type Rim, subsonicBaseSuction, supersonicBasePressure } from './base-correlations.ts';
import { type BasePart, basePartsOf, shadowOf } from './base-shapes.ts';
import type { Edge } from './edge.ts';
import type { Layer } from './march.ts';
import type { WallFlow } from './panel.ts';
import { regionsOf } from './separation.ts';

export interface Base extends BasePart {
  pressure: number;
  /** Of its drag, as a share. */
  scatter: number;
}

/** The attached flow, which gives each base its rim. */
export interface Attached {
  neighbours: number[][];
  edges: Edge[];
  layers: (Layer | undefined)[];
}

/** Love's points lie at 0.86 to 1.08 of his curve. The rest are less sure: the published fin factors differ by a fifth. */
const SCATTER = { cylinder: 0.11, other: 0.2, subsonic: 0.25 };
/** In radians. A rim that is within this of the stream is a cylinder's. */
const PARALLEL = 0.03;
/** A base's shadow over its area. The back of a sphere has two thirds. */
const FLAT = 0.8;

/** From 0 at Mach 0.9 to 1 at Mach 1, over which the rules for slow flow give way to those for fast. */
export const supersonicShare = (mach: number): number => Math.min(1, Math.max(0, (mach - 0.9) / 0.1));

/** The attached panels in the second ring round a part. The first already feels the computed wake. */
function rimPanelsOf(flow: WallFlow, part: BasePart, { neighbours, layers }: Attached, others: BasePart[]): number[] {
  const ringRound = (inner: number[], taken: Set<number>): number[] =>
    [...new Set(inner.flatMap((n) => neighbours[n]))].filter((n) => layers[n] && !taken.has(n));
  const ofOthers = new Set(others.flatMap((other) => ringRound(other.panels, new Set())));
  const first = ringRound(part.panels, new Set());
  const own = first.filter((n) => !ofOthers.has(n));
  const isAhead = (n: number): boolean =>
    neighbours[n].some(
      (next) => !layers[next] && dot(subtract(flow.panels[next].at, flow.panels[n].at), flow.stream) >= 0,
    );
  const inner = [own.filter(isAhead), own, first].find((ring) => ring.length > 0) ?? [];
  const second = ringRound(inner, new Set([...first, ...ofOthers]));
  return second.length > 0 ? second : inner;
}

function rimOf(flow: WallFlow, rim: number[], { edges, layers }: Attached): Rim {
  const { panels, ambient, gas, stream } = flow;
  const area = rim.reduce((sum, n) => sum + panels[n].area, 0);
  if (area === 0) return { pressure: ambient.pressure, mach: machOf(ambient, gas), angle: 0, momentumThickness: 0 };
  const mean = (value: (n: number) => number): number =>
    rim.reduce((sum, n) => sum + panels[n].area * value(n), 0) / area;
  return {
    pressure: mean((n) => edges[n].pressure),
    mach: mean((n) => edges[n].mach),
    angle: Math.asin(mean((n) => dot(panels[n].normal, stream))),
    momentumThickness:
      mean((n) => (layers[n]?.deficit ?? 0) * edges[n].speed) / (ambient.density * norm(ambient.velocity) ** 2),
  };
}

/** The diameter of a flat base that cuts off a boattail, over the body's. Undefined for any other. */
function boattailRatioOf(flow: WallFlow, part: BasePart, rim: Rim, { layers }: Attached): number | undefined {
  const { panels } = flow;
  const isFlat = part.area > FLAT * part.panels.reduce((sum, n) => sum + panels[n].area, 0);
  if (part.kind !== 'round' || !isFlat || rim.angle < PARALLEL) return undefined;
  const tapering = panels.reduce((sum, panel, n) => sum + (layers[n] ? Math.max(0, shadowOf(panel, flow)) : 0), 0);
  return Math.sqrt(part.area / (part.area + tapering));
}

/** From the gas just ahead of the boattail, which a cylinder in its place would carry on to its rim. */
function pressureBehindBoattail(flow: WallFlow, part: BasePart, diameterRatio: number, attached: Attached): number {
  const { panels, stream, ambient, gas } = flow;
  const afterbody = new Set(part.panels);
  for (const n of afterbody)
    for (const next of attached.neighbours[n]) if (dot(panels[next].normal, stream) >= PARALLEL) afterbody.add(next);
  const ahead = { ...attached, layers: attached.layers.map((layer, n) => (afterbody.has(n) ? undefined : layer)) };
  const shoulder = rimPanelsOf(flow, { ...part, panels: [...afterbody] }, ahead, []);
  const placeOf = (some: number[]): number => some.reduce((sum, n) => sum + dot(panels[n].at, stream), 0) / some.length;
  const diametersAhead = Math.max(0, placeOf(part.panels) - placeOf(shoulder)) / ((2 * part.size) / diameterRatio);
  const free = { pressure: ambient.pressure, mach: machOf(ambient, gas) };
  return boattailBasePressure(diameterRatio, rimOf(flow, shoulder, ahead), diametersAhead, free, gas.gamma);
}

function baseOf(flow: WallFlow, part: BasePart, rim: Rim, attached: Attached): Base {
  const { ambient, gas } = flow;
  const mach = machOf(ambient, gas);
  const slow = ambient.pressure * (1 - (gas.gamma / 2) * mach ** 2 * subsonicBaseSuction(part, rim));
  const [stream, ratio] = [{ pressure: ambient.pressure, mach }, boattailRatioOf(flow, part, rim, attached)];
  const fast = ratio
    ? pressureBehindBoattail(flow, part, ratio, attached)
    : supersonicBasePressure(part.kind, rim, stream, gas.gamma);
  const share = supersonicShare(mach);
  const scatter = share < 1 ? SCATTER.subsonic : Math.abs(rim.angle) < PARALLEL ? SCATTER.cylinder : SCATTER.other;
  return { ...part, pressure: share * fast + (1 - share) * slow, scatter };
}

/** Fins that end at a round base share its wake, and draw its pressure towards theirs by their share of the area. */
function withFins(parts: Base[]): Base[] {
  const [round, strip] = parts;
  if (!strip || round.area <= 0 || strip.area <= 0) return parts;
  const share = strip.area / (strip.area + round.area);
  const pressure = round.pressure + share * Math.min(0, strip.pressure - round.pressure);
  return [{ ...round, pressure, scatter: Math.max(round.scatter, SCATTER.other * Math.min(1, 4 * share)) }, strip];
}

export function basesOf(flow: WallFlow, isSeparated: boolean[], attached: Attached): Base[] {
  const { pressure } = flow.options.base;
  return regionsOf(isSeparated, attached.neighbours).flatMap((region) => {
    const parts = basePartsOf(flow, region);
    if (pressure !== undefined) return parts.map((part) => ({ ...part, pressure, scatter: 0 }));
    const rimOfPart = (part: BasePart): Rim =>
      rimOf(
        flow,
        rimPanelsOf(
          flow,
          part,
          attached,
          parts.filter((other) => other !== part),
        ),
        attached,
      );
    return withFins(parts.map((part) => baseOf(flow, part, rimOfPart(part), attached)));
  });
}
