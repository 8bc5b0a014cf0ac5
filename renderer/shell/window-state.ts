import { host } from '../host/current.ts';
import { isEdited, titleOf, useDocument } from '../state/document.ts';
import { isDraftKept } from '../state/draft.ts';
import { usePreferences } from '../state/preferences.ts';
import { isGoing, useRun } from '../state/run.ts';
import { useSeries } from '../state/series.ts';

function reflect(): void {
  const [opened, run, { theme }] = [useDocument.getState(), useRun.getState(), usePreferences.getState()];
  const edited = isEdited(opened);
  const progress = isGoing(run)
    ? Math.min(1, run.status?.progress?.fraction ?? 0)
    : useSeries.getState().activity?.fraction;
  const percent = progress === undefined ? '' : `${Math.floor(100 * progress)}% · `;
  document.title = opened.isOpen ? `${percent}${titleOf(opened)}${edited ? ' •' : ''} – Kerf` : 'Kerf';
  document.documentElement.dataset.theme = theme;
  host.desktop?.report({ edited, progress, theme });
}

/** Keeps the title, the theme and the task bar up to date, and has a browser ask before edits are lost. */
export function followWindowState(): void {
  for (const store of [useDocument, useRun, useSeries, usePreferences]) store.subscribe(reflect);
  reflect();
  addEventListener('beforeunload', (event) => {
    if (!host.desktop && isEdited(useDocument.getState()) && !isDraftKept()) event.preventDefault();
  });
}
