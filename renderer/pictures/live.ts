import { call } from '../host/client.ts';
import { live, useRun } from '../run/store.ts';
import { showsFlow, useView } from '../viewer/store.ts';
import { redraw } from './store.ts';

const LEAST_PAUSE_MS = 300;
const IDLE_PAUSE_MS = 100;
/** Long, since a picture costs the solver more than it is seen to take: it is also captured, and holds up every rank. */
const REST_PER_WORK = 24;
/** Two frames at 60 Hz, which pass even when there is nothing to draw. */
const IDLE_FRAMES_MS = 33;
/** The first few rests are cut short: the flow changes fastest then, and the first picture also compiles shaders. */
const REST_GROWTH = 2;

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

const isWatching = (): boolean => {
  const { stage, step } = useView.getState();
  return useRun.getState().status?.phase === 'running' && showsFlow(stage) && step === undefined && !document.hidden;
};

/** Returns how long the picture took to make and draw, which leaves out the wait for the solver's step to end. */
async function showLatest(): Promise<number> {
  const folder = useRun.getState().run?.folder;
  const moment = await call('captureFrame', {});
  if (!moment) return 0;
  const began = performance.now();
  Object.assign(live, { folder, step: moment.step });
  await redraw();
  // The first frame draws the scene, and the second cannot begin until that is done.
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  return performance.now() - began - IDLE_FRAMES_MS;
}

/** Keeps the viewport up with the solver, for as long as the window lives. */
export async function followSolver(): Promise<never> {
  let longestRest = LEAST_PAUSE_MS;
  for (;;) {
    if (isWatching()) {
      // A capture fails only with the run or the connection, which report it themselves.
      const work = await showLatest().catch(() => 0);
      await pause(Math.max(LEAST_PAUSE_MS, Math.min(longestRest, REST_PER_WORK * work)));
      longestRest *= REST_GROWTH;
    } else {
      longestRest = LEAST_PAUSE_MS;
      await pause(IDLE_PAUSE_MS);
    }
  }
}
