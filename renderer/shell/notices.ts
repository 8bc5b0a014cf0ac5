import { create } from 'zustand';
import type { Tone } from '../../solver/present/layout.ts';
import { inWindowWords } from '../../solver/present/wording.ts';
import type { Remedy } from '../controls/layout.tsx';

interface Notice {
  tone: Tone;
  message: string;
  remedies?: Remedy[];
}

/** Long work. It has a `fraction` once it can tell how far it has come. */
interface Task {
  label: string;
  fraction?: number;
  cancel(): void;
}

interface Notices {
  notice?: Notice;
  task?: Task;
  /** Names what the user is waiting for. */
  busy?: string;
  isPlacing?: boolean;
  isDrawing?: boolean;
}

const SHOWN_MS = 6000;

export const useNotices = create<Notices>(() => ({}));

export const dismissNotice = (): void => useNotices.setState({ notice: undefined });

/** One that `stays` is shown until it is dismissed or the user tries something else. */
export function notify(
  tone: Tone,
  message: string,
  { stays = tone === 'error', remedies }: { stays?: boolean; remedies?: Remedy[] } = {},
): void {
  const notice = { tone, message, remedies };
  useNotices.setState({ notice });
  if (!stays) setTimeout(() => useNotices.getState().notice === notice && dismissNotice(), SHOWN_MS);
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const showError = (error: unknown): void => notify('error', inWindowWords(messageOf(error)));

/**
 * Does something that the user asked for. If it fails, the reason is shown and the result is undefined. A fault that
 * `isOfFile` is mended in the file, so its message keeps the file's own keys.
 */
export async function attempt<Result>(
  action: () => Promise<Result>,
  busy?: string,
  { isOfFile = false } = {},
): Promise<Result | undefined> {
  useNotices.setState({ notice: undefined, busy });
  try {
    return await action();
  } catch (error) {
    if (isOfFile) notify('error', messageOf(error));
    else showError(error);
    return undefined;
  } finally {
    useNotices.setState({ busy: undefined });
  }
}

export const reportProgress = (fraction: number): void =>
  useNotices.setState(({ task }) => ({ task: task && { ...task, fraction } }));

/** Like `attempt`, with a bar and a button that cancels. Work that was cancelled gives undefined, and no complaint. */
export async function attemptTask<Result>(label: string, work: (signal: AbortSignal) => Promise<Result>) {
  const controller = new AbortController();
  const { signal } = controller;
  useNotices.setState({ task: { label, cancel: () => controller.abort() } });
  const result = await attempt(
    () => work(signal).catch((error) => (signal.aborted ? undefined : Promise.reject(error))),
    label,
  );
  useNotices.setState({ task: undefined });
  return result;
}
