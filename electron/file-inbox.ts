import { EventEmitter } from 'node:events';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';
import { z } from 'zod';
import type { Opening } from '../renderer/host/bridge.ts';

const handoverSchema = z.object({ paths: z.array(z.string()) });

/** A Linux desktop may name a file by its URL. Under `electron .`, the first word is the app itself. */
function pathsOnCommandLine(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  return words
    .slice(process.defaultApp ? 1 : 0)
    .map((word) => (/^file:\/\/\//.test(word) ? fileURLToPath(word) : resolve(word)));
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Opening it will say what is wrong.
    return false;
  }
}

/**
 * The files that the system asks Kerf to open, kept until the page takes them. Make it before the app is ready, since
 * macOS names them that early.
 */
export class FileInbox extends EventEmitter<{ asked: [] }> {
  /** If not, Kerf is already open, and has been handed the files. */
  readonly isFirstInstance: boolean;
  private readonly paths = pathsOnCommandLine();

  constructor() {
    super();
    this.isFirstInstance = app.requestSingleInstanceLock({ paths: this.paths });
    app.on('second-instance', (_event, _words, _folder, handover) => {
      this.add(handoverSchema.safeParse(handover).data?.paths ?? []);
    });
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.add([path]);
    });
  }

  take(): Opening {
    const paths = this.paths.splice(0);
    return { paths, isFolder: paths.length > 0 && isFolder(paths[0]) };
  }

  private add(paths: string[]): void {
    this.paths.push(...paths);
    this.emit('asked');
  }
}
