import { type Setup, wholeAreaOf } from '../../case/setup.ts';
import { reynoldsNumberOf } from '../../gas/stream.ts';
import { convergenceIndexOf } from '../convergence-index.ts';
import type { DragParts } from './drag-parts.ts';

export type BandSource =
  'mesh' | 'unsteadiness' | 'displacement' | 'friction' | 'transition' | 'roughness' | 'base' | 'separation';

/** Coefficients on the reference area. The three parts add up to `value`, and `low` to `high` is the band. */
export interface TotalDrag {
  value: number;
  low: number;
  high: number;
  pressure: number;
  friction: number;
  base: number;
  /** The value without the jet, if the case has one. */
  powerOff?: number;
  /** The half-width that each would give the band by itself. They add as squares. */
  sources: Record<BandSource, number>;
  /** Which is the widest, and what would narrow it. */
  advice: string;
  /** On the body's length along the stream. */
  reynoldsNumber: number;
  /** Of the attached area. */
  turbulentShare: number;
  /** As seen along the stream, in m². */
  baseArea: number;
  /** The drag is set by separation, which this method cannot find. */
  isUnsuited?: true;
}

/** Of the pressure drag, since the layer may separate ahead of a flare. What its thickness adds is doubted in full. */
const DISPLACEMENT = 0.04;
/** Where the wall lies nearly along the stream, this share holds four in five of NACA's measured boattails. */
const GRAZING_SCATTER = 0.1;
/** Measured turbulent friction lies within this share of van Driest's (Hopkins and Inouye, 1971). */
const FRICTION_SCATTER = 0.1;
/** Of the drag, or as a Cp on the separated area. A sphere's drag runs from 0.1 to 0.5 with its Reynolds number alone. */
const BLUFF_SCATTER = { share: 0.4, pressure: 0.3 };
/** Below Mach 1 the layer's own thickness adds to the drag, and moves and weakens a shock. Neither is computed. */
const SUBSONIC_SCATTER = { form: 0.1, wave: 0.5 };
/** Of the pressure drag, for a run that had no coarser mesh. A slender body at Draft is about this far off. */
const ASSUMED_MESH_ERROR = 0.1;

const ADVICE: Record<BandSource, string> = {
  mesh: 'The band is mostly the mesh’s error. A higher quality would narrow it.',
  unsteadiness: 'The band is mostly from a flow that has not settled. A longer run may narrow it.',
  displacement: 'The band is mostly the boundary layer’s own effect on the pressure. A finer mesh will not narrow it.',
  friction: 'The band is mostly the scatter of measured skin friction. A finer mesh will not narrow it.',
  transition:
    'The band is mostly doubt about where the boundary layer turns turbulent. Choose “tripped” or “laminar” if you know.',
  roughness:
    'The band is mostly doubt about the finish. Give the roughness: 0 if polished, or about 2e-5 m if painted.',
  base: 'The band is mostly the scatter of measured base pressures. A base pressure of your own would narrow it.',
  separation: 'The band is mostly doubt about how a slow flow leaves the body. A finer mesh will not narrow it.',
};

const UNSUITED =
  'This method does not suit a slow, bluff body: its drag is set by where the flow separates, which an inviscid flow cannot tell. Take the figure as a rough guess.';

/** On the meshes that the run started on, coarsest first. A base's drag comes from its correlation, and does not converge with them. */
export interface CoarserDrags {
  attached: number[];
  computed: number[];
}

/** The computed pressure's drag, for cells of no size. */
const extrapolatedOf = ({ computed }: DragParts, coarser: CoarserDrags): number =>
  coarser.computed.length > 0 ? convergenceIndexOf([...coarser.computed, computed]).extrapolated : computed;

/** The suction that the leading edges lack: what the computed flow has beyond the least drag of its shocks and its lift. */
function lostSuctionOf(parts: DragParts, coarser: CoarserDrags): number {
  const { pressure, computed, displacement, computedShare, suction } = parts;
  const least = pressure - computedShare * computed - displacement;
  return Math.max(0, Math.min(suction, (1 - computedShare) * extrapolatedOf(parts, coarser) - least));
}

/** Below Mach 1, all of the computed pressure's drag that no shock or lift accounts for. Above, what finer cells would remove. */
export function numericalDragOf(parts: DragParts, coarser: CoarserDrags): number {
  const { pressure, computed, displacement, computedShare } = parts;
  const unaccounted = computed + displacement - pressure - lostSuctionOf(parts, coarser);
  return unaccounted + computedShare * (computed - extrapolatedOf(parts, coarser));
}

/** `swing` is how far the computed drag still moves. */
export function totalDragOf(parts: DragParts, coarser: CoarserDrags, swing: number, setup: Setup): TotalDrag {
  const { friction, base, computedShare, frictionRange, isBluff, turbulentShare, baseArea } = parts;
  const pressure = parts.pressure + lostSuctionOf(parts, coarser);
  const ofAttached =
    coarser.attached.length > 0
      ? convergenceIndexOf([...coarser.attached, parts.attached]).index
      : ASSUMED_MESH_ERROR * Math.abs(pressure);
  const ofSuction = Math.min(parts.suction / 2, Math.abs(parts.computed - extrapolatedOf(parts, coarser)));
  const value = pressure + friction + base;
  const [fall, rise] = [Math.max(0, friction - frictionRange[0]), Math.max(0, frictionRange[1] - friction)];
  const ofBluff = Math.max(
    BLUFF_SCATTER.share * Math.abs(value),
    (BLUFF_SCATTER.pressure * baseArea) / wholeAreaOf(setup),
  );
  const ofPressure = Math.max(DISPLACEMENT * computedShare * Math.abs(pressure), GRAZING_SCATTER * parts.grazing);
  const others = {
    mesh: Math.hypot(ofAttached, ofSuction),
    unsteadiness: computedShare * swing,
    displacement: Math.hypot(ofPressure, parts.displacement),
    friction: FRICTION_SCATTER * Math.abs(friction),
    base: parts.baseScatter,
    separation: isBluff
      ? ofBluff
      : Math.hypot(value * (1 - computedShare) * SUBSONIC_SCATTER.form, parts.wave * SUBSONIC_SCATTER.wave),
  };
  const sources = { ...others, transition: (fall + rise) / 2, roughness: parts.paint / 2 };
  const [widest] = (Object.keys(sources) as BandSource[]).sort((a, b) => sources[b] - sources[a]);
  return {
    value,
    low: value - Math.hypot(...Object.values(others), fall),
    high: value + Math.hypot(...Object.values(others), rise + parts.paint),
    pressure,
    friction,
    base,
    ...(parts.jet !== 0 && { powerOff: value + parts.jet }),
    sources,
    advice: isBluff ? UNSUITED : ADVICE[widest],
    reynoldsNumber: reynoldsNumberOf(setup, parts.length),
    turbulentShare,
    baseArea,
    ...(isBluff && { isUnsuited: true }),
  };
}
