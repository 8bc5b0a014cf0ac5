// What the desktop app's preload gives the page. Types only: both sides import this file.

export type Choice = 'stl' | 'case' | 'run' | 'save';

export type Command =
  | 'new'
  | 'open'
  | 'openRun'
  | 'importGeometry'
  | 'save'
  | 'saveAs'
  | 'undo'
  | 'redo'
  | 'start'
  | 'stop'
  | 'fitView'
  | 'toggleTheme'
  | 'quit';

export interface WindowState {
  edited: boolean;
  /** From 0 to 1 while a run is going. */
  progress?: number;
  theme: 'light' | 'dark';
}

/** Files to open together. A folder is a run. */
export interface Opening {
  paths: string[];
  isFolder: boolean;
}

export interface Bridge {
  /** Asks for a port to the service. It arrives as the window message `service-port`. */
  connect(): void;
  onServiceLost(handler: () => void): void;
  /** Shows a native dialog. The service may reach the paths that it returns. */
  choose(choice: Choice, suggestedName: string): Promise<string[]>;
  /** The path of a dropped file, which the service may then reach; undefined where Electron cannot tell. */
  claim(file: File): Promise<string | undefined>;
  report(state: WindowState): void;
  notify(message: string): void;
  reveal(path: string): void;
  onCommand(handler: (command: Command) => void): void;
  /** Hears of the files that the system asks Kerf to open, first those that it was launched with. */
  onOpening(handler: (opening: Opening) => void): void;
  /** Closes the window without asking again. */
  close(): void;
}
