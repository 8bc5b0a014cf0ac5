import { X } from 'lucide-react';
import { type DragEvent, useState } from 'react';
import { dropFiles } from '../case/actions.ts';
import { moveToNewAddress } from '../case/carry-over.tsx';
import { useDocument } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Note } from '../controls/layout.tsx';
import { ModalOutlet } from '../controls/modal.tsx';
import { host } from '../host/current.ts';
import { useConnection } from './connection.ts';
import { Guard } from './Guard.tsx';
import { dismissNotice, useNotices } from './notices.ts';
import { StartPage } from './StartPage.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';
import { Workbench } from './Workbench.tsx';

const LOSSES = {
  dropped: host.desktop
    ? 'The solver cannot be reached. Kerf keeps trying, and your set-up is safe.'
    : 'The server cannot be reached, and Kerf keeps trying. Until it is back, your edits are only in this tab. If kerf serve was started again, it has a new address.',
  displaced: 'Kerf has been opened in another tab. Reload this one to use it here.',
};

const NEW_ADDRESS = { label: 'Go to a new address…', act: moveToNewAddress };

function Notices() {
  const { notice, task } = useNotices();
  const lost = useConnection((connection) => connection.lost);
  return (
    <section className="notices stack" aria-label="Notices" aria-live="polite">
      {lost && (
        <Note tone="warning" remedies={lost === 'dropped' && !host.desktop ? [NEW_ADDRESS] : []}>
          {LOSSES[lost]}
        </Note>
      )}
      {task && (
        <Note remedies={[{ label: 'Cancel', act: task.cancel }]}>
          <p>{task.label}…</p>
          <progress aria-label={task.label} value={task.fraction} />
        </Note>
      )}
      {notice && (
        <Note tone={notice.tone} remedies={notice.remedies}>
          <div className="notice">
            <p className="grow">{notice.message}</p>
            <Button kind="icon" icon={X} label="Dismiss" onClick={dismissNotice} />
          </div>
        </Note>
      )}
    </section>
  );
}

export function App() {
  const isReady = useConnection(({ greeting }) => greeting !== undefined);
  const isOpen = useDocument((document) => document.isOpen);
  const Page = isOpen ? Workbench : StartPage;
  const [isDragging, setDragging] = useState(false);

  function offer(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setDragging(event.type === 'dragover');
    if (event.type === 'drop') void dropFiles([...event.dataTransfer.files]);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: dropping is a short cut for the Import button
    <div className="app" data-dragging={isDragging} onDragOver={offer} onDragLeave={offer} onDrop={offer}>
      <TopBar />
      <Guard key={String(isOpen)}>{isReady ? <Page /> : <main />}</Guard>
      <StatusBar />
      <Notices />
      <ModalOutlet />
    </div>
  );
}
