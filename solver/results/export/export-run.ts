import { mkdirSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../base/input-error.ts';
import { FIELD_NAMES, isWallField } from '../pictures/fields.ts';
import { FlowView } from '../pictures/flow-view.ts';
import { wallPolygons } from '../pictures/wall.ts';
import { layerValueAt } from '../pictures/wall-layer.ts';
import { DamagedFileError, namesIn, removeFile, withFile, writing } from '../storage/files.ts';
import { listFrames, readFrame } from '../storage/frames.ts';
import { openRunFolder } from '../storage/run-folder.ts';
import { CellData } from './cell-data.ts';
import { CellList, pointArray, VTK } from './cell-list.ts';
import { volumeOf } from './volume.ts';
import { type Dataset, SIGNATURE, writeCollection, writeVtkFile } from './vtk-file.ts';

export interface ExportOptions {
  /** Replaces an earlier export in the folder. */
  overwrite?: boolean;
  lastOnly?: boolean;
  onFrame?: (done: number, total: number) => void;
  onWarning?: (warning: string) => void;
}

const EXPORTED_NAME = /^(flow|wall)(\.pvd|-\d+\.vt[up])$/;

/** Writes the saved frames for ParaView, and returns the paths of the files. A damaged frame is left out. */
export function exportRun(folder: string, outFolder: string, options: ExportOptions = {}): string[] {
  const { setup } = openRunFolder(folder);
  const frames = listFrames(folder, options.onWarning).slice(options.lastOnly ? -1 : 0);
  if (frames.length === 0) throw new InputError(`${folder} has no saved frame yet. Resume the run, then export it.`);
  prepareFolder(outFolder, options.overwrite ?? false);

  const series: Record<string, { name: string; time: number }[]> = { flow: [], wall: [] };
  frames.forEach(({ step, time }, index) => {
    const save = (part: string, extension: string, dataset: Dataset): void => {
      const name = `${part}-${String(step).padStart(6, '0')}.${extension}`;
      writeVtkFile(join(outFolder, name), dataset, time);
      series[part].push({ name, time });
    };
    try {
      const view = new FlowView(readFrame(folder, step), setup);
      save('flow', 'vtu', volumeOf(view));
      if (view.cutCells.length > 0) save('wall', 'vtp', wallOf(view));
    } catch (error) {
      const isLastChance = series.flow.length === 0 && index === frames.length - 1;
      if (!(error instanceof DamagedFileError) || isLastChance) throw error;
      options.onWarning?.(`Step ${step} is left out. ${error.message}`);
    }
    options.onFrame?.(index + 1, frames.length);
  });

  return Object.entries(series).flatMap(([part, files]) => {
    if (files.length === 0) return [];
    const collection = join(outFolder, `${part}.pvd`);
    writeCollection(collection, files);
    return [collection, ...files.map(({ name }) => join(outFolder, name))];
  });
}

function wallOf(view: FlowView): Dataset {
  const { sketch, polygons } = wallPolygons(view);
  const cells = new CellList();
  const data = new CellData(view, polygons.length);
  for (const { ids, cutCell } of polygons) {
    cells.add(VTK.polygon, ids);
    data.add(cutCell.leaf, cutCell.cell);
  }
  const ofLayer = (view.setup.boundaryLayer ? FIELD_NAMES.filter(isWallField) : []).map((name) => ({
    name,
    components: 1,
    values: Float32Array.from(polygons, ({ cutCell, normal }) => layerValueAt(view, name, cutCell, normal)),
  }));
  const tag = view.setup.dimension === 3 ? 'Polys' : 'Lines';
  const [connectivity, offsets] = cells.toArrays();
  return {
    type: 'PolyData',
    counts: { NumberOfPoints: sketch.count, [`NumberOf${tag}`]: polygons.length },
    sections: {
      Points: [pointArray(sketch)],
      [tag]: [connectivity, offsets],
      CellData: [...data.toArrays(), ...ofLayer],
    },
  };
}

function prepareFolder(folder: string, overwrite: boolean): void {
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  const earlier = namesIn(folder).flatMap((name) => (EXPORTED_NAME.test(name) ? join(folder, name) : []));
  const foreign = earlier.find((path) => !isOurs(path));
  if (foreign) throw new InputError(`${foreign} is not from a Kerf export. Choose another folder.`);
  if (earlier.length > 0 && !overwrite) {
    throw new InputError(`${folder} already holds an export. Choose another folder, or replace it with --force.`);
  }
  for (const path of earlier) removeFile(path);
}

function isOurs(path: string): boolean {
  const opening = Buffer.alloc(100);
  withFile(path, 'r', (file) => readSync(file, opening));
  return opening.includes(SIGNATURE);
}
