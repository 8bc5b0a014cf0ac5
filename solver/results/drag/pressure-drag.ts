import { cross, dot, norm, perAxis, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { shadowOf } from '../../boundary-layer/base-shapes.ts';
import { supersonicShare } from '../../boundary-layer/bases.ts';
import type { BoundaryLayer } from '../../boundary-layer/boundary-layer.ts';
import { displacementDragOf } from '../../boundary-layer/displacement.ts';
import { areFew } from '../../boundary-layer/nose.ts';
import type { WallFlow } from '../../boundary-layer/panel.ts';
import { copiesOf, dynamicPressureOf, foldsOf, type Setup } from '../../case/setup.ts';
import { machOf } from '../../gas/thermodynamics.ts';
import type { Frame } from '../frame.ts';
import { baseAreaOf, extentOf, hasBluffShape, sizeAlong, sumOf } from './wall-measures.ts';
import { waveDragOf } from './wave-drag.ts';

/** What the drag needs beside the wall's flow. */
export interface SolvedFlow {
  setup: Setup;
  force: Vec3;
  /** Of a subsonic stream, for the drag of its shocks. */
  frame?: Frame;
}

/** Coefficients of the pressure on the attached wall. */
export interface PressureDrag {
  /** With the least drag that a subsonic lift can have. */
  pressure: number;
  /** As the flow on this mesh has it. */
  computed: number;
  /** The part of `pressure` that the shocks in a subsonic stream make. */
  wave: number;
  /** The part of `pressure` that the layer's thickness makes. */
  displacement: number;
  /** The size of the computed pressure's drag, with each panel weighted by cos² of its angle to the stream. */
  grazing: number;
  /** What a subsonic lift would add to `pressure` if the leading edges had no suction. */
  suction: number;
  /** The fraction of `computed` that is in `pressure`. */
  computedShare: number;
  /** Slow, and of a shape whose drag is set by where the flow separates. */
  isBluff: boolean;
}

export const unitForceOf = (setup: Setup): number => (dynamicPressureOf(setup) * setup.reference.area) / foldsOf(setup);

/** What pushes a half towards its mirror is cancelled by its image. */
const unmirrored = (force: Vec3, { reference: { mirrors = [] } }: Setup): Vec3 =>
  perAxis((axis) => (mirrors.some((mirror) => mirror.axis === axis) ? 0 : force[axis]));

/**
 * What a lift costs in 3D. The least is L²/(π·q·b²), over the span across it, if the leading edges have all of their suction.
 * The most is L·tan α, if they have none, as a thin fin's have.
 */
function inducedDragsOf({ panels, stream }: WallFlow, setup: Setup, force: Vec3): [least: number, most: number] {
  const lift = subtract(force, scaled(stream, dot(force, stream)));
  if (setup.dimension < 3 || norm(lift) === 0) return [0, 0];
  const across = cross(stream, scaled(lift, 1 / norm(lift)));
  const span = copiesOf(setup) * sizeAlong(panels, across);
  const least = (copiesOf(setup) * dot(lift, lift)) / (Math.PI * dynamicPressureOf(setup) * span ** 2);
  return [least, Math.max(least, norm(lift) * Math.tan(Math.acos(Math.abs(stream[0]))))];
}

/** Of the rise to the stagnation pressure: the mean over a flat face in a fast stream (Hoerner, chapter 16). */
const FLAT_FACE = 0.9;

/**
 * Where a nose is a few cells across, its wall pressure overshoots the stagnation pressure, which no steady flow does. Nor
 * does it fall towards the rim as it should.
 */
function panelDragsOf(flow: WallFlow, { layers, nose }: BoundaryLayer): number[] {
  const { panels, ambient } = flow;
  const rises = panels.map(({ wallPressure }) => wallPressure - ambient.pressure);
  if (nose && !nose.computedPressure) {
    const most = (areFew(flow, nose.panels) ? FLAT_FACE : 1) * (nose.gas.pressure - ambient.pressure);
    for (const n of nose.panels) rises[n] = Math.min(rises[n], most);
  }
  return panels.map((panel, n) => (layers[n] ? -shadowOf(panel, flow) * rises[n] : 0));
}

export function pressureDragOf(
  flow: WallFlow,
  boundaryLayer: BoundaryLayer,
  { setup, force, frame }: SolvedFlow,
): PressureDrag {
  const { panels, stream, ambient, gas } = flow;
  const { layers, bases, edges } = boundaryLayer;
  const mach = machOf(ambient, gas);
  const isBluff = supersonicShare(mach) < 1 && hasBluffShape(flow, baseAreaOf(bases), sizeAlong(panels, stream));
  const computedShare = isBluff ? 1 : supersonicShare(mach);
  const displacement = computedShare * displacementDragOf(flow, boundaryLayer);
  const drags = panelDragsOf(flow, boundaryLayer);
  const computed = sumOf(drags, (drag) => drag);
  const grazing = computedShare * Math.abs(sumOf(drags, (drag, n) => drag * (1 - dot(panels[n].normal, stream) ** 2)));

  // Below Mach 1 an attached flow has only the drag of its shocks and of its lift. The rest of the computed one is false.
  const hasShocks = computedShare < 1 && edges.some((edge, n) => layers[n] && edge.mach > 1);
  const [, tail] = extentOf(
    panels.filter((_, n) => layers[n]),
    stream,
  );
  const wave = hasShocks && frame ? (1 - computedShare) * waveDragOf(frame, setup, tail) : 0;
  const [least, most] = inducedDragsOf(flow, setup, scaled(unmirrored(force, setup), 1 / foldsOf(setup)));
  const unit = unitForceOf(setup);
  return {
    pressure: (computedShare * computed + displacement + wave + (1 - computedShare) * least) / unit,
    computed: computed / unit,
    wave: wave / unit,
    displacement: displacement / unit,
    grazing: grazing / unit,
    suction: ((1 - computedShare) * (most - least)) / unit,
    computedShare,
    isBluff,
  };
}
