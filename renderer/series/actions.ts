import { SWEPT } from '../../solver/case/sweep.ts';
import type { OpenSeries, Params } from '../../solver/service/window/protocol.ts';
import { useDocument } from '../case/store.ts';
import { call } from '../host/client.ts';
import { host } from '../host/current.ts';
import { isReady } from '../run/actions.ts';
import { isSameCase, useRun } from '../run/store.ts';
import { attempt, notify, showError } from '../shell/notices.ts';
import { usePreferences } from '../shell/preferences.ts';
import { type Stage, setView } from '../viewer/store.ts';
import { isSeriesGoing, isSweepOf, useSeries, valuesOf } from './store.ts';

export const stageOfSeries = ({ report }: OpenSeries): Stage => (report.kind === 'sweep' ? 'Sweep' : 'Run');

async function startSeries(request: Params<'startSeries'>['request']): Promise<void> {
  if (!(await isReady())) return;
  const { source, path } = useDocument.getState();
  useSeries.setState({ followsNewest: true });
  await attempt(() =>
    call('startSeries', { source, casePath: path, threads: usePreferences.getState().threads, request }),
  );
}

export const startStudy = (): Promise<void> => startSeries({ kind: 'study' });

export function startSweep(): Promise<void> {
  const { ranges, cold } = useSeries.getState();
  return startSeries({ kind: 'sweep', ranges, cold });
}

export const resumeSeries = (): Promise<unknown> =>
  attempt(() => call('resumeSeries', { threads: usePreferences.getState().threads }));

/** Whether the open sweep or study has work left, and is still what the window has set up. */
export function canResumeSeries(kind: OpenSeries['report']['kind']): boolean {
  const { series, ranges } = useSeries.getState();
  if (series?.report.kind !== kind || series.report.points.every(({ status }) => status === 'finished')) return false;
  return isSameCase(series.source, useDocument.getState().source) && (kind === 'study' || isSweepOf(series, ranges));
}

export async function startOrResumeSweep(): Promise<void> {
  if (!isSeriesGoing()) await (canResumeSeries('sweep') ? resumeSeries() : startSweep());
}

async function showPoint({ pointFolders, report }: OpenSeries, index: number): Promise<void> {
  const path = pointFolders[index];
  if (report.points[index]?.status !== 'finished' || useRun.getState().run?.folder === path) return;
  setView({ step: undefined, isPlaying: false });
  await call('openRun', { path }).catch(showError);
}

export function pickPoint(series: OpenSeries, index: number): Promise<void> {
  useSeries.setState({ followsNewest: false });
  return showPoint(series, index);
}

function showNewestPoint(series: OpenSeries): Promise<void> {
  const newest = series.report.points.findLastIndex(({ status }) => status === 'finished');
  return showPoint(series, newest);
}

/** For one that has just been opened: puts its ranges in the panel, and its newest flow in the viewport. */
export function adoptSeries(series: OpenSeries): Promise<void> {
  const lists = SWEPT.map((quantity) => [quantity, valuesOf(series.report.points, quantity)] as const);
  const swept = lists.filter(([, values]) => values.length > 1).map(([name, values]) => [name, values.join(', ')]);
  if (series.report.kind === 'sweep') useSeries.setState({ ranges: Object.fromEntries(swept) });
  return showNewestPoint(series);
}

useSeries.subscribe(({ series, activity, followsNewest }, before) => {
  if (!series || !before.activity) return;
  if (followsNewest && series !== before.series) void showNewestPoint(series);
  const { kind, status, points } = series.report;
  if (activity || status !== 'finished') return;
  const failed = points.filter((point) => point.status === 'failed').length;
  const message = `The ${kind} has finished${failed > 0 ? `, but ${failed} of its ${points.length} runs failed` : ''}.`;
  host.desktop?.notify(message);
  notify(failed > 0 ? 'warning' : 'good', message);
});
