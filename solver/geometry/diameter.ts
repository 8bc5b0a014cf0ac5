import { longestSide, sizeOf, unionOf } from '../base/boxes.ts';
import { add, scaled, type Vec3 } from '../base/vector.ts';
import { tipOf } from './airframe.ts';
import type { Model } from './model.ts';
import { firstHit, hitsAlong } from './search/ray.ts';
import { isGasAmong, wallOf } from './surface.ts';

/** The width of an airframe, without its fins, lugs, tube fins, ring fin or boosters. */
export interface Diameter {
  value: number;
  /** Where along x the airframe is that wide. */
  at: number;
  /** Another width that a person might mean, if the shape leaves room for doubt. */
  otherwise?: number;
}

const STATIONS = 200;
/** A prime, so that evenly spaced fins lie in the way of few. */
const RAYS = 13;
/** Of the length. A shell that goes all round for more than this is a cowl, and so the airframe. Under half that it is a fin. */
const COWL = 0.5;
/** Radii that differ by less than this share are the same. */
const SAME = 0.05;
/** Of the length: faces that are nearer than this touch. */
const TOUCHING = 1e-5;

interface Section {
  x: number;
  /** Of the solid round the axis; 0 if the axis is in the gas. */
  core: number;
  /** Of all that goes most of the way round. */
  outer: number;
  /** How far the core is from round: the spread of the middle half of its radii. */
  spread: number;
}

const quantileOf = (values: number[], share: number): number =>
  [...values].sort((a, b) => a - b)[Math.round(share * (values.length - 1))];

function sectionAt(model: Model, middle: Vec3, directions: Vec3[], reach: number): Section {
  const { bodies, wetting } = model;
  // Unless its hollows were filled, a body may hold gas that is not the stream's.
  const isFilled = wetting && bodies.every(({ keepsCavities }) => !keepsCavities);
  const isStream = (point: Vec3): boolean =>
    isGasAmong(bodies, point) && (isFilled || bodies.every(({ surface }) => !firstHit(surface, point, [-1, 0, 0])));
  const rays = directions.map((direction) => {
    const hits = bodies.flatMap((body) => hitsAlong(wallOf(body), middle, scaled(direction, reach)));
    const radii = hits.map(({ along }) => reach * along).sort((a, b) => a - b);
    const endsAt = (radius: number, n: number): boolean =>
      n + 1 === radii.length ||
      (radii[n + 1] - radius > TOUCHING * reach &&
        isStream(add(middle, scaled(direction, (radius + radii[n + 1]) / 2))));
    return { core: radii.find(endsAt) ?? 0, outer: radii.at(-1) ?? 0 };
  });
  const [cores, outers] = [rays.map(({ core }) => core), rays.map(({ outer }) => outer)];
  const outer = quantileOf(outers, 0.5);
  const isOpenBehind = bodies.every(({ surface }) => !firstHit(surface, middle, [1, 0, 0]));
  const isDuct = isOpenBehind || isStream(middle);
  return {
    x: middle[0],
    core: isDuct ? 0 : quantileOf(cores, 0.5),
    outer,
    spread: quantileOf(cores, 0.75) - quantileOf(cores, 0.25),
  };
}

/** Twice the greatest, along x, of the median radius about the nose's own line. */
export function diameterOf(model: Model, isAxisymmetric = false): Diameter {
  const { bodies, dimension } = model;
  if (bodies.length === 0) return { value: 0, at: 0 };
  const bounds = unionOf(bodies.map((body) => body.bounds));
  const [length, height] = sizeOf(bounds);
  if (dimension < 3 && !isAxisymmetric) return { value: height, at: bounds.min[0] + length / 2 };
  // Just off the axis, where the outline of a half section lies.
  const [, y, z] = isAxisymmetric ? [0, 1e-9 * length, 0] : tipOf(model);
  const angles = isAxisymmetric ? [0] : Array.from({ length: RAYS }, (_, ray) => (2 * Math.PI * (ray + 0.3)) / RAYS);
  const directions = angles.map((angle): Vec3 => [0, Math.cos(angle), Math.sin(angle)]);
  const reach = Math.max(longestSide(bounds, dimension), isAxisymmetric ? 1.01 * bounds.max[1] : 0);
  const sections = Array.from({ length: STATIONS + 1 }, (_, station) =>
    sectionAt(model, [bounds.min[0] + length * Math.min(1 - 1e-6, station / STATIONS), y, z], directions, reach),
  );
  const [core, outer] = (['core', 'outer'] as const).map((key) => sections.reduce((a, b) => (b[key] > a[key] ? b : a)));
  // The middle of the stretch that is so wide.
  const widest = sections.filter((section) => section.core > 0.999 * core.core);
  const shelled = sections.filter((section) => section.outer > (1 + SAME) * core.core).length / sections.length;
  if (shelled > COWL) {
    const isInDoubt = core.core > 0 && shelled < 1.5 * COWL;
    return { value: 2 * outer.outer, at: outer.x, ...(isInDoubt && { otherwise: 2 * core.core }) };
  }
  const otherwise = shelled > COWL / 2 ? outer.outer : core.spread > SAME * core.core ? core.core + core.spread : 0;
  return {
    value: 2 * core.core,
    at: (widest[widest.length >> 1] ?? core).x,
    ...(otherwise > 0 && { otherwise: 2 * otherwise }),
  };
}
