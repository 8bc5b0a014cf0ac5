import { Pause, Play } from 'lucide-react';
import { useEffect } from 'react';
import { solvesResidual } from '../../solver/case/setup.ts';
import { formatCount, withPrefix } from '../../solver/present/format.ts';
import { Button } from '../controls/Button.tsx';
import { pause } from '../pictures/live.ts';
import { redraw, usePictures } from '../pictures/store.ts';
import { isGoing, useRun } from '../run/store.ts';
import { setView, useView } from './store.ts';

const FRAME_MS = 140;

/** From the frame on show, or from the first if that is the last, to the end. */
async function play(isCancelled: () => boolean): Promise<void> {
  const from = useView.getState().step ?? -1;
  for (const { step } of useRun.getState().status?.frames.filter((frame) => frame.step > from) ?? []) {
    setView({ step });
    await Promise.all([redraw(), pause(FRAME_MS)]);
    if (isCancelled()) return;
  }
  setView({ step: undefined, isPlaying: false });
}

/** The slider's last stop is the latest flow, which is live while a run is going. */
export function TimeBar() {
  const frames = useRun(({ status }) => status?.frames) ?? [];
  // Local steps have no time of their own.
  const isInSteps = useRun(({ run }) => run !== undefined && solvesResidual(run.setup));
  const isLive = useRun(isGoing);
  const { step, isPlaying } = useView();
  const moment = usePictures((state) => state.moment);
  useEffect(() => {
    let isCancelled = false;
    if (isPlaying) void play(() => isCancelled);
    return () => {
      isCancelled = true;
    };
  }, [isPlaying]);

  const last = Math.max(0, frames.length - (isLive ? 0 : 1));
  const when = moment && !isInSteps ? `${withPrefix(moment.time, 's')} · ` : '';
  const time = moment && `${when}step ${formatCount(moment.step)}`;
  return (
    <div className="time-bar">
      <Button
        kind="icon"
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play'}
        help="Plays the saved frames."
        disabled={last === 0}
        onClick={() => setView({ isPlaying: !isPlaying })}
      />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={time}
        data-help="Moves through the saved frames. The right end is the latest flow."
        max={last}
        value={step === undefined ? last : frames.findIndex((frame) => frame.step === step)}
        onChange={({ target: { valueAsNumber: index } }) =>
          setView({ step: index < last ? frames[index].step : undefined, isPlaying: false })
        }
      />
      {isLive && step === undefined && <span className="badge">Live</span>}
      <output aria-label="Time shown" aria-live="off">
        {time}
      </output>
    </div>
  );
}
