import { boundaryLayerOf } from '../../boundary-layer/boundary-layer.ts';
import type { Layer } from '../../boundary-layer/march.ts';
import type { Panel } from '../../boundary-layer/panel.ts';
import { dynamicPressureOf } from '../../case/flow.ts';
import { add, dot, norm, perAxis, product, radians, scaled, type Vec3 } from '../../case/vector.ts';
import { type Polygon, patchOf } from '../../geometry/cutting/convex-polygon.ts';
import { unpackWalls } from '../../geometry/cutting/packed-walls.ts';
import { lengthAlongFlow, wallFlowOf } from '../drag/wall-flow.ts';
import { type CutCell, centerOfCell } from './block-tree.ts';
import type { FlowView } from './flow-view.ts';

// The boundary layer of a frame, for drawing. A frame has each cell's pressure, and not the wall's own.

const SAME_PANEL = Math.cos(radians(20));
const DRAWN_SHARE = 0.95;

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

/** The friction has no bound at a leading edge, and a few slivers there would take all of the colours. */
function clipped(layers: (Layer | undefined)[]): (Layer | undefined)[] {
  const shears = Float64Array.from(layers, (layer) => layer?.shear ?? 0).sort();
  const most = shears[Math.floor(DRAWN_SHARE * shears.length)];
  return layers.map((layer) => layer && { ...layer, shear: Math.min(layer.shear, most) });
}

type PanelLayers = Map<CutCell, { vector: Vec3; layer: Layer | undefined }[]>;

const known = new WeakMap<FlowView, PanelLayers>();

function layersIn(view: FlowView): PanelLayers {
  const { setup, tree, cutCells } = view;
  const found: PanelLayers = new Map();
  if (!setup.boundaryLayer) return found;
  const groups = cutCells.map(groupsOf);
  const panels = cutCells.flatMap((cutCell, n) => groups[n].map((group) => panelOf(view, cutCell, group)));
  const layers = clipped(
    boundaryLayerOf(wallFlowOf({ ...setup, symmetry: undefined }, setup.boundaryLayer, tree.grid, panels)).layers,
  );
  let next = 0;
  cutCells.forEach((cutCell, n) => {
    found.set(
      cutCell,
      groups[n].map(({ vector }) => ({ vector: scaled(vector, 1 / norm(vector)), layer: layers[next++] })),
    );
  });
  return found;
}

/** On the part of a piece's wall that faces most nearly along `normal`, in its unit cube. */
export function layerValueAt(view: FlowView, field: 'friction' | 'regime', cutCell: CutCell, normal: Vec3): number {
  if (!known.has(view)) known.set(view, layersIn(view));
  const panels = known.get(view)?.get(cutCell) ?? [];
  if (panels.length === 0) return 0;
  const { layer } = panels.reduce((best, each) => (dot(each.vector, normal) < dot(best.vector, normal) ? each : best));
  return field === 'regime' ? (layer?.turbulence ?? 2) : (layer?.shear ?? 0) / dynamicPressureOf(view.setup);
}
