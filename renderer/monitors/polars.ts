import { SWEPT, type Swept } from '../../solver/case/sweep.ts';
import type { PointReport } from '../../solver/service/window/protocol.ts';
import { describeValue, valuesOf } from '../state/series.ts';
import type { Table } from './tables.ts';

export const POLARS = {
  totalDrag: 'Total drag',
  drag: 'Inviscid drag',
  lift: 'Lift',
  pitchingMoment: 'Moment',
  centerOfPressure: 'Centre of pressure (m)',
};

const AXIS_LABELS: Record<Swept, string> = { mach: 'Mach number', alpha: 'Angle of attack (°)', beta: 'Sideslip (°)' };

/** How a sweep's points lie on a plot: along one quantity, with a curve for each value of the others. */
export interface Layout {
  along: Swept;
  x: Table['x'];
  /** For each place along x, the index of a point. */
  curves: { label: string; indices: number[] }[];
}

export const variedIn = (points: PointReport[]): Swept[] =>
  SWEPT.filter((quantity) => valuesOf(points, quantity).length > 1);

/** By default along the quantity with the most values. */
export function layoutOf(points: PointReport[], chosen?: Swept): Layout {
  const varied = variedIn(points);
  const [longest = 'mach'] = varied.toSorted((a, b) => valuesOf(points, b).length - valuesOf(points, a).length);
  const along = chosen && varied.includes(chosen) ? chosen : longest;
  const others = varied.filter((quantity) => quantity !== along);
  const curves = new Map<string, number[]>();
  points.forEach((point, index) => {
    const label = others.map((quantity) => describeValue(quantity, point[quantity])).join(', ');
    curves.set(label, [...(curves.get(label) ?? []), index]);
  });
  return {
    along,
    x: { label: AXIS_LABELS[along], values: valuesOf(points, along) },
    curves: [...curves].map(([label, indices]) => ({ label, indices })),
  };
}

export const polarOf = (points: PointReport[], { x, curves }: Layout, key: keyof typeof POLARS): Table => ({
  x,
  series: curves.map(({ label, indices }) => ({
    label,
    values: indices.map(
      (index) => (key === 'totalDrag' ? points[index].totalDrag?.value : points[index][key]) ?? Number.NaN,
    ),
  })),
});

export const polarsOf = (points: PointReport[]): (keyof typeof POLARS)[] =>
  (Object.keys(POLARS) as (keyof typeof POLARS)[]).filter(
    (key) => key !== 'totalDrag' || points.some((point) => point.totalDrag),
  );
