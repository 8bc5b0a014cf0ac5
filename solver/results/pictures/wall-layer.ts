import { add, dot, norm, perAxis, product, radians, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { type BoundaryLayer, boundaryLayerOf } from '../../boundary-layer/boundary-layer.ts';
import { wallHeatOf } from '../../boundary-layer/heat-transfer.ts';
import type { Layer } from '../../boundary-layer/march.ts';
import type { Panel } from '../../boundary-layer/panel.ts';
import { heatingOptionsOf } from '../../case/heated-wall.ts';
import type { BoundaryLayerOptions } from '../../case/setup.ts';
import { dynamicPressureOf } from '../../case/setup.ts';
import { type Polygon, patchOf } from '../../geometry/cutting/convex-polygon.ts';
import { unpackWalls } from '../../geometry/cutting/packed-walls.ts';
import { lengthAlongFlow, wallFlowOf } from '../drag/wall-flow.ts';
import { type CutCell, centerOfCell } from '../frame-tree.ts';
import type { Field, WallField } from './fields.ts';
import type { FlowView } from './flow-view.ts';

// The boundary layer of a frame, for drawing. A frame has each cell's pressure, and not the wall's own.

const SAME_PANEL = Math.cos(radians(20));

/** Polygons of one piece that face alike. Their sums are in its cell's unit cube. */
interface Group {
  polygons: Polygon[];
  vector: Vec3;
  moment: Vec3;
  area: number;
}

function groupsOf({ walls }: CutCell): Group[] {
  const groups: Group[] = [];
  for (const polygon of unpackWalls(walls)) {
    const { vector, area, centroid } = patchOf(polygon);
    if (area === 0) continue;
    const group = groups.find((each) => dot(each.vector, vector) > SAME_PANEL * area * norm(each.vector));
    const own = { polygons: [polygon], vector, moment: scaled(centroid, area), area };
    if (!group) groups.push(own);
    else
      Object.assign(group, {
        polygons: [...group.polygons, polygon],
        vector: add(group.vector, vector),
        moment: add(group.moment, own.moment),
        area: group.area + area,
      });
  }
  return groups;
}

function panelOf(view: FlowView, { leaf, cell }: CutCell, group: Group): Panel {
  const { spacing, level } = leaf;
  const centre = centerOfCell(cell);
  const at = view.tree.positionOf(leaf, add(cell, scaled(group.moment, 1 / group.area)));
  const vector = perAxis((axis) => (group.vector[axis] * product(spacing)) / spacing[axis]);
  const normal = scaled(vector, -1 / norm(vector));
  const gas = {
    density: view.read.density(leaf, centre),
    velocity: view.velocity(leaf, centre),
    pressure: view.read.pressure(leaf, centre),
  };
  const area = norm(vector) * (view.setup.axisymmetric ? 2 * Math.PI * at[1] : 1);
  return {
    at,
    normal,
    area,
    length: lengthAlongFlow(group.polygons, spacing, normal, gas.velocity),
    level,
    wallPressure: gas.pressure,
    gas,
  };
}

const regimeCodeOf = (layer: Layer | undefined, baseFraction: number): number =>
  !layer || Math.max(layer.separation, baseFraction) > 0.5 ? 2 : Number(layer.regime === 'turbulent');

/** Each field's value on every panel, found when it is first asked for. */
class WallValues {
  readonly panelsOf = new Map<CutCell, { vector: Vec3; index: number }[]>();
  readonly panels: Panel[] = [];
  private readonly view: FlowView;
  private readonly known: Partial<Record<WallField, number[]>> = {};
  private layer?: BoundaryLayer;

  constructor(view: FlowView) {
    this.view = view;
    for (const cutCell of view.cutCells) {
      const panels = groupsOf(cutCell).map((group) => ({
        vector: scaled(group.vector, 1 / norm(group.vector)),
        index: this.panels.push(panelOf(view, cutCell, group)) - 1,
      }));
      this.panelsOf.set(cutCell, panels);
    }
  }

  of(field: WallField, options: BoundaryLayerOptions): number[] {
    this.known[field] ??= this.find(field, options);
    return this.known[field];
  }

  private find(field: WallField, own: BoundaryLayerOptions): number[] {
    const { setup, tree } = this.view;
    const options = (field === 'heatFlux' && heatingOptionsOf(setup)) || own;
    const flow = wallFlowOf({ ...setup, symmetry: undefined }, options, tree.grid, this.panels);
    this.layer ??= boundaryLayerOf({ ...flow, options: own });
    const { layers, edges, shears, baseFractions } = this.layer;
    const depthsOf = (flux: (layer: Layer) => number): number[] =>
      layers.map((each, n) => (each ? flux(each) / (edges[n].density * edges[n].speed) : 0));
    if (field === 'layerThickness') return depthsOf(({ defect, massFlow }) => defect + massFlow);
    if (field === 'momentumThickness') return depthsOf(({ deficit }) => deficit);
    if (field === 'regime') return layers.map((each, n) => regimeCodeOf(each, baseFractions[n]));
    if (field === 'friction') return shears.map((shear) => shear / dynamicPressureOf(setup));
    return wallHeatOf(flow, this.layer).map(({ flux, temperature }) => (field === 'heatFlux' ? flux : temperature));
  }
}

const known = new WeakMap<FlowView, WallValues>();

function wallValuesOf(view: FlowView): WallValues {
  const values = known.get(view) ?? new WallValues(view);
  known.set(view, values);
  return values;
}

/** These have no bound at a leading edge or a separation, where a few slivers would take all of the colours. */
const UNBOUNDED: Field[] = ['friction', 'layerThickness', 'momentumThickness'];
const DRAWN_FRACTION = 0.95;

/** Lowers the few greatest values of such a field, for a picture. */
export function clipForDrawing(field: Field, values: number[]): void {
  if (!UNBOUNDED.includes(field)) return;
  const most = Float64Array.from(values).sort()[Math.floor(DRAWN_FRACTION * values.length)];
  for (const n of values.keys()) values[n] = Math.min(values[n], most);
}

/** On the nearest panel that faces a point in the gas. */
export function layerValueNear(view: FlowView, field: WallField, point: Vec3): number {
  const options = view.setup.boundaryLayer;
  if (!options) return 0;
  const values = wallValuesOf(view);
  const distances = values.panels.map(({ at, normal }) => {
    const offset = subtract(point, at);
    return norm(offset) + (dot(offset, normal) < 0 ? view.finestSpacing : 0);
  });
  const nearest = distances.reduce((best, distance, n) => (distance < distances[best] ? n : best), 0);
  return values.of(field, options)[nearest] ?? 0;
}

/** On the part of a piece's wall that faces most nearly along `normal`, in its unit cube. */
export function layerValueAt(view: FlowView, field: WallField, cutCell: CutCell, normal: Vec3): number {
  const options = view.setup.boundaryLayer;
  if (!options) return 0;
  const values = wallValuesOf(view);
  const panels = values.panelsOf.get(cutCell) ?? [];
  if (panels.length === 0) return 0;
  const { index } = panels.reduce((best, each) => (dot(each.vector, normal) < dot(best.vector, normal) ? each : best));
  return values.of(field, options)[index];
}

/** The mean over a piece's wall. */
export function layerValueOf(view: FlowView, field: WallField, cutCell: CutCell): number {
  const options = view.setup.boundaryLayer;
  if (!options) return 0;
  const values = wallValuesOf(view);
  let [sum, area] = [0, 0];
  for (const { index } of values.panelsOf.get(cutCell) ?? []) {
    sum += values.panels[index].area * values.of(field, options)[index];
    area += values.panels[index].area;
  }
  return area > 0 ? sum / area : 0;
}
