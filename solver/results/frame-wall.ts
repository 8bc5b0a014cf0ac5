import type { Vec3 } from '../base/vector.ts';
import { pointAt } from '../geometry/triangles.ts';

/** A piece of gas in a cut cell, as a frame has it. */
export interface FramePiece {
  /** Its cell's place in the block. A cell's pieces follow each other, largest first. */
  slot: number;
  volumeFraction: number;
  centroid: Vec3;
  /** A thin wall parts it from gas in its own cell or the next, so no value may be interpolated into it or out of it. */
  isIsolated: boolean;
  /** As `packWalls` gives them. */
  walls: Float32Array;
}

/** The slot, α, the centroid, 1 if it is isolated, and the length of its walls, which follow. */
const HEAD = 7;

export const packedLengthOf = (pieces: readonly FramePiece[]): number =>
  pieces.reduce((sum, { walls }) => sum + HEAD + walls.length, 0);

export function packPieces(
  pieces: readonly FramePiece[],
  into: Float32Array = new Float32Array(packedLengthOf(pieces)),
): Float32Array {
  let at = 0;
  for (const { slot, volumeFraction, centroid, isIsolated, walls } of pieces) {
    into.set([slot, volumeFraction, ...centroid, Number(isIsolated), walls.length], at);
    into.set(walls, at + HEAD);
    at += HEAD + walls.length;
  }
  return into;
}

export function unpackPieces(packed: Float32Array): FramePiece[] {
  const pieces: FramePiece[] = [];
  for (let at = 0; at < packed.length; at += HEAD + packed[at + 6]) {
    pieces.push({
      slot: packed[at],
      volumeFraction: packed[at + 1],
      centroid: pointAt(packed.subarray(at + 2), 0),
      isIsolated: packed[at + 5] === 1,
      walls: packed.subarray(at + HEAD, at + HEAD + packed[at + 6]),
    });
  }
  return pieces;
}
