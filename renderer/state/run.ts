import { create } from 'zustand';
import type { Case } from '../../solver/case/schema.ts';
import type { MeshReport, OpenRun, RunStatus, Sample, ServiceMessage } from '../../solver/service/protocol.ts';
import { fingerprint } from './json.ts';

/** A mirror of the service's open run. */
export interface RunState {
  run?: OpenRun;
  status?: RunStatus;
  samples: Sample[];
}

export const useRun = create<RunState>(() => ({ samples: [] }));

/** The latest capture of the solver's flow, and the run that it belongs to. */
export const live: { step?: number; folder?: string } = {};

/** The last mesh preview, and the case that it was made from. */
export const usePreview = create<{ report?: MeshReport; source?: Case; isBusy: boolean }>(() => ({ isBusy: false }));

export const isGoing = ({ status }: RunState): boolean =>
  status?.phase === 'meshing' || status?.phase === 'running' || status?.phase === 'stopping';

export const isSameCase = (a: Case | undefined, b: Case): boolean => fingerprint(a) === fingerprint(b);

export function hearOfRun(message: Exclude<ServiceMessage, { id: number } | { type: `series${string}` }>): void {
  if (message.type === 'run') {
    // A service that has just opened a run, as after a crash, holds no capture of it.
    live.step = undefined;
    useRun.setState({ run: message.run, samples: [] }, true);
  } else if (message.type === 'status') {
    useRun.setState({ status: message.status });
  } else if (message.type === 'history') {
    const { samples } = useRun.getState();
    const firstKnown = samples[0]?.step ?? Number.POSITIVE_INFINITY;
    useRun.setState({ samples: message.samples.filter(({ step }) => step < firstKnown).concat(samples) });
  } else if (message.samples.length > 0) {
    const earlier = useRun.getState().samples.filter(({ step }) => step < message.samples[0].step);
    useRun.setState({ samples: earlier.concat(message.samples) });
  }
}
