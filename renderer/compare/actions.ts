import { call } from '../host/client.ts';
import { coalesced } from '../host/coalesced.ts';
import { host } from '../host/current.ts';
import { DRAWN_TYPES } from '../pictures/scales.ts';
import { usePictures } from '../pictures/store.ts';
import { useRun } from '../run/store.ts';
import { useSeries } from '../series/store.ts';
import { attempt, showError } from '../shell/notices.ts';
import { pairOf, stopComparing, useCompared } from './store.ts';

const ownFolder = (): string | undefined => useSeries.getState().series?.folder ?? useRun.getState().run?.folder;

async function compareWith(path: string): Promise<void> {
  const own = ownFolder();
  const comparison = own && (await attempt(() => call('compare', { paths: [own, path] }), 'Comparing'));
  if (comparison && own === ownFolder()) useCompared.setState({ path, comparison });
  await redrawOther();
}

export async function chooseCompared(): Promise<void> {
  const [path] = await host.choose('run');
  if (path) await compareWith(path);
}

/** The other run is drawn with whatever was asked of the open one. */
const redrawOther = coalesced(async () => {
  const { comparison, subject } = useCompared.getState();
  const shown = usePictures.getState();
  const pair =
    shown.subject && shown.subject.frame !== 'preview' ? pairOf(comparison, useRun.getState().run?.folder) : undefined;
  const path = pair && comparison?.sides[1].points[pair.indices[1]].folder;
  const requests = DRAWN_TYPES.flatMap((type) => shown.pictures[type]?.request ?? []);
  const version = path && JSON.stringify([path, requests]);
  if (version === subject?.version) return;
  if (!path) return useCompared.setState({ subject: undefined, pictures: {} });
  const drawn = await call('drawOther', { path, requests }).catch(showError);
  if (!drawn || !useCompared.getState().comparison) return;
  const pictures = Object.fromEntries(
    requests.map((request, n) => [request.type, { request, picture: drawn.pictures[n] }]),
  );
  useCompared.setState({ subject: { frame: 0, setup: drawn.setup, version }, pictures });
});

usePictures.subscribe(() => void redrawOther());

let compared: string | undefined;

function followOwnFolder(): void {
  if (ownFolder() !== compared) stopComparing();
  compared = ownFolder();
}

useRun.subscribe(followOwnFolder);
useSeries.subscribe(({ series }, before) => {
  followOwnFolder();
  const { path } = useCompared.getState();
  if (path && series?.report !== before.series?.report) void compareWith(path);
});
