import { ArrowUp, FileText, Folder, Waves } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Entry, Listing } from '../../solver/service/window/protocol.ts';
import { Button } from '../controls/Button.tsx';
import { Note } from '../controls/layout.tsx';
import { showModal } from '../controls/modal.tsx';
import type { Choice } from './bridge.ts';
import { call } from './client.ts';

type Purpose = Exclude<Choice, 'stl'>;

interface Props {
  purpose: Purpose;
  suggestedName: string;
  answer(path?: string): void;
}

const TITLES: Record<Purpose, string> = { case: 'Open case', run: 'Open run', save: 'Save case' };
export const ENTRY_ICONS = { folder: Folder, case: FileText, run: Waves };

function FileBrowser({ purpose, suggestedName, answer }: Props) {
  const [path, setPath] = useState<string>();
  const [listing, setListing] = useState<Listing>();
  const [problem, setProblem] = useState<string>();
  const [name, setName] = useState(suggestedName);
  useEffect(() => {
    setProblem(undefined);
    call('listFolder', { path }).then(setListing, ({ message }: Error) => setProblem(message));
  }, [path]);

  const wanted = purpose === 'run' ? 'run' : 'case';
  const entries = listing?.entries.filter(({ kind }) => kind === 'folder' || kind === wanted) ?? [];
  const fileName = name.endsWith('.kerf.json') ? name : `${name}.kerf.json`;
  const replaces = entries.some((entry) => entry.name === fileName);
  const canSave = listing !== undefined && /^[^\\/]+$/.test(name.trim());
  const save = (): void => answer(`${listing?.folder}/${fileName}`);

  function choose(entry: Entry): void {
    if (entry.kind === 'folder') setPath(entry.path);
    else if (purpose === 'save') setName(entry.name);
    else answer(entry.path);
  }

  return (
    <>
      <div className="inputs">
        <Button
          kind="icon"
          icon={ArrowUp}
          label="Up"
          disabled={!listing?.parent}
          onClick={() => setPath(listing?.parent)}
        />
        <span className="muted one-line">{listing?.folder}</span>
      </div>
      <ul className="file-list">
        {entries.map((entry) => {
          const Icon = ENTRY_ICONS[entry.kind];
          return (
            <li key={entry.path} className="list-item">
              <button type="button" onClick={() => choose(entry)}>
                <Icon />
                <span className="one-line">{entry.name}</span>
              </button>
            </li>
          );
        })}
        {listing && entries.length === 0 && <li className="empty">There are no {wanted}s in this folder.</li>}
      </ul>
      {problem && <Note tone="error">{problem}</Note>}
      <footer>
        {purpose === 'save' && (
          <input
            className="input"
            aria-label="File name"
            value={name}
            onChange={(event) => setName(event.target.value)}
            onKeyDown={({ key }) => key === 'Enter' && canSave && !replaces && save()}
          />
        )}
        <Button label="Cancel" onClick={() => answer()} />
        {purpose === 'save' && (
          <Button kind="primary" label={replaces ? 'Replace' : 'Save'} disabled={!canSave} onClick={save} />
        )}
      </footer>
    </>
  );
}

/** A browser's own dialogs cannot see the server's files. */
export const browseFiles = (purpose: Purpose, suggestedName = ''): Promise<string | undefined> =>
  showModal<string>(TITLES[purpose], (answer) => <FileBrowser {...{ purpose, suggestedName, answer }} />);
