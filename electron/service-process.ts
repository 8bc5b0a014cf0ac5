import { join } from 'node:path';
import { app, MessageChannelMain, type MessagePortMain, type UtilityProcess, utilityProcess } from 'electron';
import type { Grants } from '../solver/service/workspace/workspace.ts';

/** From the main process to the utility process, which answers a grant with `granted`. */
export type Order = { type: 'connect' } | { type: 'grant'; grants: Partial<Grants> } | { type: 'close' };
export type News = { type: 'granted' } | { type: 'grants'; grants: Grants };

/** The utility process that holds the service and the solver's threads. After a crash it is started again. */
export class ServiceProcess {
  private child: UtilityProcess | undefined;
  /** All that the window may reach, for the process that follows a crash. */
  private grants: Partial<Grants> = {};
  private readonly awaitingGrants: (() => void)[] = [];
  private readonly onLost: () => void;

  constructor(onLost: () => void) {
    this.onLost = onLost;
    this.start();
  }

  /** A port for the page, so that pictures never pass through the main process. */
  connect(): MessagePortMain {
    const { port1, port2 } = new MessageChannelMain();
    this.order({ type: 'connect' }, [port1]);
    return port2;
  }

  /** Resolves once the service may reach the paths. */
  grant(paths: string[]): Promise<void> {
    return this.pass({ chosen: paths });
  }

  /** Resolves once any run has stopped at a checkpoint and the process has gone. */
  async close(): Promise<void> {
    const { child } = this;
    if (!child) return;
    this.order({ type: 'close' });
    await new Promise((resolve) => child.once('exit', resolve));
  }

  private pass(grants: Partial<Grants>): Promise<void> {
    this.order({ type: 'grant', grants });
    return new Promise((resolve) => this.awaitingGrants.push(resolve));
  }

  private order(order: Order, ports: MessagePortMain[] = []): void {
    (this.child ?? this.start()).postMessage(order, ports);
  }

  private start(): UtilityProcess {
    const folders = [process.env.KERF_HOME ?? join(app.getPath('documents'), 'Kerf'), app.getPath('userData')];
    const child = utilityProcess.fork(join(__dirname, 'utility.cjs'), folders, {
      serviceName: 'Kerf solver',
    });
    child.on('message', (news: News) => {
      if (news.type === 'grants') this.grants = news.grants;
      else this.awaitingGrants.shift()?.();
    });
    child.once('exit', () => {
      this.child = undefined;
      for (const resolve of this.awaitingGrants.splice(0)) resolve();
      this.onLost();
    });
    this.child = child;
    void this.pass(this.grants);
    return child;
  }
}
