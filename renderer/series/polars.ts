import type { Setup } from '../../solver/case/setup.ts';
import { SWEPT, type Swept } from '../../solver/case/sweep.ts';
import {
  centerIn,
  describeValue,
  dragIn,
  knownIn,
  QUANTITIES,
  type QuantityName,
} from '../../solver/present/series.ts';
import type { Comparison, OpenSeries, PointReport } from '../../solver/service/window/protocol.ts';
import type { Table } from '../monitors/tables.ts';
import { valuesOf } from './ranges.ts';

const AXIS_LABELS: Record<Swept, string> = { mach: 'Mach number', alpha: 'Angle of attack (°)', beta: 'Sideslip (°)' };

/** How a sweep's points lie on a plot: along one quantity, with a curve for each value of the others. */
export interface Layout {
  along: Swept;
  x: Table['x'];
  /** For each place along x, a point if there is one. A compared sweep's curves come last. */
  curves: { label: string; isCompared: boolean; setup: Setup; points: (PointReport | undefined)[] }[];
}

export const variedIn = (points: PointReport[]): Swept[] =>
  SWEPT.filter((quantity) => valuesOf(points, quantity).length > 1);

/** By default along the quantity with the most values. */
export function layoutOf(
  { report: { points: own }, setup }: OpenSeries,
  chosen?: Swept,
  other?: Comparison['sides'][1],
): Layout {
  const all = [...own, ...(other?.points ?? [])];
  const [longest = 'mach'] = variedIn(own).toSorted((a, b) => valuesOf(own, b).length - valuesOf(own, a).length);
  const along = chosen && variedIn(own).includes(chosen) ? chosen : longest;
  const others = variedIn(all).filter((quantity) => quantity !== along);
  const values = valuesOf(all, along);
  const curves = new Map<string, Layout['curves'][number]>();
  all.forEach((point, n) => {
    const isCompared = n >= own.length;
    const label = [
      ...(isCompared ? [other?.name] : []),
      ...others.map((quantity) => describeValue(quantity, point[quantity])),
    ].join(', ');
    const curve = curves.get(label) ?? {
      label,
      isCompared,
      setup: (isCompared && other?.setup) || setup,
      points: values.map(() => undefined),
    };
    curve.points[values.indexOf(point[along])] = point;
    curves.set(label, curve);
  });
  return { along, x: { label: AXIS_LABELS[along], values }, curves: [...curves.values()] };
}

export const polarOf = ({ x, curves }: Layout, name: QuantityName): Table => ({
  x,
  series: curves.map(({ label, points }) => ({
    label,
    values: points.map((point) => (point && QUANTITIES[name].read(point)) ?? Number.NaN),
  })),
});

/** Against the Mach number, an airframe has the curves that a flight needs. */
export function polarsOf({ report: { points }, setup }: OpenSeries, along: Swept): QuantityName[] {
  const drag = dragIn(points);
  if (setup.axisymmetric) return [drag];
  if (along !== 'mach' || knownIn(points, ['normalSlope']).length === 0)
    return [drag, 'lift', 'pitchingMoment', ...knownIn(points, [centerIn(points)])];
  return [drag, 'axialForce', 'normalSlope', ...knownIn(points, ['behindTip', 'staticMargin']).slice(-1)];
}
