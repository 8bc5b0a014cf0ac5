import { riemannFlux, soundSpeed, toPrimitive, WAVE_SPEED_TRUST } from './equations';
import { all, first, Lanes, least, loadPair, magnitude, pair, swapped } from './lanes';
import { readCells } from './layout';
import { settings } from './settings';
import { Conserved, conservedAt, LANES_BYTES, primitiveAt, STATE_BYTES, VARIABLES } from './state';

// The stabilised flux through a face that touches a cut cell: Gokhale, Nikiforakis and Klein, §4. Lane 0 is the left
// cell's view of the face and lane 1 the right's, so `swapped` gives the other side.

const scratch = memory.data(4 * 80, 16);
const state = conservedAt(scratch, 0);
const gas = primitiveAt(scratch, 1);
const otherGas = primitiveAt(scratch, 2);
const explicit = conservedAt(scratch, 3);

@unmanaged
class CutFace {
  /** β_SS: the part that this side's wall alone shields. */
  singlyShielded: Lanes;
  /** The paper's α^shielded: the mean distance to this side's wall, in cells. */
  distance: Lanes;
  unshielded: f64;
  doublyShielded: f64;
  leftCell: usize;
  rightCell: usize;
  leftWallFlux: usize;
  rightWallFlux: usize;

  /** β·(F − F_B) for each side. A regular cell has F_B = 0, and so gets the flux itself. */
  get excess(): Conserved {
    return conservedAt(changetype<usize>(this) + offsetof<CutFace>());
  }
}

export const CUT_FACE_BYTES = offsetof<CutFace>() + STATE_BYTES;

function faceAt(faces: usize, n: i32): CutFace {
  return changetype<CutFace>(faces + <usize>n * CUT_FACE_BYTES);
}

export function connectCutFace(
  faces: usize,
  n: i32,
  left: usize,
  right: usize,
  leftFlux: usize,
  rightFlux: usize,
): void {
  const face = faceAt(faces, n);
  face.leftCell = left;
  face.rightCell = right;
  face.leftWallFlux = leftFlux;
  face.rightWallFlux = rightFlux;
}

export function shieldCutFace(
  faces: usize,
  n: i32,
  unshielded: f64,
  singlyLeft: f64,
  singlyRight: f64,
  doubly: f64,
  distanceLeft: f64,
  distanceRight: f64,
): void {
  const face = faceAt(faces, n);
  face.unshielded = unshielded;
  face.singlyShielded = pair(singlyLeft, singlyRight);
  face.doublyShielded = doubly;
  face.distance = pair(distanceLeft, distanceRight);
}

/** Where the left (0) or right (1) cell finds its flux. */
export function excessFluxOf(faces: usize, n: i32, lane: i32): usize {
  return faceAt(faces, n).excess.addressOf(0) + 8 * <usize>lane;
}

/** The first-order flux between two cells, in lane 0 of `explicit`. */
function solveFace(left: usize, right: usize): void {
  readCells(left, right, state);
  toPrimitive(state, gas);
  otherGas.set(swapped(gas.density), swapped(gas.u), swapped(gas.v), swapped(gas.w), swapped(gas.pressure));
  const sound = soundSpeed(gas);
  riemannFlux(settings.riemann, gas, sound, otherGas, swapped(sound), explicit);
}

/** w in F_SS = F_B + w·(F − F_B). */
function explicitShare(distance: Lanes, fullRatio: f64): Lanes {
  if (!settings.useLpfs) return distance;
  // Δt_cc / Δt = ε·d·W_max / W, where W_max stands for C·Δx/Δt.
  const waveSpeed = magnitude(gas.u) + soundSpeed(gas);
  const stableShare = least(all(1), (all((WAVE_SPEED_TRUST * settings.cfl) / fullRatio) * distance) / waveSpeed);
  return stableShare * (all(2) - stableShare);
}

/**
 * `ratio` is the sweep's Δt/Δx, and `fullRatio` that of the whole step, had nothing shortened it. Every term of a
 * side's result is of the order of its own volume, so nothing cancels before the division by α.
 */
export function findCutFluxes(faces: usize, count: i32, ratio: f64, fullRatio: f64): void {
  for (let n = 0; n < count; n++) {
    const face = faceAt(faces, n);
    solveFace(face.leftCell, face.rightCell);

    const share = explicitShare(face.distance, fullRatio);
    const ownWeight = all(face.unshielded) + face.singlyShielded * share + swapped(face.singlyShielded);
    const otherWeight = swapped(face.singlyShielded * (all(1) - share));
    const mixWeight = (all(face.doublyShielded) * face.distance) / (face.distance + swapped(face.distance));
    const mixRate = swapped(face.distance) * pair(1 / ratio, -1 / ratio);

    for (let k = 0; k < VARIABLES; k++) {
      const offset = <usize>k * LANES_BYTES;
      const wall = loadPair(face.leftWallFlux + offset, face.rightWallFlux + offset);
      const excess = all(first(explicit.at(k))) - wall;
      const mixing = mixRate * (state.at(k) - swapped(state.at(k))) + (swapped(wall) - wall);
      face.excess.put(k, ownWeight * excess - otherWeight * swapped(excess) + mixWeight * mixing);
    }
  }
}

/** Where a periodic domain ends on a cut, the "wall" flux is that between the cells on its two sides. */
export function openWall(left: usize, right: usize, wallFlux: usize): void {
  solveFace(left, right);
  for (let k = 0; k < VARIABLES; k++) store<f64>(wallFlux + <usize>k * LANES_BYTES, first(explicit.at(k)));
}
