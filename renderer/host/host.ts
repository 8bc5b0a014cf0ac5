import type { ServiceMessage } from '../../solver/service/window/protocol.ts';
import type { Bridge, Choice } from './bridge.ts';

export interface Listener {
  onMessage(message: ServiceMessage): void;
  /** `displaced` when another window has taken the service. */
  onLost(reason: 'dropped' | 'displaced'): void;
}

/** All that differs between the desktop app and a browser. */
export interface Host {
  /** Resolves with the way to send to the service. */
  connect(listener: Listener): Promise<(message: unknown) => void>;
  /** Paths that the service may reach; none if the user cancels. */
  choose(choice: Choice, suggestedName?: string): Promise<string[]>;
  /** A path by which the service may reach a dropped file. */
  accept(file: File): Promise<string>;
  /** Native menus, the task bar and notifications, where there are any. */
  desktop?: Pick<Bridge, 'report' | 'notify' | 'reveal' | 'onCommand' | 'onOpening' | 'close'>;
}
