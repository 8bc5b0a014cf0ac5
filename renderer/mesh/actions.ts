import { useDocument } from '../case/store.ts';
import { call } from '../host/client.ts';
import { isReady } from '../run/actions.ts';
import { attempt } from '../shell/notices.ts';
import { usePreferences } from '../shell/preferences.ts';
import { usePreview } from './store.ts';

export async function previewMesh(): Promise<void> {
  if (!(await isReady())) return;
  const { source } = useDocument.getState();
  usePreview.setState({ isBusy: true, report: undefined, source: undefined });
  const report = await attempt(() => call('previewMesh', { source, threads: usePreferences.getState().threads }));
  usePreview.setState({ isBusy: false, report, source: report && source });
}
