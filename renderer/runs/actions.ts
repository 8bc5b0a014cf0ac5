import type { ListedRun } from '../../solver/service/window/protocol.ts';
import { useDocument } from '../case/store.ts';
import { call } from '../host/client.ts';
import { coalesced } from '../host/coalesced.ts';
import { useRun } from '../run/store.ts';
import { adoptSeries, pickPoint, stageOfSeries } from '../series/actions.ts';
import { useSeries } from '../series/store.ts';
import { attempt } from '../shell/notices.ts';
import { setView } from '../viewer/store.ts';
import { useRunList } from './store.ts';

/** A case that is renamed, or saved elsewhere, keeps the runs that it has made since it was opened. */
export const refreshRuns = coalesced(async () => {
  const { source, path, isOpen } = useDocument.getState();
  if (!isOpen) return;
  const [{ run }, { series }] = [useRun.getState(), useSeries.getState()];
  const beside = run && !series?.pointFolders.includes(run.folder) ? run.folder : series?.folder;
  const names = path || !source.name ? [] : [source.name];
  // Without the list, the rest of the window still works, and the loss of the service is shown by itself.
  const listed = await call('listRuns', { casePath: path, names, beside }).catch(() => []);
  // Other cases have had no name too.
  const found = path || source.name ? listed : listed.filter(({ folder }) => folder === beside);
  useRunList.setState(({ runs }) => {
    const byFolder = new Map([...runs, ...found].map((each) => [each.folder, each]));
    // While one sweep takes the place of another, the run on show is still a point of the old one.
    const sweeps = [...byFolder.values()].filter(({ kind }) => kind !== 'run');
    for (const { folder } of sweeps.flatMap(({ points }) => points)) byFolder.delete(folder);
    return { runs: [...byFolder.values()].sort((a, b) => a.madeAt - b.madeAt) };
  });
});

/** Shows its results. The case that is being edited stays as it is. */
export async function showListed(listed: ListedRun, point?: number): Promise<void> {
  await attempt(async () => {
    setView({ step: undefined, isPlaying: false });
    if (listed.kind === 'run') return void (await call('openRun', { path: listed.folder }));
    const open = useSeries.getState().series;
    const series = open?.folder === listed.folder ? open : await call('openSeries', { path: listed.folder });
    if (!series) return;
    if (series !== open) await adoptSeries(series);
    if (point === undefined) setView({ stage: stageOfSeries(series) });
    else await pickPoint(series, point);
  }, 'Opening');
}

useRun.subscribe(({ run, status }, before) => {
  if (run !== before.run || status?.phase !== before.status?.phase) void refreshRuns();
});
useSeries.subscribe(({ series }, before) => {
  if (series?.report !== before.series?.report) void refreshRuns();
});
