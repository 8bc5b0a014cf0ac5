import { titleOf, useDocument } from '../case/store.ts';

/** Long enough for the user to answer the desktop app's save dialog. */
const KEPT_MS = 600_000;

/** A browser downloads it; the desktop app asks where to save it. The file's name starts with the case's. */
export function download(ending: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  const name = (titleOf(useDocument.getState()) + ending).replace(/[^\p{L}\p{N}._-]+/gu, '-');
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
