import { useDocument } from '../case/store.ts';
import { callTask } from '../host/client.ts';
import { isReady } from '../run/actions.ts';
import { attemptTask } from '../shell/notices.ts';
import { machine } from '../shell/preferences.ts';
import { usePreview } from './store.ts';

export async function previewMesh(): Promise<void> {
  if (!(await isReady())) return;
  const { source } = useDocument.getState();
  usePreview.setState({ isBusy: true, report: undefined, source: undefined });
  const report = await attemptTask('Building the mesh', (signal) =>
    callTask('previewMesh', { source, ...machine() }, signal),
  );
  usePreview.setState({ isBusy: false, report, source: report && source });
}
