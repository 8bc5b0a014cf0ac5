import { create } from 'zustand';
import { InputError } from '../../solver/base/input-error.ts';
import { parseValues, type Ranges, SWEPT, type Swept } from '../../solver/case/sweep.ts';
import type { OpenSeries, PointReport, SeriesActivity } from '../../solver/service/window/protocol.ts';
import { formatNumber } from '../format.ts';
import { useRun } from '../run/store.ts';

interface SeriesState {
  /** Mirrors of the service's open sweep or study. It has an activity while it is going. */
  series?: OpenSeries;
  activity?: SeriesActivity;
  /** The next sweep, as typed. */
  ranges: Ranges;
  /** Of the drag and stability curves. */
  topMach?: number;
  cold: boolean;
  /** Until the user picks a point, the viewport shows the newest. */
  followsNewest: boolean;
}

export const NO_SWEEP = { ranges: {}, cold: false, followsNewest: true };

export const useSeries = create<SeriesState>(() => NO_SWEEP);

export const isSeriesGoing = (): boolean => useSeries.getState().activity !== undefined;

export const useSeriesOf = (kind: OpenSeries['report']['kind']): OpenSeries | undefined =>
  useSeries(({ series }) => (series?.report.kind === kind ? series : undefined));

/** The point whose flow is in the viewport. */
export function useShownPoint(): PointReport | undefined {
  const folder = useRun(({ run }) => run?.folder) ?? '';
  return useSeries(({ series }) => series?.report.points[series.pointFolders.indexOf(folder)]);
}

export const QUANTITY_LABELS: Record<Swept, string> = { mach: 'Mach', alpha: 'α', beta: 'β' };

export const describeValue = (quantity: Swept, value: number): string =>
  `${QUANTITY_LABELS[quantity]} ${formatNumber(value, 6)}${quantity === 'mach' ? '' : '°'}`;

export const describeStream = (point: PointReport): string =>
  SWEPT.filter((quantity) => quantity !== 'beta' || point.beta !== 0)
    .map((quantity) => describeValue(quantity, point[quantity]))
    .join(', ');

export const valuesOf = (points: PointReport[], quantity: Swept): number[] =>
  [...new Set(points.map((point) => point[quantity]))].sort((a, b) => a - b);

/** What a typed range holds, or why it cannot be used. */
export function readRange(quantity: Swept, text?: string): { values?: number[]; reason?: string } {
  try {
    return text === undefined ? {} : { values: parseValues(quantity, text) };
  } catch (error) {
    if (error instanceof InputError) return { reason: error.message };
    throw error;
  }
}

/** Whether these ranges would give the points that a sweep has. */
export const isSweepOf = ({ report }: OpenSeries, ranges: Ranges): boolean =>
  SWEPT.every((quantity) => {
    const swept = valuesOf(report.points, quantity);
    return ranges[quantity] === undefined
      ? swept.length === 1
      : String(readRange(quantity, ranges[quantity]).values) === String(swept);
  });
