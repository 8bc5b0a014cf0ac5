import { inspectAgain } from '../case/inspection.ts';
import { currentProblems, goTo, unfinishedTexts } from '../case/problems.ts';
import { isSameFlow } from '../case/sameness.ts';
import { titleOf, useDocument } from '../case/store.ts';
import { call } from '../host/client.ts';
import { host } from '../host/current.ts';
import { isSeriesGoing } from '../series/store.ts';
import { attempt, notify, showError } from '../shell/notices.ts';
import { usePreferences } from '../shell/preferences.ts';
import { setView, showsFlow, useView } from '../viewer/store.ts';
import { isGoing, type RunState, useRun } from './store.ts';

/** If the case cannot run, shows what is at fault. */
export async function isReady(): Promise<boolean> {
  await inspectAgain();
  const [obstacle] = currentProblems();
  if (obstacle) goTo(obstacle.key);
  return obstacle === undefined;
}

function watchLive(): void {
  const { stage } = useView.getState();
  setView({ stage: showsFlow(stage) ? stage : 'Run', step: undefined, isPlaying: false });
}

let isLaunching = false;

/** Starts work if the case is ready. A second click before the first has been answered does nothing. */
export async function launch(work: () => Promise<void>): Promise<void> {
  if (isLaunching) return;
  isLaunching = true;
  try {
    if (await isReady()) await attempt(work);
  } finally {
    isLaunching = false;
  }
}

/** Every start has a new run folder, so nothing is ever overwritten. */
export const start = (): Promise<void> =>
  launch(async () => {
    const { source, path } = useDocument.getState();
    await call('start', { source, casePath: path, threads: usePreferences.getState().threads });
    watchLive();
  });

/** Work that goes on was checked when it began, so only a box's unfinished text holds it up. */
export function mayGoOn(): boolean {
  const [unfinished] = unfinishedTexts();
  if (unfinished) goTo(unfinished.key);
  return unfinished === undefined;
}

export async function resume(): Promise<void> {
  if (!mayGoOn()) return;
  await attempt(async () => {
    await call('resume', { threads: usePreferences.getState().threads });
    watchLive();
  });
}

export const stop = (): Promise<unknown> => attempt(() => call('stop', {}));

/** A flow that broke down in every scheme would only do so again. */
export const canResume = ({ status, samples }: RunState): boolean =>
  status?.phase === 'stopped' || (status?.phase === 'failed' && !status.failure?.at && samples.length > 0);

export async function startOrResume(): Promise<void> {
  const state = useRun.getState();
  if (isGoing(state) || isSeriesGoing()) return;
  await (canResume(state) && isSameFlow(state.run?.source, useDocument.getState().source) ? resume() : start());
}

useRun.subscribe(({ status }, before) => {
  if (!isGoing(before) || (status?.phase !== 'finished' && status?.phase !== 'failed')) return;
  const message = `${titleOf(useDocument.getState())} has ${status.phase}.`;
  host.desktop?.notify(message);
  if (status.phase === 'finished') notify('good', message);
  else if (status.failure?.key) goTo(status.failure.key);
  // The run's own stages say why, and show where.
  else if (!showsFlow(useView.getState().stage)) showError(status.failure?.message ?? message);
  const { cellUpdates = 0, cellsSkipped = 0, seconds, threads = 1 } = status.summary ?? {};
  // A short run mostly measures its own start.
  if (seconds && seconds.solve > 5)
    usePreferences.setState({ threadSpeed: (cellUpdates + cellsSkipped) / seconds.solve / threads });
});
