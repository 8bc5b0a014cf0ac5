import type { Bridge } from './bridge.ts';
import type { Host, Listener } from './host.ts';
import { upload } from './upload.ts';

function nextPort(): Promise<MessagePort> {
  return new Promise((resolve) => {
    addEventListener('message', function receive({ source, data, ports }) {
      if (source !== window || data !== 'service-port') return;
      removeEventListener('message', receive);
      resolve(ports[0]);
    });
  });
}

export function desktopHost(bridge: Bridge): Host {
  let current: Listener | undefined;
  bridge.onServiceLost(() => current?.onLost('dropped'));
  return {
    async connect(listener) {
      current = listener;
      bridge.connect();
      const port = await nextPort();
      port.onmessage = ({ data }) => listener.onMessage(data);
      return (message) => port.postMessage(message);
    },
    choose: (choice, suggestedName = '') => bridge.choose(choice, suggestedName),
    accept: async (file) => (await bridge.claim(file)) ?? upload(file),
    desktop: bridge,
  };
}
