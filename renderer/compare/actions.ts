import type { Setup } from '../../solver/case/setup.ts';
import { describeStream } from '../../solver/present/series.ts';
import type { Comparison, PointReport } from '../../solver/service/window/protocol.ts';
import { call } from '../host/client.ts';
import { coalesced } from '../host/coalesced.ts';
import { host } from '../host/current.ts';
import { DRAWN_TYPES } from '../pictures/scales.ts';
import { usePictures } from '../pictures/store.ts';
import { useRun } from '../run/store.ts';
import { shortNamesOf } from '../runs/names.ts';
import { useSeries } from '../series/store.ts';
import { showError } from '../shell/notices.ts';
import { useView } from '../viewer/store.ts';
import { pairOf, stopComparing, useCompared } from './store.ts';

/** The run on screen is compared. If it is a point of a sweep and the other is a sweep too, so are all their points. */
async function comparisonWith(path: string): Promise<Comparison | undefined> {
  const [{ run, status }, { series }] = [useRun.getState(), useSeries.getState()];
  if (!run || status?.phase !== 'finished') return undefined;
  const single = await call('compare', { paths: [run.folder, path] });
  const isOfSweeps = single.sides[1].points.length > 1 && series?.pointFolders.includes(run.folder);
  return series && isOfSweeps ? call('compare', { paths: [series.folder, path] }) : single;
}

const compareAgain = coalesced(async () => {
  const { path } = useCompared.getState();
  if (!path) return;
  try {
    const comparison = await comparisonWith(path);
    if (path === useCompared.getState().path) useCompared.setState({ comparison });
  } catch (error) {
    stopComparing();
    showError(error);
  }
  await redrawOther();
});

export function compareWith(path: string): Promise<void> {
  useCompared.setState({ path });
  return compareAgain();
}

export async function chooseCompared(): Promise<void> {
  const [path] = await host.choose('run');
  if (path) await compareWith(path);
}

/** The name of a sweep's point already says what its stream is. */
function titleOf(name: string, [point, setup]: [PointReport, Setup]): string {
  if (!setup.windAxes) return name;
  return /^mach[\d.]+_(alpha|lift)/.test(name) ? describeStream(point) : `${name}: ${describeStream(point)}`;
}

/** The other run is drawn with whatever was asked of the open one, at the nearest time that it has. */
export const redrawOther = coalesced(async () => {
  const { comparison, subject, run: known } = useCompared.getState();
  const shown = usePictures.getState();
  const pair = shown.subject && shown.subject.frame !== 'preview' && pairOf(comparison, useRun.getState().run?.folder);
  if (!pair || !comparison) {
    if (subject) useCompared.setState({ subject: undefined, titles: undefined, run: undefined, pictures: {} });
    return;
  }
  const path = pair[1][0].folder;
  const names = shortNamesOf(comparison.sides.map(({ name }) => name));
  const titles: [string, string] = [titleOf(names[0], pair[0]), titleOf(names[1], pair[1])];
  const requests = [...DRAWN_TYPES, 'line' as const, 'wallSection' as const].flatMap(
    (type) => shown.pictures[type]?.request ?? [],
  );
  // A steady flow's last frame is its answer, whenever it came.
  const time =
    useView.getState().step === undefined && shown.subject?.setup.stop.steady ? undefined : shown.moment?.time;
  const version = JSON.stringify([path, time, requests, titles]);
  if (version === subject?.version) return;
  const drawn = await call('drawOther', { path, time, requests }).catch(showError);
  const stored = known?.folder === path ? known : await call('readOther', { path }).catch(showError);
  if (!drawn || !stored || !useCompared.getState().comparison) return;
  const pictures = Object.fromEntries(
    requests.map((request, n) => [request.type, { request, picture: drawn.pictures[n] }]),
  );
  const { setup, moment } = drawn;
  useCompared.setState({
    subject: { frame: moment.step, setup, version },
    moment,
    titles,
    run: { ...stored, folder: path },
    pictures,
  });
});

usePictures.subscribe(() => void redrawOther());
useRun.subscribe(({ run, status }, before) => {
  if (run !== before.run || status?.phase !== before.status?.phase) void compareAgain();
});
useSeries.subscribe(({ series }, before) => {
  if (series?.report !== before.series?.report) void compareAgain();
});
