import { decode, encode } from 'cborg/extended';
import type { ServiceMessage } from '../../solver/service/window/protocol.ts';
import { GEOMETRY_ENDINGS } from '../geometry/formats.ts';
import { browseFiles } from './FileBrowser.tsx';
import type { Host } from './host.ts';
import { upload } from './upload.ts';

const DISPLACED = 4000;

function chooseLocalStls(): Promise<File[]> {
  const accept = GEOMETRY_ENDINGS.map((ending) => `.${ending}`).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** The page under `kerf serve`. STL files come from this computer; cases and runs stay on the server. */
export const browserHost = (): Host => ({
  connect({ onMessage, onLost }) {
    const socket = new WebSocket(new URL('service', location.href.replace(/^http/, 'ws')));
    socket.binaryType = 'arraybuffer';
    socket.onmessage = ({ data }) => onMessage(decode(new Uint8Array(data)) as ServiceMessage);
    socket.onclose = ({ code }) => onLost(code === DISPLACED ? 'displaced' : 'dropped');
    return new Promise((resolve) => {
      socket.onopen = () => resolve((message) => socket.send(encode(message) as Uint8Array<ArrayBuffer>));
    });
  },
  async choose(choice, suggestedName) {
    if (choice === 'stl') return Promise.all((await chooseLocalStls()).map(upload));
    const path = await browseFiles(choice, suggestedName);
    return path ? [path] : [];
  },
  accept: upload,
});
