import type { Airframe } from '../../solver/case/setup.ts';
import { staticMarginOf } from '../../solver/case/static-margin.ts';
import { SWEPT, type Swept } from '../../solver/case/sweep.ts';
import type { PointReport } from '../../solver/service/window/protocol.ts';
import type { Table } from '../monitors/tables.ts';
import { describeValue, valuesOf } from './store.ts';

type Reader = (point: PointReport, airframe?: Airframe) => number | undefined;

export const POLARS = {
  totalDrag: { label: 'Total drag', read: ({ totalDrag }) => totalDrag?.value },
  drag: { label: 'Inviscid drag', read: ({ drag }) => drag },
  lift: { label: 'Lift', read: ({ lift }) => lift },
  pitchingMoment: { label: 'Moment', read: ({ pitchingMoment }) => pitchingMoment },
  centerOfPressure: { label: 'Centre of pressure (m)', read: ({ centerOfPressure }) => centerOfPressure },
  normalSlope: { label: 'Normal force slope (/rad)', read: ({ stability }) => stability?.normalSlope },
  behindTip: { label: 'Centre of pressure (m from tip)', read: ({ stability }) => stability?.centerOfPressure },
  staticMargin: {
    label: 'Static margin (calibres)',
    read: ({ stability }, airframe) => airframe && staticMarginOf(stability?.centerOfPressure, airframe),
  },
} satisfies Record<string, { label: string; read: Reader }>;

export type PolarName = keyof typeof POLARS;

const AXIS_LABELS: Record<Swept, string> = { mach: 'Mach number', alpha: 'Angle of attack (°)', beta: 'Sideslip (°)' };

/** How a sweep's points lie on a plot: along one quantity, with a curve for each value of the others. */
export interface Layout {
  along: Swept;
  x: Table['x'];
  /** For each place along x, a point if there is one. A compared sweep's curves come last. */
  curves: { label: string; isCompared: boolean; points: (PointReport | undefined)[] }[];
}

export const variedIn = (points: PointReport[]): Swept[] =>
  SWEPT.filter((quantity) => valuesOf(points, quantity).length > 1);

/** By default along the quantity with the most values. */
export function layoutOf(own: PointReport[], chosen?: Swept, other?: { name: string; points: PointReport[] }): Layout {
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
    const curve = curves.get(label) ?? { label, isCompared, points: values.map(() => undefined) };
    curve.points[values.indexOf(point[along])] = point;
    curves.set(label, curve);
  });
  return { along, x: { label: AXIS_LABELS[along], values }, curves: [...curves.values()] };
}

export const polarOf = ({ x, curves }: Layout, name: PolarName, airframe?: Airframe): Table => ({
  x,
  series: curves.map(({ label, isCompared, points }) => ({
    label,
    values: points.map((point) => {
      // The other sweep has its own centre of gravity.
      if (point && isCompared && name === 'staticMargin') return point.stability?.staticMargin ?? Number.NaN;
      return (point && (POLARS[name].read as Reader)(point, airframe)) ?? Number.NaN;
    }),
  })),
});

/** Against the Mach number, an airframe has the curves that a flight needs. */
export function polarsOf(points: PointReport[], along: Swept, airframe?: Airframe): PolarName[] {
  const drags: PolarName[] = points.some(({ totalDrag }) => totalDrag) ? ['totalDrag', 'drag'] : ['drag'];
  if (along !== 'mach' || !points.some(({ stability }) => stability?.normalSlope))
    return [...drags, 'lift', 'pitchingMoment', 'centerOfPressure'];
  return [
    drags[0],
    'normalSlope',
    'behindTip',
    ...(airframe?.centerOfGravity === undefined ? [] : (['staticMargin'] as const)),
  ];
}
