import { cross, dot, norm, perAxis, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { shadowOf } from '../../boundary-layer/base-shapes.ts';
import { type Base, supersonicShare } from '../../boundary-layer/bases.ts';
import { type BoundaryLayer, boundaryLayerOf } from '../../boundary-layer/boundary-layer.ts';
import { displacementDragOf } from '../../boundary-layer/displacement.ts';
import { type Layer, TRANSITIONS } from '../../boundary-layer/march.ts';
import { areFew } from '../../boundary-layer/nose.ts';
import type { Panel, WallFlow } from '../../boundary-layer/panel.ts';
import { copiesOf, dynamicPressureOf, foldsOf, type Setup } from '../../case/setup.ts';
import { machOf } from '../../gas/thermodynamics.ts';
import type { Frame } from '../frame.ts';
import { extentAlong } from './wall-flow.ts';
import { waveDragOf } from './wave-drag.ts';

/** What the drag needs beside the wall's flow. */
export interface SolvedFlow {
  setup: Setup;
  force: Vec3;
  /** Of a subsonic stream, for the drag of its shocks. */
  frame?: Frame;
}

/** Coefficients, from the flow on one mesh. */
export interface DragParts {
  pressure: number;
  friction: number;
  base: number;
  /** The part of `pressure` that the shocks in a subsonic stream make. */
  wave: number;
  /** The part of `pressure` that the layer's thickness makes. */
  displacement: number;
  /** The size of the computed pressure's drag, with each panel weighted by cos² of its angle to the stream. */
  grazing: number;
  /** The share of `pressure` that is the computed pressure's own. */
  computedShare: number;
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
  /** Slow, and of a shape whose drag is set by where the flow separates. */
  isBluff: boolean;
}

/** The sand-grain height of the best sprayed paint, in m (Hoerner, Fluid-Dynamic Drag, chapter 5). */
const PAINT = 5e-6;

const sumOf = <Item>(items: Item[], value: (item: Item, n: number) => number): number =>
  items.reduce((sum, item, n) => sum + value(item, n), 0);

const extentOf = (panels: Panel[], direction: Vec3): [least: number, most: number] =>
  extentAlong(
    panels.map(({ at }) => at),
    direction,
  );

const sizeAlong = (panels: Panel[], direction: Vec3): number =>
  extentOf(panels, direction).reduce((least, most) => most - least);

const baseAreaOf = (bases: Base[]): number => sumOf(bases, ({ area }) => area);

/** The mean of cos² over the frontal area is 1 for a flat front, and ½ for a sphere. */
const FLAT_FRONT = 0.7;
/** The length over the width, below which a body that is mostly base is bluff. */
const STUBBY = 2;

function hasBluffShape(flow: WallFlow, baseArea: number, length: number): boolean {
  const { panels, stream, dimension, axisymmetric, copies } = flow;
  const front = panels.filter((panel) => shadowOf(panel, flow) < 0);
  const frontal = -sumOf(front, (panel) => shadowOf(panel, flow));
  const flatness = -sumOf(front, (panel) => shadowOf(panel, flow) * dot(panel.normal, stream) ** 2) / frontal;
  const width = dimension === 3 || axisymmetric ? 2 * Math.sqrt((copies * frontal) / Math.PI) : copies * frontal;
  return flatness > FLAT_FRONT || (baseArea > frontal / 2 && length < STUBBY * width);
}

/** What pushes a half towards its mirror is cancelled by its image. */
const unmirrored = (force: Vec3, { reference: { mirrors = [] } }: Setup): Vec3 =>
  perAxis((axis) => (mirrors.some((mirror) => mirror.axis === axis) ? 0 : force[axis]));

/** The least that a lift costs in 3D: L²/(π·q·b²), over the span across it. */
function inducedDragOf({ panels, stream }: WallFlow, setup: Setup, force: Vec3): number {
  const lift = subtract(force, scaled(stream, dot(force, stream)));
  if (setup.dimension < 3 || norm(lift) === 0) return 0;
  const across = cross(stream, scaled(lift, 1 / norm(lift)));
  const span = copiesOf(setup) * sizeAlong(panels, across);
  return (copiesOf(setup) * dot(lift, lift)) / (Math.PI * dynamicPressureOf(setup) * span ** 2);
}

/** A jet fills a part of the largest base. */
function baseDragsOf(bases: Base[], { ambient, copies }: WallFlow, nozzleArea = 0): number[] {
  const largest = bases.reduce((most, { area }) => Math.max(most, area), 0);
  const jet = Math.min(largest, nozzleArea / copies);
  const jetted = bases.findIndex(({ area }) => area === largest);
  return bases.map(({ area, pressure }, n) => (area - (n === jetted ? jet : 0)) * (ambient.pressure - pressure));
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

function frictionOf({ panels, stream }: WallFlow, { edges }: BoundaryLayer, layers: (Layer | undefined)[]): number {
  return sumOf(panels, ({ area }, n) => area * (layers[n]?.shear ?? 0) * dot(edges[n].direction, stream));
}

/** In N, on the part that is solved. */
type PressureDrag = Pick<DragParts, 'pressure' | 'wave' | 'displacement' | 'grazing' | 'computedShare' | 'isBluff'>;

function pressureDragOf(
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
  const computed = computedShare * sumOf(drags, (drag) => drag) + displacement;
  const grazing = computedShare * Math.abs(sumOf(drags, (drag, n) => drag * (1 - dot(panels[n].normal, stream) ** 2)));

  // Below Mach 1 an attached flow has only the drag of its shocks and of its lift. The rest of the computed one is false.
  const hasShocks = computedShare < 1 && edges.some((edge, n) => layers[n] && edge.mach > 1);
  const [, tail] = extentOf(
    panels.filter((_, n) => layers[n]),
    stream,
  );
  const wave = hasShocks && frame ? (1 - computedShare) * waveDragOf(frame, setup, tail) : 0;
  const induced =
    (1 - computedShare) * inducedDragOf(flow, setup, scaled(unmirrored(force, setup), 1 / foldsOf(setup)));
  return { pressure: computed + wave + induced, wave, displacement, grazing, computedShare, isBluff };
}

const unitForceOf = (setup: Setup): number => (dynamicPressureOf(setup) * setup.reference.area) / foldsOf(setup);

/** The coefficient of pressure and friction, which is all that a coarser mesh is asked for. */
export function attachedDragOf(flow: WallFlow, solved: SolvedFlow): number {
  const boundaryLayer = boundaryLayerOf(flow);
  const friction = frictionOf(flow, boundaryLayer, boundaryLayer.layers);
  return (pressureDragOf(flow, boundaryLayer, solved).pressure + friction) / unitForceOf(solved.setup);
}

export function dragPartsOf(flow: WallFlow, solved: SolvedFlow): DragParts {
  const { panels, stream, options } = flow;
  const boundaryLayer = boundaryLayerOf(flow);
  const { layers, bases } = boundaryLayer;
  const unit = unitForceOf(solved.setup);
  const { pressure, wave, displacement, grazing, computedShare, isBluff } = pressureDragOf(flow, boundaryLayer, solved);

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
    pressure: pressure / unit,
    friction: friction / unit,
    base: base / unit,
    wave: wave / unit,
    displacement: displacement / unit,
    grazing: grazing / unit,
    computedShare,
    frictionRange: [least / unit, most / unit],
    paint: mayBePainted ? Math.max(0, frictionWith('tripped', PAINT) - most) / unit : 0,
    jet: (sumOf(baseDragsOf(bases, flow, 0), (drag) => drag) - base) / unit,
    baseScatter: sumOf(baseDrags, (drag, n) => Math.abs(drag) * bases[n].scatter) / unit,
    baseArea: flow.copies * baseAreaOf(bases),
    turbulentShare: sumOf(panels, ({ area }, n) => area * (layers[n]?.turbulence ?? 0)) / (attachedArea || 1),
    length: sizeAlong(panels, stream),
    isBluff,
  };
}
