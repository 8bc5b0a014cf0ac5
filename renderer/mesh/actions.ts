import { InputError } from '../../solver/base/input-error.ts';
import { useInspection } from '../case/inspection.ts';
import { goTo } from '../case/problems.ts';
import { useDocument } from '../case/store.ts';
import { callTask } from '../host/client.ts';
import { isReady } from '../run/actions.ts';
import { attemptTask } from '../shell/notices.ts';
import { machine } from '../shell/preferences.ts';
import { usePreview } from './store.ts';

export async function previewMesh(): Promise<void> {
  if (!(await isReady())) return;
  const { source } = useDocument.getState();

  /** A fault that only the mesh shows is one more problem of the case. */
  function showBesideCause(error: unknown): undefined {
    if (!(error instanceof InputError && error.key && source === useDocument.getState().source)) throw error;
    useInspection.setState({ problems: [error] });
    goTo(error.key);
  }

  usePreview.setState({ isBusy: true, report: undefined, source: undefined });
  const report = await attemptTask('Building the mesh', (signal) =>
    callTask('previewMesh', { source, ...machine() }, signal).catch(showBesideCause),
  );
  usePreview.setState({ isBusy: false, report, source: report && source });
}
