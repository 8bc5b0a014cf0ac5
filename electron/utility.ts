import { Service } from '../solver/service/window/service.ts';
import { Workspace } from '../solver/service/workspace/workspace.ts';
import type { News, Order } from './service-process.ts';

// Electron only warns of one, and a run would stay "running" for ever. The window tells of a process that ends.
process.on('unhandledRejection', (error) => {
  console.error(error);
  process.exit(1);
});

const tell = (news: News): void => process.parentPort.postMessage(news);
const [home, settingsFolder] = process.argv.slice(2);
const workspace = new Workspace({
  home,
  settingsFolder,
  confined: false,
  onGrant: (grants) => tell({ type: 'grants', grants }),
});
const service = new Service(workspace);

process.parentPort.on('message', ({ data, ports: [port] }) => {
  const order: Order = data;
  if (order.type === 'connect') {
    const receive = service.connect((message) => port.postMessage(message));
    port.on('message', (event) => receive(event.data));
    port.start();
  } else if (order.type === 'grant') {
    workspace.grant(order.grants);
    tell({ type: 'granted' });
  } else {
    void service.close().then(() => process.exit(0));
  }
});
