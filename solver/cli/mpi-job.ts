import { createHash } from 'node:crypto';
import { closeSync, openSync } from 'node:fs';
import { devNull, hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../base/input-error.ts';
import { gatherRecords, ONE_PROCESS, type Processes } from '../parallel/communicator.ts';
import { MpiCommunicator } from '../parallel/mpi.ts';
import { loadMpi, type MpiLibrary, THREAD_SERIALIZED } from '../parallel/mpi-library.ts';
import { machineMemory } from '../service/cases/prepare.ts';
import { failureEventOf } from '../service/ranks/rank-failure.ts';
import { reportFailure } from './exit.ts';

/** How long a rank that has failed leaves it to rank 0 to say so and end the job. */
const LEADER_GRACE_MS = 60_000;
/** The launcher drops what it has not yet passed on when a job is aborted. */
const FLUSH_MS = 200;

/** Where launchers say how many processes they have started. */
const JOB_SIZES = ['OMPI_COMM_WORLD_SIZE', 'PMI_SIZE', 'PMIX_SIZE', 'MV2_COMM_WORLD_SIZE', 'SLURM_STEP_NUM_TASKS'];

/** This process's place in a run. Without MPI it is the only one. */
export interface Place {
  /** Only the leader prints, and holds the run folder. */
  isLeader: boolean;
  /** Of all the machines that run the case, in bytes. */
  memory?: number;
  processes: Processes;
}

export const inPlace = ({ mpi }: { mpi?: boolean }, work: (place: Place) => Promise<void>): Promise<void> =>
  mpi ? inMpiJob(work) : work({ isLeader: true, processes: ONE_PROCESS });

/** Does `work` as one rank of an MPI job. If any rank fails, one message is printed and the whole job ends. */
async function inMpiJob(work: (place: Place) => Promise<void>): Promise<void> {
  const mpi = initialise();
  const communicator = new MpiCommunicator(mpi);
  const isLeader = communicator.rank === 0;
  try {
    await work({ isLeader, memory: memoryOfAllHosts(communicator), processes: communicator });
    mpi.Finalize();
  } catch (error) {
    if (!isLeader) {
      const event = failureEventOf(error);
      if (event.type === 'failure') event.message += ` (Rank ${communicator.rank})`;
      communicator.tellLeader(JSON.stringify(event));
      await setTimeout(LEADER_GRACE_MS);
    }
    const exitCode = reportFailure(error);
    await setTimeout(FLUSH_MS);
    silenceStandardError();
    mpi.Abort(mpi.WORLD, exitCode);
  }
}

/** MPI would add a line of its own to the one that gives the cause. A new file takes the lowest free descriptor. */
function silenceStandardError(): void {
  closeSync(2);
  openSync(devNull, 'w');
}

function initialise(): MpiLibrary {
  // UCX would take SIGSEGV, on which WebAssembly's bounds checks rely, and SIGHUP, which is to stop the run.
  process.env.UCX_ERROR_SIGNALS ??= '';
  process.env.UCX_DEBUG_SIGNO ??= '0';
  const mpi = loadMpi();
  // The rank runs in a worker, so that this thread can hear signals. They never call MPI at the same time.
  const provided = new Int32Array(1);
  mpi.Init_thread(null, null, THREAD_SERIALIZED, provided);
  if (provided[0] < THREAD_SERIALIZED) {
    throw new InputError('This MPI was built without support for threads. Use one that has MPI_THREAD_SERIALIZED.');
  }
  requireWholeJob(mpi);
  return mpi;
}

/** Under another implementation's launcher each process is a world of one, and all would write one folder. */
function requireWholeJob(mpi: MpiLibrary): void {
  const size = new Int32Array(1);
  mpi.Comm_size(mpi.WORLD, size);
  const launched = Math.max(...JOB_SIZES.map((name) => Number(process.env[name]) || 1));
  if (size[0] > 1 || launched === 1) return;
  throw new InputError(
    `The launcher started ${launched} processes, but MPI finds this one alone. Start Kerf with the launcher that ` +
      'belongs to the MPI library, or name that launcher’s library in KERF_MPI_LIBRARY.',
  );
}

function memoryOfAllHosts(communicator: MpiCommunicator): number {
  const host = createHash('sha256').update(hostname()).digest().readUIntBE(0, 6);
  const byHost = new Map(gatherRecords(communicator, [host, machineMemory()], 2).map(([id, bytes]) => [id, bytes]));
  return [...byHost.values()].reduce((sum, bytes) => sum + bytes);
}
