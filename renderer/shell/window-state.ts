import { isDraftKept } from '../case/keeping.ts';
import { isEdited, titleOf, useDocument } from '../case/store.ts';
import { host } from '../host/current.ts';
import { isGoing, useRun } from '../run/store.ts';
import { useSeries } from '../series/store.ts';
import { usePreferences } from './preferences.ts';

function reflect(): void {
  const [opened, run, { theme }] = [useDocument.getState(), useRun.getState(), usePreferences.getState()];
  const edited = isEdited(opened);
  const progress = isGoing(run)
    ? Math.min(1, run.status?.progress?.fraction ?? 0)
    : useSeries.getState().activity?.fraction;
  const percent = progress === undefined ? '' : `${Math.floor(100 * progress)}% · `;
  document.title = opened.isOpen ? `${percent}${titleOf(opened)}${edited ? ' •' : ''} – Kerf` : 'Kerf';
  document.documentElement.dataset.theme = theme;
  host.desktop?.report({
    edited: edited || document.activeElement?.matches('[data-typing="true"]') === true,
    progress,
    theme,
  });
}

/** Keeps the title, the theme and the task bar up to date, and has a browser ask before edits are lost. */
export function followWindowState(): void {
  for (const store of [useDocument, useRun, useSeries, usePreferences]) store.subscribe(reflect);
  reflect();
  // Text that is still being typed is unsaved work too, so the desktop must ask the page before it closes.
  addEventListener('input', reflect);
  addEventListener('beforeunload', (event) => {
    if (!host.desktop && isEdited(useDocument.getState()) && !isDraftKept()) event.preventDefault();
  });
}
