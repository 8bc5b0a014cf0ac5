import { type Ranges, SWEPT } from '../../solver/case/sweep.ts';
import { counted } from '../../solver/present/format.ts';
import type { OpenSeries, Params } from '../../solver/service/window/protocol.ts';
import { fingerprint } from '../case/json.ts';
import { useDocument } from '../case/store.ts';
import { call } from '../host/client.ts';
import { host } from '../host/current.ts';
import { launch, mayGoOn } from '../run/actions.ts';
import { shownSeriesOf } from '../run/answers.ts';
import { useRun } from '../run/store.ts';
import { attempt, notify, showError } from '../shell/notices.ts';
import { usePreferences } from '../shell/preferences.ts';
import { type Stage, setView } from '../viewer/store.ts';
import { askedRanges, isSeriesOf, rangesOf, readCurves, readRange, valuesOf } from './ranges.ts';
import { isSeriesGoing, useSeries } from './store.ts';

export const stageOfSeries = ({ report }: OpenSeries): Stage => (report.kind === 'sweep' ? 'Sweep' : 'Run');

const startSeries = (request: Params<'startSeries'>['request']): Promise<void> =>
  launch(async () => {
    const { source, path } = useDocument.getState();
    useSeries.setState({ followsNewest: true });
    await call('startSeries', { source, casePath: path, threads: usePreferences.getState().threads, request });
  });

export const startStudy = (): Promise<void> => startSeries({ kind: 'study' });

export async function startSweep(): Promise<void> {
  const [ranges, { cold }] = [askedRanges(useSeries.getState()), useSeries.getState()];
  const [reason] = SWEPT.flatMap((quantity) => readRange(quantity, ranges[quantity]).reason ?? []);
  if (ranges.lift === '') notify('error', 'There is no lift to find. Type lift coefficients, such as 0.2, 0.5.');
  else if (reason) notify('error', reason);
  else await startSeries({ kind: 'sweep', ranges, cold });
}

export async function resumeSeries(): Promise<void> {
  if (mayGoOn()) await attempt(() => call('resumeSeries', { threads: usePreferences.getState().threads }));
}

/** On another reference area, the same lifts are other points, so the sweep is taken as it is now shown. */
const isSetUp = (series: OpenSeries, ranges: Ranges): boolean =>
  isSeriesOf(shownSeriesOf(series), useDocument.getState().source, ranges);

const hasWorkLeft = ({ report }: OpenSeries): boolean =>
  report.points.some(({ status, outOfReach }) => status !== 'finished' && !outOfReach);

/** Whether the open sweep is that of these ranges and of the case as it stands, and has nothing left to solve. */
export function isSweepDone(ranges: Ranges): boolean {
  const { series } = useSeries.getState();
  return series?.report.kind === 'sweep' && !hasWorkLeft(series) && isSetUp(series, ranges);
}

/** Whether the open sweep or study has work left, and is still what the window has set up. */
export function canResumeSeries(kind: OpenSeries['report']['kind']): boolean {
  const { series, ...typed } = useSeries.getState();
  return series?.report.kind === kind && hasWorkLeft(series) && isSetUp(series, askedRanges(typed));
}

export async function startOrResumeSweep(): Promise<void> {
  if (!isSeriesGoing()) await (canResumeSeries('sweep') ? resumeSeries() : startSweep());
}

/** Points that the open sweep has finished are not solved again. */
export async function runCurves(): Promise<void> {
  const { source } = useDocument.getState();
  const { ranges } = readCurves(useSeries.getState().topMach, source);
  if (!ranges) return;
  useSeries.setState({ ranges, byLift: false });
  if (isSweepDone(ranges)) notify('info', 'These curves are finished, and nothing that they depend on has changed.');
  else await startOrResumeSweep();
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
  if (series.report.kind === 'sweep') {
    const ranges = rangesOf(series);
    const top = String(valuesOf(series.report.points, 'mach').at(-1));
    const isCurves = fingerprint(readCurves(top, series.source).ranges) === fingerprint(ranges);
    const byLift = ranges.lift !== undefined;
    useSeries.setState({ ranges, byLift, cold: series.isCold && !isCurves, topMach: isCurves ? top : undefined });
  }
  return showNewestPoint(series);
}

useSeries.subscribe(({ series, activity, followsNewest }, before) => {
  if (!series || !before.activity) return;
  if (followsNewest && series !== before.series) void showNewestPoint(series);
  const { kind, status, points } = series.report;
  if (activity || status !== 'finished') return;
  const failed = points.filter((point) => point.status === 'failed');
  const fault = failed.every(({ outOfReach }) => outOfReach) ? 'lifts could not be reached' : 'runs failed';
  const message = `The ${kind} has finished${failed.length > 0 ? `, but ${failed.length} of its ${points.length} ${fault}` : ''}.`;
  host.desktop?.notify(message);
  const doubted = points.filter(({ doubts }) => doubts).length;
  const caution = doubted > 0 ? ` The figures of ${counted(doubted, 'run')} are in doubt.` : '';
  notify(failed.length + doubted > 0 ? 'warning' : 'good', message + caution);
});
