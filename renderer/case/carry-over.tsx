// A server that is started again has a new address, which an old tab cannot find by itself. The tab takes its edits there.
import { useState } from 'react';
import type { Draft } from '../../solver/service/window/protocol.ts';
import { Button } from '../controls/Button.tsx';
import { showModal } from '../controls/modal.tsx';
import { wholeDraft } from './keeping.ts';
import { closeDocument, useDocument } from './store.ts';

/** The part of an address after # is not sent to the server. */
const MARK = '#draft=';
const SERVER_ADDRESS = /^http:\/\/(127\.0\.0\.1|localhost):\d+\/\w+\/$/;

function AddressForm({ answer }: { answer(address?: string): void }) {
  const [address, setAddress] = useState('');
  const isWhole = SERVER_ADDRESS.test(address.trim());
  return (
    <>
      <p className="muted">Paste the whole address that kerf serve printed. Your set-up goes with you.</p>
      <input
        className="input"
        aria-label="New address"
        value={address}
        onChange={(event) => setAddress(event.target.value)}
        onKeyDown={({ key }) => key === 'Enter' && isWhole && answer(address.trim())}
      />
      <footer>
        <Button label="Cancel" onClick={() => answer()} />
        <Button kind="primary" label="Go there" disabled={!isWhole} onClick={() => answer(address.trim())} />
      </footer>
    </>
  );
}

export async function moveToNewAddress(): Promise<void> {
  const address = await showModal<string>('Go to the server’s new address', (answer) => (
    <AddressForm answer={answer} />
  ));
  if (!address) return;
  const [draft, { isOpen }] = [wholeDraft(), useDocument.getState()];
  // Nothing is lost by leaving, so the browser need not ask.
  closeDocument();
  location.assign(isOpen ? address + MARK + encodeURIComponent(JSON.stringify(draft)) : address);
}

export function takeCarriedDraft(): Draft | undefined {
  if (!location.hash.startsWith(MARK)) return undefined;
  const text = decodeURIComponent(location.hash.slice(MARK.length));
  history.replaceState(null, '', location.pathname);
  return JSON.parse(text);
}
