import type { Entry, OpenRun, OpenSeries } from '../../solver/service/window/protocol.ts';
import { ask } from '../controls/modal.tsx';
import { addFiles } from '../geometry/actions.ts';
import { endingOf } from '../geometry/formats.ts';
import type { Opening } from '../host/bridge.ts';
import { call } from '../host/client.ts';
import { host } from '../host/current.ts';
import { isGoing, useRun } from '../run/store.ts';
import { adoptSeries, stageOfSeries } from '../series/actions.ts';
import { isSeriesGoing, useSeries } from '../series/store.ts';
import { useConnection } from '../shell/connection.ts';
import { attempt, notify } from '../shell/notices.ts';
import type { Stage } from '../viewer/store.ts';
import { takeCarriedDraft } from './carry-over.tsx';
import { followDraft, isDraftKept, keepDraft } from './keeping.ts';
import { save } from './save.ts';
import { showCase, showDraft } from './show.ts';
import { BLANK_CASE, closeDocument, isEdited, titleOf, useDocument } from './store.ts';

const isSolving = (): boolean => isGoing(useRun.getState()) || isSeriesGoing();

async function mayStopRun(): Promise<boolean> {
  const detail = 'It stops at a checkpoint, and can be opened and continued later.';
  return !isSolving() || Boolean(await ask('Stop the run?', detail, ['Stop the run']));
}

async function mayLoseEdits(): Promise<boolean> {
  const document = useDocument.getState();
  if (!isEdited(document)) return true;
  const title = `Save the changes to ${titleOf(document)}?`;
  const answer = await ask(title, 'They are lost if you do not save them.', ['Don’t save', 'Save']);
  return answer === 'Save' ? save() : answer !== undefined;
}

const mayLeave = async (): Promise<boolean> => (await mayStopRun()) && mayLoseEdits();

/** Unsaved changes come back at the next launch, so they are asked about only if they cannot be kept. */
export async function mayQuit(): Promise<boolean> {
  if (!(await mayStopRun())) return false;
  await keepDraft();
  return isDraftKept() || mayLoseEdits();
}

const stageOfRun = (): Stage => (isGoing(useRun.getState()) ? 'Run' : 'Results');

const showRun = ({ source }: OpenRun): void => showCase(source, stageOfRun());

function showSeries(series: OpenSeries): Promise<void> {
  showCase(series.source, stageOfSeries(series));
  return adoptSeries(series);
}

/** A new page finds the changes that the last one had not saved, and after a reload or a crash, its run. */
export async function showWhatWasOpen(): Promise<void> {
  const kept = await call('restoreDraft', {});
  const draft = takeCarriedDraft() ?? kept;
  const { run } = useRun.getState();
  const { series } = useSeries.getState();
  if (draft) {
    showDraft(draft, series ? stageOfSeries(series) : run ? stageOfRun() : 'Geometry');
    notify('info', 'Your unsaved changes are back, as you left them.');
    if (series) await adoptSeries(series);
    useSeries.setState({ ...draft.sweep });
  } else if (series) {
    await showSeries(series);
  } else if (run) {
    showRun(run);
  }
  followDraft(kept);
  useConnection.subscribe(() => void keepDraft());
}

async function closeRun(): Promise<void> {
  await call('closeRun', {});
}

export async function newCase(source = BLANK_CASE): Promise<void> {
  if (!(await mayLeave())) return;
  await attempt(closeRun);
  showCase(source, 'Geometry');
}

export async function goHome(): Promise<void> {
  if (!(await mayLeave())) return;
  await attempt(closeRun);
  closeDocument();
}

export async function open(kind: Entry['kind'], knownPath?: string): Promise<void> {
  if (!(await mayLeave())) return;
  const [path] = knownPath ? [knownPath] : await host.choose(kind === 'run' ? 'run' : 'case');
  if (!path) return;
  await attempt(
    async () => {
      if (kind === 'run') {
        if (isSolving()) await closeRun();
        const series = await call('openSeries', { path });
        return series ? showSeries(series) : showRun(await call('openRun', { path }));
      }
      const source = await call('openCase', { path });
      await closeRun();
      showCase(source, 'Geometry', path);
    },
    'Opening',
    { isOfFile: true },
  );
}

export async function dropFiles(files: File[]): Promise<void> {
  const paths = await attempt(() => Promise.all(files.map(host.accept)), 'Reading the geometry');
  if (paths?.length) await openPaths({ paths, isFolder: paths[0].endsWith('.kerf-run') });
}

export async function openPaths({ paths, isFolder }: Opening): Promise<void> {
  if (paths.length === 0) return;
  if (isFolder) await open('run', paths[0]);
  else if (endingOf(paths[0]) === 'json') await open('case', paths[0]);
  else await attempt(() => addFiles(paths), 'Reading the geometry');
}
