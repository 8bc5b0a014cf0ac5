import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { appendFile, readdir, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../base/input-error.ts';
import { pathIn } from '../../geometry/read/case-path.ts';
import { isSeriesFolder } from '../../results/series/folder.ts';
import { isRunFolder } from '../../results/storage/run-folder.ts';
import type { Entry, Listing } from '../window/protocol.ts';

interface WorkspaceOptions {
  /** Where uploads and the runs of unsaved cases go. */
  home: string;
  settingsFolder: string;
  /** Whether nothing outside `home` may be reached, even a file that a case names. */
  confined: boolean;
  /** Hears of all the grants whenever there are more, so that they can outlive this process. */
  onGrant?: (grants: Grants) => void;
}

export interface Grants {
  /** Files and folders that the user chose, which the window may read and write. */
  chosen: string[];
  /** Files that a case names. The case may be a stranger's, so they are only read, and a folder gives nothing. */
  named: string[];
}

export const CASE_SUFFIX = '.kerf.json';
const GEOMETRY_ENDING = /\.(step|stp|stpz|zip|iges|igs|stl|obj|3mf|dat|csv|txt)(\.gz)?$/i;

/** With links followed, as far as the path exists. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A user's name for something, made safe as the name of a file on any system. */
export const fileNameFrom = (name: string): string =>
  name
    .replace(/[^\p{L}\p{N}._-]+/gu, '-')
    .replace(/^[.-]+|[.-]+$/g, '')
    .slice(0, 80) || 'case';

/** The first of `name(1)`, `name(2)`… that is not taken in the folder. */
export function unusedPath(folder: string, name: (count: number) => string): string {
  let count = 1;
  while (existsSync(join(folder, name(count)))) count++;
  return join(folder, name(count));
}

/** The files that a window may reach: those under its home, and those that the user chose. */
export class Workspace {
  readonly home: string;
  readonly settingsFolder: string;
  private readonly confined: boolean;
  private readonly chosen = new Set<string>();
  private readonly named = new Set<string>();
  private readonly onGrant: WorkspaceOptions['onGrant'];
  private readonly uploads = new Set<string>();

  constructor({ home, settingsFolder, confined, onGrant }: WorkspaceOptions) {
    this.home = realPath(resolve(home));
    this.settingsFolder = settingsFolder;
    this.confined = confined;
    this.onGrant = onGrant;
  }

  grant({ chosen = [], named = [] }: Partial<Grants>): void {
    if (this.confined) return;
    for (const path of chosen) this.chosen.add(realPath(resolve(path)));
    for (const path of named) this.named.add(realPath(resolve(path)));
    this.onGrant?.({ chosen: [...this.chosen], named: [...this.named] });
  }

  mayUse(path: string): boolean {
    const real = realPath(resolve(this.home, path));
    return [this.home, ...this.chosen].some((allowed) => isWithin(allowed, real));
  }

  mayRead(file: string): boolean {
    const path = pathIn(this.home, file);
    return this.mayUse(path) || this.named.has(realPath(path));
  }

  /** The absolute path, if the window may take a body from the file. It is the very path that a reader will open. */
  permitGeometry(file: string, key?: string): string {
    const path = pathIn(this.home, file);
    return this.mayRead(path) ? path : this.permit(path, key);
  }

  /** The absolute path, if the window may reach it. */
  permit(path: string, key?: string): string {
    if (this.mayUse(path)) return resolve(this.home, path);
    const remedy = this.confined ? `Copy it into ${this.home}.` : 'Open it from the File menu.';
    throw new InputError(`${path} is outside the folders that this window may use. ${remedy}`, key);
  }

  /** Where to save a case. Some systems' dialogs add no extension; adding one here must not replace another file. */
  permitCaseFile(path: string): string {
    const chosen = this.permit(path);
    if (chosen.endsWith('.json')) return chosen;
    const file = chosen + CASE_SUFFIX;
    if (statSync(chosen, { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError(`${chosen} is a folder. Give the case a name of its own.`);
    }
    if (existsSync(file)) throw new InputError(`${file} already exists. Choose it by its whole name to replace it.`);
    this.grant({ chosen: [file] });
    return this.permit(file);
  }

  async list(path = this.home): Promise<Listing> {
    const folder = this.permit(path);
    const entries: Entry[] = [];
    for (const item of await readdir(folder, { withFileTypes: true })) {
      const place = { name: item.name, path: join(folder, item.name) };
      if (item.name.startsWith('.')) continue;
      if (item.name.endsWith(CASE_SUFFIX)) entries.push({ ...place, kind: 'case' });
      if (item.isDirectory())
        entries.push({ ...place, kind: isRunFolder(place.path) || isSeriesFolder(place.path) ? 'run' : 'folder' });
    }
    entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    return { folder, parent: folder === this.home ? undefined : dirname(folder), entries };
  }

  /** Makes an empty file under a name that is not taken, for `appendUpload` to fill. */
  async beginUpload(name: string): Promise<string> {
    const ending = GEOMETRY_ENDING.exec(name)?.[0];
    if (!ending) {
      const remedy = 'Import a STEP, IGES, STL, OBJ, 3MF or aerofoil file; open cases and runs from the File menu.';
      throw new InputError(`${name} is not a geometry file that Kerf reads. ${remedy}`);
    }
    const folder = this.permit('imports');
    const file = fileNameFrom(basename(name, ending)) + ending;
    // The body and the case are named after the file, so it keeps its name and a second copy gets a folder.
    const path = this.permit(unusedPath(folder, (count) => (count === 1 ? file : join(String(count), file))));
    mkdirSync(dirname(path), { recursive: true });
    await writeFile(path, '', { flag: 'wx' });
    this.uploads.add(path);
    return path;
  }

  async appendUpload(path: string, bytes: Uint8Array): Promise<void> {
    if (!this.uploads.has(path)) throw new InputError(`${path} is not being uploaded. Import the file again.`);
    await appendFile(path, bytes);
  }
}
