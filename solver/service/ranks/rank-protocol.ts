import type { Vec3 } from '../../base/vector.ts';
import type { Problem } from '../../driver/simulation.ts';
import type { Team } from '../../parallel/threads.ts';
import type { Frame } from '../../results/frame.ts';
import type { MeshReport, Retry, Summary } from '../../results/report.ts';
import type { Progress } from '../runs/run-types.ts';

/** Words of shared memory by which the host steers the ranks, which never return to their event loops. */
export const Signal = {
  /** Set once the run folder is ready for writing. */
  proceed: 0,
  stop: 1,
  /** Counts the frames asked for. */
  frames: 2,
} as const;

export interface Job {
  problem: Problem;
  warnings: string[];
  /** Without a folder, the ranks only build the mesh and send it as a frame. */
  runFolder?: string;
  isResumed: boolean;
  /** After a breakdown. Otherwise they are those that the checkpoint records. */
  retries?: Retry[];
}

export interface RankData {
  job: Job;
  team: Team | 'mpi';
  rank: number;
  signals: Int32Array;
}

/** Every rank sends its part of a frame and its own failure. The rest comes from rank 0. */
export type RankEvent =
  | { type: 'mesh'; report: MeshReport }
  | { type: 'progress'; progress: Progress }
  | { type: 'warning'; warning: string }
  | { type: 'frame'; part: Frame }
  | { type: 'summary'; summary: Summary }
  | { type: 'breakdown'; what: string; where: Vec3 }
  | { type: 'failure'; message: string; isInput: boolean; key?: string };

/** A rank's last word on a job. Its thread may then be given another. */
export interface RankEnd {
  type: 'end';
  bytesHeld: number;
}
