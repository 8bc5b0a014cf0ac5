import { describeBand } from '../../solver/present/band.ts';
import type { OpenSeries, PointReport } from '../../solver/service/window/protocol.ts';
import { useCase } from '../case/store.ts';
import { Note, Warnings } from '../controls/layout.tsx';
import { capitalised, formatCoefficient } from '../format.ts';
import { Folder } from '../run/ResultCard.tsx';
import { isSameCase } from '../run/store.ts';
import { pickPoint } from './actions.ts';
import { useSeries, useShownPoint } from './store.ts';

interface Props {
  series: OpenSeries;
  heading: string;
  labelOf(point: PointReport): string;
}

/** One row for each run of a sweep or a study, and what must be said of them. */
export function PointTable({ series, heading, labelOf }: Props) {
  const source = useCase();
  const shown = useShownPoint();
  const inHand = useSeries(({ activity }) => activity?.point);
  const { kind, points, warnings } = series.report;
  const hasTotal = kind === 'sweep' && points.some(({ totalDrag }) => totalDrag);
  const failed = points.filter(({ status }) => status === 'failed');
  return (
    <>
      {!isSameCase(series.source, source) && <Note>The set-up has changed since this {kind}.</Note>}
      {series.failure && <Note tone="error">{series.failure}</Note>}
      <Warnings warnings={warnings.concat(series.warning ?? [])} />
      <table className="figures points" aria-label="Points" data-help="Click a finished run to see its flow.">
        <thead>
          <tr>
            {[heading, ...(hasTotal ? ['Total drag', 'Inviscid drag'] : ['Drag']), 'Lift', 'Moment'].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {points.map((point, index) => (
            <tr key={point.name} data-status={point.status} aria-current={point === shown}>
              <th scope="row">
                <button type="button" disabled={point.status !== 'finished'} onClick={() => pickPoint(series, index)}>
                  {labelOf(point)}
                  {point.settled === false && ' *'}
                </button>
              </th>
              {hasTotal && <td>{point.totalDrag && describeBand(point.totalDrag).value}</td>}
              {point.status === 'finished' ? (
                (['drag', 'lift', 'pitchingMoment'] as const).map((key) => (
                  <td key={key}>{formatCoefficient(point[key] ?? Number.NaN)}</td>
                ))
              ) : (
                <td colSpan={3}>{point.name === inHand ? 'Running…' : capitalised(point.status)}</td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {points.some(({ settled }) => settled === false) && (
        <Note tone="warning">
          * The forces did not settle, so these are means. Click the run, and see their history under Run.
        </Note>
      )}
      {failed.map((point) => (
        <Note key={point.name} tone="error">
          {labelOf(point)} failed. {point.error}
        </Note>
      ))}
      <Folder path={series.folder} />
    </>
  );
}
