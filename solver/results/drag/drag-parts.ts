import { dot } from '../../base/vector.ts';
import type { Base } from '../../boundary-layer/bases.ts';
import { type BoundaryLayer, boundaryLayerOf } from '../../boundary-layer/boundary-layer.ts';
import { type Layer, TRANSITIONS } from '../../boundary-layer/march.ts';
import type { WallFlow } from '../../boundary-layer/panel.ts';
import type { Setup } from '../../case/setup.ts';
import { type PressureDrag, pressureDragOf, type SolvedFlow, unitForceOf } from './pressure-drag.ts';
import { baseAreaOf, sizeAlong, sumOf } from './wall-measures.ts';

/** All that a coarser mesh is asked for. */
export interface MeshDrag {
  /** The coefficient of pressure and friction. */
  attached: number;
  computed: number;
  /** The mean over the bases, as the total drag has it, in Pa. */
  basePressure: number;
}

/** Coefficients, from the flow on one mesh. */
export interface DragParts extends PressureDrag, MeshDrag {
  friction: number;
  base: number;
  /** The friction with the latest and the earliest transition that is likely. */
  frictionRange: [number, number];
  /** What a good coat of paint would add to the greater of those, if the case gives no roughness. */
  paint: number;
  /** What the base would add without its jet. */
  jet: number;
  baseScatter: number;
  /** As seen along the stream, in m². */
  baseArea: number;
  /** Of the attached area. */
  turbulentShare: number;
  /** Along the stream, in m. */
  length: number;
}

/** The sand-grain height of the best sprayed paint, in m (Hoerner, Fluid-Dynamic Drag, chapter 5). */
const PAINT = 5e-6;

/** A jet fills a part of the largest base. */
function baseDragsOf(bases: Base[], { ambient, copies }: WallFlow, nozzleArea = 0): number[] {
  const largest = bases.reduce((most, { area }) => Math.max(most, area), 0);
  const jet = Math.min(largest, nozzleArea / copies);
  const jetted = bases.findIndex(({ area }) => area === largest);
  return bases.map(({ area, pressure }, n) => (area - (n === jetted ? jet : 0)) * (ambient.pressure - pressure));
}

function frictionOf({ panels, stream }: WallFlow, { edges }: BoundaryLayer, layers: (Layer | undefined)[]): number {
  return sumOf(panels, ({ area }, n) => area * (layers[n]?.shear ?? 0) * dot(edges[n].direction, stream));
}

function meshDragWith(
  flow: WallFlow,
  boundaryLayer: BoundaryLayer,
  { pressure, computed }: PressureDrag,
  setup: Setup,
): MeshDrag {
  const { bases, layers } = boundaryLayer;
  const baseDrag = sumOf(baseDragsOf(bases, flow, flow.options.base.nozzleArea), (drag) => drag);
  return {
    attached: pressure + frictionOf(flow, boundaryLayer, layers) / unitForceOf(setup),
    computed,
    basePressure: flow.ambient.pressure - baseDrag / (baseAreaOf(bases) || 1),
  };
}

export function meshDragOf(flow: WallFlow, solved: SolvedFlow): MeshDrag {
  const boundaryLayer = boundaryLayerOf(flow);
  return meshDragWith(flow, boundaryLayer, pressureDragOf(flow, boundaryLayer, solved), solved.setup);
}

export function dragPartsOf(flow: WallFlow, solved: SolvedFlow): DragParts {
  const { panels, stream, options } = flow;
  const boundaryLayer = boundaryLayerOf(flow);
  const { layers, bases } = boundaryLayer;
  const unit = unitForceOf(solved.setup);
  const ofPressure = pressureDragOf(flow, boundaryLayer, solved);

  const friction = frictionOf(flow, boundaryLayer, layers);
  const frictionWith = (rule: 'late' | 'tripped', roughness?: number): number =>
    frictionOf(flow, boundaryLayer, boundaryLayer.layersWith(TRANSITIONS[rule], roughness));
  const [least, most] =
    options.transition === 'natural' ? [frictionWith('late'), frictionWith('tripped')] : [friction, friction];
  const mayBePainted = options.roughness === undefined && options.transition !== 'laminar';

  const baseDrags = baseDragsOf(bases, flow, options.base.nozzleArea);
  const base = sumOf(baseDrags, (drag) => drag);
  const attachedArea = sumOf(panels, ({ area }, n) => (layers[n] ? area : 0));
  return {
    ...ofPressure,
    ...meshDragWith(flow, boundaryLayer, ofPressure, solved.setup),
    friction: friction / unit,
    base: base / unit,
    frictionRange: [least / unit, most / unit],
    paint: mayBePainted ? Math.max(0, frictionWith('tripped', PAINT) - most) / unit : 0,
    jet: (sumOf(baseDragsOf(bases, flow, 0), (drag) => drag) - base) / unit,
    baseScatter: sumOf(baseDrags, (drag, n) => Math.abs(drag) * bases[n].scatter) / unit,
    baseArea: flow.copies * baseAreaOf(bases),
    turbulentShare: sumOf(panels, ({ area }, n) => area * (layers[n]?.turbulence ?? 0)) / (attachedArea || 1),
    length: sizeAlong(panels, stream),
  };
}
