import { useEffect, useState } from 'react';
import { type Ranges, SWEPT } from '../../solver/case/sweep.ts';
import { counted, formatDuration } from '../../solver/present/format.ts';
import { useInspection } from '../case/inspection.ts';
import { call } from '../host/client.ts';
import { machine } from '../shell/preferences.ts';
import { readRange } from './ranges.ts';

/** How many runs a sweep is, and how long it would take. */
export function Estimate({ ranges }: { ranges: Ranges }) {
  const source = useInspection(({ inspected, problems }) => (problems.length > 0 ? undefined : inspected));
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
  return (
    <p className="muted">
      {lift === undefined ? counted(count, 'run') : `${counted(count, 'point')} of a few runs each`}
      {seconds !== undefined && `, in roughly ${formatDuration(seconds)}`}. You can stop, and go on later.
    </p>
  );
}
