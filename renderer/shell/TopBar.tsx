import { ChevronDown, Moon, Redo2, Save, Sun, Undo2 } from 'lucide-react';
import { goHome } from '../case/actions.ts';
import { isEdited, titleOf, useDocument } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Menu } from '../controls/Menu.tsx';
import { COMMANDS } from '../host/command-list.ts';
import { host } from '../host/current.ts';
import { perform, shortcutOf } from './commands.ts';
import { usePreferences } from './preferences.ts';

type Name = keyof typeof COMMANDS;

const FILE_COMMANDS: Name[] = ['new', 'open', 'openRun', 'importGeometry'];

const buttonFor = (name: Name) => ({
  kind: 'icon' as const,
  label: COMMANDS[name].label,
  help: `${COMMANDS[name].label} (${shortcutOf(name)})`,
  onClick: () => perform(name),
});

/** A browser has no menu bar of ours. It keeps the shortcut for New to itself. */
function FileMenu({ isOpen }: { isOpen: boolean }) {
  const names: Name[] = isOpen ? [...FILE_COMMANDS, 'save', 'saveAs'] : FILE_COMMANDS;
  const items = names.map((name) => ({
    label: COMMANDS[name].label,
    hint: name === 'new' ? undefined : shortcutOf(name),
    action: () => perform(name),
  }));
  return (
    <Menu items={items}>
      <Button kind="quiet" icon={ChevronDown} label="File" />
    </Menu>
  );
}

export function TopBar() {
  const document = useDocument();
  const isDark = usePreferences(({ theme }) => theme === 'dark');
  return (
    <header className="top-bar">
      <button
        type="button"
        className="brand"
        aria-label="Start page"
        data-help="Back to the start page."
        onClick={goHome}
      >
        <img src="icon.svg" alt="" />
        Kerf
      </button>
      {!host.desktop && <FileMenu isOpen={document.isOpen} />}
      <p className="title one-line" data-help={document.path}>
        {document.isOpen && titleOf(document)}
        {isEdited(document) && <span className="muted"> · edited</span>}
      </p>
      {document.isOpen && (
        <>
          <Button {...buttonFor('undo')} icon={Undo2} disabled={document.past.length === 0} />
          <Button {...buttonFor('redo')} icon={Redo2} disabled={document.future.length === 0} />
          <Button {...buttonFor('save')} icon={Save} />
        </>
      )}
      <Button {...buttonFor('toggleTheme')} icon={isDark ? Sun : Moon} />
    </header>
  );
}
