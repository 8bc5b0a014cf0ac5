import { create } from 'zustand';
import type { Greeting, ServiceMessage } from '../../solver/service/window/protocol.ts';
import { inspect, useInspection } from '../case/inspection.ts';
import { call, NO_SERVICE, sendThrough, settle } from '../host/client.ts';
import { host } from '../host/current.ts';
import { usePreview } from '../mesh/store.ts';
import { hearOfRun, isGoing, useRun } from '../run/store.ts';
import { useSeries } from '../series/store.ts';
import { dismissNotice, notify, reportProgress, showError, useNotices } from './notices.ts';

const RETRY_MS = 1000;

export const useConnection = create<{ greeting?: Greeting; lost?: 'dropped' | 'displaced' }>(() => ({}));

/** Only for use once the service has greeted the window, which is before anything else is shown. */
export const greeting = (): Greeting => useConnection.getState().greeting as Greeting;

function onLost(reason: 'dropped' | 'displaced'): void {
  sendThrough(undefined);
  useConnection.setState({ lost: reason });
  if (reason === 'dropped') setTimeout(() => void connect().catch(showError), RETRY_MS);
}

function onMessage(message: ServiceMessage): void {
  if ('id' in message) settle(message);
  else if (message.type === 'taskProgress') reportProgress(message.fraction);
  else if (message.type === 'series') useSeries.setState({ series: message.series });
  else if (message.type === 'seriesActivity') useSeries.setState({ activity: message.activity });
  else hearOfRun(message);
}

/** After a loss, a service that is still running tells of its run; a new one is asked to open the run's folder. */
export async function connect(): Promise<void> {
  const before = useRun.getState();
  const { series, activity } = useSeries.getState();
  sendThrough(await host.connect({ onLost, onMessage }));
  useConnection.setState({ greeting: await call('greet', {}), lost: undefined });
  // A call that was on its way when the connection dropped has left its complaint.
  if (useNotices.getState().notice?.message === NO_SERVICE.message) dismissNotice();
  usePreview.setState({ report: undefined, source: undefined });
  useInspection.setState({ inspected: undefined });
  void inspect();
  if (series && !useSeries.getState().series) {
    const reopened = await call('openSeries', { path: series.folder });
    useSeries.setState({ series: reopened && { ...reopened, source: series.source } });
    if (activity) notify('error', `The solver stopped unexpectedly. Continue the ${series.report.kind} to go on.`);
  }
  if (!before.run || useRun.getState().run) return;
  const run = await call('openRun', { path: before.run.folder });
  // The folder's case names its own copies of the geometry, and would seem to differ from the one that is open.
  useRun.setState({ run: { ...run, source: before.run.source } });
  if (isGoing(before)) notify('error', 'The solver stopped unexpectedly. Continue goes on from the last checkpoint.');
}
