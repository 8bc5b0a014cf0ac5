import { formatDuration } from '../../solver/present/format.ts';
import { isOfLifts } from '../../solver/present/series.ts';
import type { SeriesActivity } from '../../solver/service/window/protocol.ts';
import { useSeries } from './store.ts';

export function SeriesProgress({
  activity: { point, fraction, secondsLeft, isStopping },
}: {
  activity: SeriesActivity;
}) {
  const { kind, points = [] } = useSeries(({ series }) => series?.report) ?? {};
  const place = Math.max(1, points.findIndex(({ name }) => name === point) + 1);
  return (
    <>
      <div className="inputs">
        <span className="grow">
          {isStopping ? 'Stopping at a checkpoint…' : `Running the ${kind} · ${Math.floor(100 * fraction)}%`}
        </span>
        <span className="muted">
          {isOfLifts(points) ? 'point' : 'run'} {place} of {points.length}
          {secondsLeft !== undefined && ` · ${formatDuration(secondsLeft)}`}
        </span>
      </div>
      <progress aria-label="Progress" value={fraction} />
    </>
  );
}
