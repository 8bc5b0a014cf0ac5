import { create } from 'zustand';
import type { Tone } from '../controls/layout.tsx';

interface Notice {
  tone: Tone;
  message: string;
}

const SHOWN_MS = 6000;

/** `busy` names what the user is waiting for. */
export const useNotices = create<{ notice?: Notice; busy?: string; isPlacing?: boolean; isDrawing?: boolean }>(
  () => ({}),
);

export const dismissNotice = (): void => useNotices.setState({ notice: undefined });

/** One that `stays` is shown until it is dismissed or the user tries something else. */
export function notify(tone: Tone, message: string, { stays = tone === 'error' } = {}): void {
  const notice = { tone, message };
  useNotices.setState({ notice });
  if (!stays) setTimeout(() => useNotices.getState().notice === notice && dismissNotice(), SHOWN_MS);
}

export const showError = (error: unknown): void =>
  notify('error', error instanceof Error ? error.message : String(error));

/** Does something that the user asked for. If it fails, the reason is shown and the result is undefined. */
export async function attempt<Result>(action: () => Promise<Result>, busy?: string): Promise<Result | undefined> {
  useNotices.setState({ notice: undefined, busy });
  try {
    return await action();
  } catch (error) {
    showError(error);
    return undefined;
  } finally {
    useNotices.setState({ busy: undefined });
  }
}
