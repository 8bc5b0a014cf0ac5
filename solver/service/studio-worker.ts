// The thread that reads geometry and extracts pictures, so that the service's own thread always answers.
import { statSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { setupWarnings } from '../case/cross-checks.ts';
import { dimensionOf, regionShapesOf } from '../case/dimension.ts';
import { resolveCase } from '../case/resolve.ts';
import type { Body, Case } from '../case/schema.ts';
import type { Setup } from '../case/setup.ts';
import { loadModel, type Model } from '../geometry/model.ts';
import { exportRun } from '../results/export/export-run.ts';
import type { Frame } from '../results/frame.ts';
import { extractPicture } from '../results/pictures/extract.ts';
import { readFrame } from '../results/storage/frames.ts';
import { readHistory } from '../results/storage/history.ts';
import { filesOf } from './case-files.ts';
import { failureOf } from './failure.ts';
import { measuresOf, type Prepared } from './prepare.ts';
import type { BodyView, Geometry, PictureRequest } from './protocol.ts';

type Slot = 'live' | 'preview' | 'saved';

const held = new Map<Slot, { frame: Frame; setup: Setup }>();
let loaded: { key: string; model: Model; regions: Model } | undefined;

/** Most edits leave the bodies alone, so the last ones are kept. */
function modelsOf(source: Case): { model: Model; regions: Model } {
  const [dimension, bodies, shapes] = [dimensionOf(source), source.bodies ?? [], regionShapesOf(source)];
  const versions = filesOf(source).map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs);
  const key = JSON.stringify([dimension, bodies, shapes, versions]);
  if (loaded?.key !== key) {
    loaded = { key, model: loadModel(bodies, dimension, '.'), regions: loadModel(shapes, dimension, '.') };
  }
  return loaded;
}

/** Copies, because a view of shared memory would break the window's port. */
const viewsOf = ({ bodies }: Model): BodyView[] =>
  bodies.map(({ name, bounds, invert, positions, indices }) => ({
    name,
    bounds,
    invert,
    points: new Float32Array(positions),
    triangles: new Uint32Array(indices),
  }));

const JOBS = {
  measure: (body: Body) => loadModel([body], body.type === 'aerofoil' ? 2 : 3, '.').bodies[0].bounds,

  loadGeometry(source: Case): Geometry {
    const { model, regions } = modelsOf(source);
    return { dimension: model.dimension, bodies: viewsOf(model), regions: viewsOf(regions), findings: model.findings };
  },

  prepare(source: Case): Prepared {
    const { model, regions } = modelsOf(source);
    const measures = measuresOf(model, regions);
    const setup = resolveCase(source, measures);
    const warnings = [...model.warnings, ...setupWarnings(source, setup, measures)];
    return { source, folder: process.cwd(), setup, model, warnings };
  },

  hold: (slot: Slot, frame: Frame, setup: Setup): void => void held.set(slot, { frame, setup }),

  release(slots: Slot[]): void {
    for (const slot of slots) held.delete(slot);
  },

  draw(slot: Slot, requests: PictureRequest[]) {
    const { frame, setup } = held.get(slot) ?? {};
    if (!frame || !setup) throw new Error('There is no flow to draw yet. Start a run, or open one.');
    const pictures = requests.map((request) => extractPicture(frame, setup, request));
    return { moment: { step: frame.step, time: frame.time }, pictures };
  },

  drawSaved(folder: string, step: number, setup: Setup, requests: PictureRequest[]) {
    if (held.get('saved')?.frame.step !== step) held.set('saved', { frame: readFrame(folder, step), setup });
    return JOBS.draw('saved', requests);
  },

  readHistory,
  exportRun,
};

export type Jobs = typeof JOBS;

parentPort?.on('message', ({ job, inputs }: { job: keyof Jobs; inputs: unknown[] }) => {
  try {
    parentPort?.postMessage({ value: Reflect.apply(JOBS[job], undefined, inputs) });
  } catch (error) {
    parentPort?.postMessage({ failure: failureOf(error) });
  }
});
