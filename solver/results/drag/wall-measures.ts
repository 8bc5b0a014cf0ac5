import { dot, type Vec3 } from '../../base/vector.ts';
import { shadowOf } from '../../boundary-layer/base-shapes.ts';
import type { Base } from '../../boundary-layer/bases.ts';
import type { Panel, WallFlow } from '../../boundary-layer/panel.ts';
import { extentAlong } from './wall-flow.ts';

export const sumOf = <Item>(items: Item[], value: (item: Item, n: number) => number): number =>
  items.reduce((sum, item, n) => sum + value(item, n), 0);

export const extentOf = (panels: Panel[], direction: Vec3): [least: number, most: number] =>
  extentAlong(
    panels.map(({ at }) => at),
    direction,
  );

export const sizeAlong = (panels: Panel[], direction: Vec3): number =>
  extentOf(panels, direction).reduce((least, most) => most - least);

export const baseAreaOf = (bases: Base[]): number => sumOf(bases, ({ area }) => area);

/** The mean of cos² over the frontal area is 1 for a flat front, and ½ for a sphere. */
const FLAT_FRONT = 0.7;
/** The length over the width, below which a body that is mostly base is bluff. */
const STUBBY = 2;

export function hasBluffShape(flow: WallFlow, baseArea: number, length: number): boolean {
  const { panels, stream, dimension, axisymmetric, copies } = flow;
  const front = panels.filter((panel) => shadowOf(panel, flow) < 0);
  const frontal = -sumOf(front, (panel) => shadowOf(panel, flow));
  const flatness = -sumOf(front, (panel) => shadowOf(panel, flow) * dot(panel.normal, stream) ** 2) / frontal;
  const width = dimension === 3 || axisymmetric ? 2 * Math.sqrt((copies * frontal) / Math.PI) : copies * frontal;
  return flatness > FLAT_FRONT || (baseArea > frontal / 2 && length < STUBBY * width);
}
