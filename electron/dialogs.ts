import { dirname, isAbsolute, join } from 'node:path';
import { type BrowserWindow, dialog, type OpenDialogOptions } from 'electron';
import { GEOMETRY_ENDINGS } from '../renderer/geometry/formats.ts';
import type { Choice } from '../renderer/host/bridge.ts';

const CASE_FILES = [{ name: 'Kerf cases', extensions: ['json'] }];

const OPEN: Record<Exclude<Choice, 'save'>, OpenDialogOptions> = {
  stl: {
    title: 'Import geometry',
    filters: [
      {
        name: 'STEP, IGES, STL, OBJ, 3MF and aerofoil files',
        extensions: GEOMETRY_ENDINGS.flatMap((ending) => [ending, ending.toUpperCase()]).concat('stpZ'),
      },
    ],
    properties: ['openFile', 'multiSelections'],
  },
  case: { title: 'Open case', filters: CASE_FILES, properties: ['openFile'] },
  run: { title: 'Open run', properties: ['openDirectory'] },
};

/** Since Electron 43 a dialog does not remember this by itself. */
let lastFolder: string | undefined;

async function ask(window: BrowserWindow, choice: Choice, suggestedName: string): Promise<string[]> {
  if (choice !== 'save')
    return (await dialog.showOpenDialog(window, { ...OPEN[choice], defaultPath: lastFolder })).filePaths;
  const { filePath } = await dialog.showSaveDialog(window, {
    title: 'Save case',
    defaultPath: lastFolder && !isAbsolute(suggestedName) ? join(lastFolder, suggestedName) : suggestedName,
    filters: CASE_FILES,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return filePath ? [filePath] : [];
}

export async function choosePaths(window: BrowserWindow, choice: Choice, suggestedName: string): Promise<string[]> {
  const paths = await ask(window, choice, suggestedName);
  if (paths.length > 0) lastFolder = dirname(paths[0]);
  return paths;
}
