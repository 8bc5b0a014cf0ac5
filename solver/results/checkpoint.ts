import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../case/input-error.ts';
import { VARIABLES } from '../kernels/block-layout.ts';
import { type MeshRecord, recordOf } from '../mesh/build-mesh.ts';
import type { Field } from '../stepping/field.ts';
import type { Clock } from '../stepping/stepper.ts';
import type { Reading } from './readings.ts';
import type { Retry, Totals } from './report.ts';
import { readContainer, readContainerHeader, writeContainer } from './storage/container.ts';
import { DamagedFileError, namesIn } from './storage/files.ts';
import { CHECKPOINTS_FOLDER } from './storage/run-folder.ts';

const KIND = 'checkpoint';
const VERSION = 1;
const SHARD_NAME = /^(\d+)\.\d+-of-(\d+)\.checkpoint$/;

/** What a run has added up so far, over all its ranks and all its launches. */
export interface Tally {
  initialTotals: Totals;
  cellUpdates: number;
  cellsSkipped: number;
  fallbacks: number;
  solveSeconds: number;
  readings: Reading[];
  /** The flow had settled on the coarser mesh that it came from. */
  isWarm?: boolean;
}

/**
 * One rank's file. Its chunks are the conserved variables of its `blocks`, one variable after another, and then the
 * distances of its `wallBlocks`. It holds the mesh itself, so no later change in how bodies are cut can affect it.
 */
interface Shard {
  clock: Clock;
  tally: Tally;
  /** Those that led to this state, if any did. */
  retries?: Retry[];
  mesh: MeshRecord;
  blocks: [level: number, key: number][];
  wallBlocks: number[];
}

export interface Checkpoint extends Pick<Shard, 'clock' | 'tally' | 'retries' | 'mesh'> {
  distances: Map<number, Float64Array>;
  paths: string[];
}

interface ShardSet {
  step: number;
  ranks: number;
  paths: string[];
}

/** Newest first. */
function shardSetsIn(folder: string): ShardSet[] {
  const sets = new Map<string, ShardSet>();
  for (const name of namesIn(join(folder, CHECKPOINTS_FOLDER)).sort()) {
    const parts = SHARD_NAME.exec(name);
    if (!parts) continue;
    const set = sets.get(`${parts[1]}/${parts[2]}`) ?? { step: Number(parts[1]), ranks: Number(parts[2]), paths: [] };
    set.paths.push(join(folder, CHECKPOINTS_FOLDER, name));
    sets.set(`${parts[1]}/${parts[2]}`, set);
  }
  return [...sets.values()].sort((a, b) => b.step - a.step);
}

const isComplete = ({ paths, ranks }: ShardSet): boolean => paths.length === ranks;

/** Collective. Once every rank's file is safe, all checkpoints go but this one and the one before it. */
export function writeCheckpoint(folder: string, field: Field, clock: Clock, tally: Tally, retries: Retry[]): void {
  const { rank, size } = field.communicator;
  const [step] = clock.steps;
  const own = field.ownBlocks();
  const walls = own.flatMap((block) => {
    const distances = field.mesh.shapesOf(block)?.distances;
    return distances ? [{ key: block.key, distances }] : [];
  });
  const shard: Shard = {
    clock,
    tally,
    ...(retries.length > 0 && { retries }),
    mesh: recordOf(field.mesh),
    blocks: own.map(({ level, key }) => [level, key]),
    wallBlocks: walls.map(({ key }) => key),
  };
  const states = own.flatMap((block) => Array.from({ length: VARIABLES }, (_, n) => field.variable(block.address, n)));
  const chunks = [...states, ...walls.map(({ distances }) => distances)];
  const name = `${String(step).padStart(8, '0')}.${rank + 1}-of-${size}.checkpoint`;
  writeContainer(join(folder, CHECKPOINTS_FOLDER, name), KIND, VERSION, shard, chunks);

  // Waits for every rank.
  field.communicator.max(0);
  if (rank !== 0) return;
  const sets = shardSetsIn(folder);
  const previous = sets.find((set) => set.step < step && isComplete(set));
  for (const set of sets) {
    if (set !== previous && !(set.step === step && set.ranks === size)) for (const path of set.paths) rmSync(path);
  }
}

/** Left by a launch that was cut off. The next may share its blocks out differently, so their files must not mix. */
export function dropCheckpointsAfter(folder: string, step: number): void {
  for (const set of shardSetsIn(folder)) if (set.step > step) for (const path of set.paths) rmSync(path);
}

const doublesOf = ({ buffer, byteOffset, byteLength }: Uint8Array): Float64Array =>
  new Float64Array(buffer, byteOffset, byteLength / 8);

/** Checks every file, one at a time, and keeps all but the flow. */
function readCheckpoint(paths: string[]): Checkpoint {
  const distances = new Map<number, Float64Array>();
  const [{ clock, tally, retries, mesh }] = paths.map((path) => {
    const { header, chunks } = readContainer(path, KIND, VERSION);
    const shard = header as Shard;
    shard.wallBlocks.forEach((key, n) => {
      distances.set(key, doublesOf(chunks[VARIABLES * shard.blocks.length + n]).slice());
    });
    return shard;
  });
  return { clock, tally, retries, mesh, distances, paths };
}

/** The newest checkpoint that is whole, if any is. `warn` hears of each damaged one that is passed over. */
export function findCheckpoint(folder: string, warn: (warning: string) => void): Checkpoint | undefined {
  const sets = shardSetsIn(folder).filter(isComplete);
  for (const [n, { step, paths }] of sets.entries()) {
    try {
      return readCheckpoint(paths);
    } catch (error) {
      if (!(error instanceof DamagedFileError)) throw error;
      const fallback = n + 1 < sets.length ? `the one at step ${sets[n + 1].step}` : 'the start';
      warn(`The checkpoint at step ${step} is damaged, so the run went back to ${fallback}.`);
    }
  }
  return undefined;
}

/** Fills this rank's blocks, however many ranks wrote the checkpoint. */
export function restore(field: Field, { paths }: Checkpoint): void {
  const { tree } = field.mesh;
  let restored = 0;
  for (const path of paths) {
    const blocks = (readContainerHeader(path, KIND, VERSION) as Shard).blocks.map(([level, key]) =>
      tree.leaf(level, key),
    );
    if (!blocks.some((block) => block && field.owns(block))) continue;
    const { chunks } = readContainer(path, KIND, VERSION);
    blocks.forEach((block, n) => {
      if (!block || !field.owns(block)) return;
      for (let variable = 0; variable < VARIABLES; variable++) {
        const { buffer, byteOffset, byteLength } = field.variable(block.address, variable);
        new Uint8Array(buffer, byteOffset, byteLength).set(chunks[VARIABLES * n + variable]);
      }
      restored++;
    });
  }
  if (restored !== field.ownBlocks().length) {
    throw new InputError(
      'The files of the checkpoint are not from one run. Restore the run folder, or run the case again.',
    );
  }
}
