import { padded, radians } from '../base/vector.ts';
import { dimensionOf } from '../case/dimension.ts';
import { type Case, SIDES } from '../case/schema.ts';
import type { Wetting } from '../case/setup.ts';

/** A recess that opens towards +x is in the lee while the stream is within 60° of that direction. */
const LEE = Math.cos(radians(60));

/**
 * How the outside of the bodies is to be found. It is settled from the case alone, since the rest of the plan measures the
 * result. Only a body in a stream has an outside: a blast or a duct's own flow may start in any hollow, and the slots of a
 * planar section are what it is drawn for.
 */
export function wettingOf(source: Case): Wetting | undefined {
  const { flow, bodies = [], boundaries = {}, domain = {}, hollows = {}, probes = [], axisymmetric } = source;
  const isKept = bodies.some(({ cavities }) => cavities === 'keep');
  if (flow.type !== 'freestream' || bodies.length === 0 || isKept) return undefined;
  if (dimensionOf(source) < 3 && !axisymmetric) return undefined;
  const mirrors = SIDES.flatMap((name, side) => {
    if (axisymmetric) return name === 'yMin' ? { side, at: 0 } : [];
    const at = domain[side & 1 ? 'max' : 'min']?.[side >> 1];
    const isMirror = side > 1 && boundaries[name] === 'reflective' && !source.clearance?.[name];
    return isMirror ? { side, ...(at !== undefined && { at }) } : [];
  });
  const isOpenSkin = bodies.some((body) => body.type === 'stl' && body.openings === 'keep');
  const along = Math.cos(radians(flow.alpha ?? 0)) * Math.cos(radians(flow.beta ?? 0));
  return {
    ...(hollows.gap && { gap: hollows.gap }),
    keep: [...(hollows.keep ?? []), ...probes.map(({ at }) => at)].map((point) => padded(point)),
    fillsRecesses: along > LEE && !isOpenSkin,
    mirrors,
  };
}
