import { useEffect, useState } from 'react';
import { type Ranges, SWEPT } from '../../solver/case/sweep.ts';
import { counted, formatDuration } from '../../solver/present/format.ts';
import { useInspection } from '../case/inspection.ts';
import { call } from '../host/client.ts';
import { machine } from '../shell/preferences.ts';
import { isSweepDone } from './actions.ts';
import { readRange } from './ranges.ts';
import { useSeries } from './store.ts';

/** How many runs a sweep is, and how long it would take or that it has finished. */
export function Estimate({ ranges }: { ranges: Ranges }) {
  const source = useInspection(({ inspected, problems }) => (problems.length > 0 ? undefined : inspected));
  const isDone = useSeries(() => isSweepDone(ranges));
  const [seconds, setSeconds] = useState<number>();
  const { mach, alpha, lift, beta } = ranges;
  useEffect(() => {
    let isWanted = true;
    setSeconds(undefined);
    if (source) {
      const request = { kind: 'sweep', ranges: { mach, alpha, lift, beta } } as const;
      call('estimateSeries', { source, request, ...machine() }).then(
        (estimate) => isWanted && setSeconds(estimate.seconds),
        // Starting the sweep says what is wrong with it.
        () => {},
      );
    }
    return () => {
      isWanted = false;
    };
  }, [source, mach, alpha, lift, beta]);
  const count = SWEPT.reduce((all, quantity) => all * (readRange(quantity, ranges[quantity]).values?.length ?? 1), 1);
  const size = counted(count, lift === undefined ? 'run' : 'point');
  if (isDone) return <p className="muted">Finished: {size}.</p>;
  return (
    <p className="muted">
      {size}
      {lift !== undefined && ' of a few runs each'}
      {seconds !== undefined && `, in roughly ${formatDuration(seconds)}`}. You can stop, and go on later.
    </p>
  );
}
