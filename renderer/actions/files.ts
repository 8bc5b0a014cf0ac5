import type { Body, Case, Units } from '../../solver/case/schema.ts';
import type { Entry, OpenRun, OpenSeries } from '../../solver/service/window/protocol.ts';
import { ask } from '../controls/modal.tsx';
import { stemOf } from '../format.ts';
import type { Opening } from '../host/bridge.ts';
import { call } from '../host/client.ts';
import { host } from '../host/current.ts';
import { AEROFOIL_ENDINGS, endingOf } from '../host/formats.ts';
import { BLANK_CASE, closeDocument, edit, isEdited, openDocument, titleOf, useDocument } from '../state/document.ts';
import { followDraft, isDraftKept, keepDraft } from '../state/draft.ts';
import { forgetInspection } from '../state/inspection.ts';
import { attempt, notify } from '../state/notices.ts';
import { isGoing, useRun } from '../state/run.ts';
import { isSeriesGoing, NO_SWEEP, useSeries } from '../state/series.ts';
import { DEFAULT_VIEW, type Stage, setView, useView, usualFieldOf } from '../state/view.ts';
import { adoptSeries, stageOfSeries } from './series.ts';

/** Resolves with whether the case was saved. */
export async function save(askWhere = false): Promise<boolean> {
  const document = useDocument.getState();
  const suggestedName = `${titleOf(document).replace(/[\\/:*?"<>|]/g, '-')}.kerf.json`;
  const [chosen] = document.path && !askWhere ? [document.path] : await host.choose('save', suggestedName);
  const path = chosen && (await attempt(() => call('saveCase', { path: chosen, source: document.source })));
  if (path) useDocument.setState({ path, saved: document.source });
  return Boolean(path);
}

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

function show(source: Case, stage: Stage, path?: string): void {
  forgetInspection();
  useSeries.setState(NO_SWEEP);
  useView.setState({ ...DEFAULT_VIEW, stage, field: usualFieldOf(source.flow.type) }, true);
  openDocument(source, path);
}

const stageOfRun = (): Stage => (isGoing(useRun.getState()) ? 'Run' : 'Results');

const showRun = ({ source }: OpenRun): void => show(source, stageOfRun());

function showSeries(series: OpenSeries): Promise<void> {
  show(series.source, stageOfSeries(series));
  return adoptSeries(series);
}

/** A new page finds the changes that the last one had not saved, and after a reload or a crash, its run. */
export async function showWhatWasOpen(): Promise<void> {
  const draft = await call('restoreDraft', {});
  const { run } = useRun.getState();
  const { series } = useSeries.getState();
  if (draft) {
    show(draft.saved, run ? stageOfRun() : 'Geometry', draft.path);
    useDocument.setState({ source: draft.source, past: [draft.saved] });
    notify('info', 'Your unsaved changes are back, as you left them.');
    if (series) await adoptSeries(series);
  } else if (series) {
    await showSeries(series);
  } else if (run) {
    showRun(run);
  }
  followDraft(draft);
}

async function closeRun(): Promise<void> {
  await call('closeRun', {});
}

export async function newCase(source = BLANK_CASE): Promise<void> {
  if (!(await mayLeave())) return;
  await attempt(closeRun);
  show(source, 'Geometry');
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
  await attempt(async () => {
    if (kind === 'run') {
      if (isSolving()) await closeRun();
      const series = await call('openSeries', { path });
      return series ? showSeries(series) : showRun(await call('openRun', { path }));
    }
    const source = await call('openCase', { path });
    await closeRun();
    show(source, 'Geometry', path);
  }, 'Opening');
}

export function addBodies(added: Body[], changes: Record<string, unknown> = {}): void {
  const { bodies = [] } = useDocument.getState().source;
  edit({ bodies: [...bodies, ...added], ...changes });
  setView({ stage: 'Geometry', selectedBody: bodies.length });
}

/** The ending says which reader to try first, and whose complaint to show. The content decides. */
async function bodyFrom(file: string): Promise<{ type: 'stl' | 'aerofoil'; file: string }> {
  async function readAs(type: 'stl' | 'aerofoil') {
    await call('measureFile', { type, file });
    return { type, file };
  }
  if (!AEROFOIL_ENDINGS.includes(endingOf(file))) return readAs('stl');
  return readAs('aerofoil').catch((complaint) => readAs('stl').catch(() => Promise.reject(complaint)));
}

/** Each file is read first, so that a bad one leaves the set-up as it was. */
async function addFiles(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  const files = await Promise.all(paths.map(bodyFrom));
  const solids = files.flatMap(({ type, file }) => (type === 'stl' ? file : []));
  const proposal = solids.length > 0 ? await call('proposePlacement', { files: solids }) : undefined;
  if (!useDocument.getState().isOpen) show(BLANK_CASE, 'Geometry');
  const { source, path } = useDocument.getState();
  // A part that is added to others must stay in line with them.
  const nose = source.bodies?.length ? undefined : proposal?.nose;
  const rotate = nose?.isSure && nose.rotate.some(Boolean) ? nose.rotate : undefined;
  const unitsOf = (file: string): Units | undefined => proposal?.units[solids.indexOf(file)];
  const bodies = files.map(
    (body): Body => ({ ...body, ...(unitsOf(body.file) && { units: unitsOf(body.file) }), ...(rotate && { rotate }) }),
  );
  addBodies(bodies, {
    ...(source.name === undefined && path === undefined && { name: stemOf(paths[0]) }),
    ...(nose?.isSure && !source.reference && { 'reference.basis': 'diameter' }),
  });
  setView({ guessedFiles: [...useView.getState().guessedFiles, ...solids.filter(unitsOf)] });
  if (rotate) notify('info', `The nose pointed along ${nose?.along}, so the body was turned to face the stream.`);
  else if (nose && !nose.isSure)
    notify(
      'warning',
      'Which end is the nose? If it does not face the arrows, click the way that it points, under Placement.',
      { stays: true },
    );
}

export async function importStl(): Promise<void> {
  const paths = await attempt(() => host.choose('stl'));
  if (paths) await attempt(() => addFiles(paths), 'Reading the geometry');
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
