import { useMemo } from 'react';
import { create } from 'zustand';
import type { Setup } from '../../solver/case/setup.ts';
import type { Comparison, PointReport } from '../../solver/service/window/protocol.ts';
import { useSetup } from '../case/inspection.ts';
import type { PictureState } from '../pictures/store.ts';
import { type ShownRun, shownPointsOf } from '../run/answers.ts';

/** The run or sweep that the open one is set beside, and its pictures. */
export interface ComparedState extends PictureState {
  path?: string;
  /** There is none while the open run is unfinished. */
  comparison?: Comparison;
  /** Of the two views, while both are on show. */
  titles?: [string, string];
  /** What the plots need of the run in the second view. */
  run?: ShownRun & { folder: string };
}

export const useCompared = create<ComparedState>(() => ({ pictures: {} }));

export const stopComparing = (): void => useCompared.setState({ pictures: {} }, true);

/** On the reference values as they are now typed. */
export const shownComparisonOf = ({ sides: [own, other], ...rest }: Comparison, edited?: Setup): Comparison => ({
  ...rest,
  sides: [shownPointsOf(own, edited), shownPointsOf(other, edited)],
});

export function useComparison(): Comparison | undefined {
  const [comparison, edited] = [useCompared((state) => state.comparison), useSetup()];
  return useMemo(() => comparison && shownComparisonOf(comparison, edited), [comparison, edited]);
}

type Side = [point: PointReport & { folder: string }, setup: Setup];

/** The run in this folder, and the one that it is set beside. */
export function pairOf(comparison: Comparison | undefined, folder?: string): [Side, Side] | undefined {
  if (!comparison) return undefined;
  const [own, other] = comparison.sides;
  const { indices } = comparison.pairs.find(({ indices: [n] }) => own.points[n].folder === folder) ?? {};
  return (
    indices && [
      [own.points[indices[0]], own.setup],
      [other.points[indices[1]], other.setup],
    ]
  );
}
