import { riemannFlux, soundSpeed, toPrimitive } from '../equations/equations';
import { Conserved, conservedAt, Primitive, STATE_BYTES, VARIABLES } from '../equations/state';
import { abs, anyOf, first, Lanes, max, min, select, splat, sqrt } from '../lanes';
import { readCells } from '../layout';
import { firsts, loadPair, pair, second, seconds, swapped } from '../pairs';
import { laneOf, sizeOfRecord, stateAfter, storeAddress } from '../records';
import { reconstructCell } from '../regular/reconstruction';
import { Riemann, settings } from '../settings';
import { LANES_BYTES } from '../variant';
import { kbnFlux, lpfsFlux, mixingFlux, modifiedFaceFlux, modifiedKbnFlux, timeStepRatio } from './stabilised-fluxes';

// Applies `stabilised-fluxes.ts` to each face that touches a cut cell. Lane 0 is the left cell's view of the face and
// lane 1 the right's, so `swapped` gives the other side.

const state = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const gas = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const left = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const right = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
/** Between the cells' own states in lane 0, and between their reconstructed states in lane 1. */
const fluxes = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const neighbours = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const before = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const after = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const low = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));
const high = changetype<Primitive>(memory.data(STATE_BYTES, LANES_BYTES));

@unmanaged
class CutFace {
  /** β_SS: the part that this side's wall alone shields. */
  singlyShielded: Lanes;
  /** The paper's α^shielded: the mean distance to this side's wall, in cells. */
  distance: Lanes;
  /** β for a cut cell, weighted by radius in an axisymmetric flow; 1 for a regular one. The parts are shares of it. */
  aperture: Lanes;
  unshielded: f64;
  doublyShielded: f64;
  leftCell: usize;
  rightCell: usize;
  leftWallFlux: usize;
  rightWallFlux: usize;
  /** The cells beyond those two. */
  farLeftCell: usize;
  farRightCell: usize;

  /** β·(F − F_B) for each side. A regular cell has F_B = 0, and so gets the flux itself. */
  get excess(): Conserved {
    return conservedAt(stateAfter(this, 0));
  }
}

export const CUT_FACE_BYTES = sizeOfRecord<CutFace>(1);

function faceAt(faces: usize, n: i32): CutFace {
  return changetype<CutFace>(faces + <usize>n * CUT_FACE_BYTES);
}

export function connectCutFace(
  faces: usize,
  n: i32,
  leftCell: usize,
  rightCell: usize,
  leftFlux: usize,
  rightFlux: usize,
): void {
  const face = faceAt(faces, n);
  face.leftCell = leftCell;
  face.rightCell = rightCell;
  face.leftWallFlux = leftFlux;
  face.rightWallFlux = rightFlux;
}

export function connectFarCells(faces: usize, n: i32, farLeft: usize, farRight: usize): void {
  faceAt(faces, n).farLeftCell = farLeft;
  faceAt(faces, n).farRightCell = farRight;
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

export function weighCutFace(faces: usize, n: i32, weightLeft: f64, weightRight: f64): void {
  faceAt(faces, n).aperture = pair(weightLeft, weightRight);
}

/** Where the left (0) or right (1) cell finds its flux. */
export function excessFluxOf(faces: usize, n: i32, lane: i32): usize {
  return faceAt(faces, n).excess.addressOf(0) + 8 * <usize>lane;
}

class OutOfLine {
  /** Fills `fluxes`, given each side's state at its own high and low face. */
  @noinline
  static solveAcross(high: Primitive, low: Primitive): void {
    for (let offset: usize = 0; offset < STATE_BYTES; offset += LANES_BYTES) {
      const own = v128.load(changetype<usize>(gas) + offset);
      v128.store(changetype<usize>(left) + offset, firsts(own, v128.load(changetype<usize>(high) + offset)));
      v128.store(changetype<usize>(right) + offset, seconds(own, v128.load(changetype<usize>(low) + offset)));
    }
    riemannFlux(settings.riemann, left, soundSpeed(left), right, soundSpeed(right), fluxes);
  }
}

function readSides(leftCell: usize, rightCell: usize): void {
  readCells(leftCell, rightCell, state);
  toPrimitive(state, gas);
}

/** As the regular sweep would, if each side saw the other as the state at these addresses. */
function reconstructSides(face: CutFace, leftCell: usize, rightCell: usize, dtOverDx: f64): void {
  readCells(face.farLeftCell, leftCell, neighbours);
  toPrimitive(neighbours, before);
  readCells(rightCell, face.farRightCell, neighbours);
  toPrimitive(neighbours, after);
  reconstructCell(settings.slopes, before, gas, after, splat(dtOverDx), low, high);
}

/** The KBN and LPFS fluxes are both F_B + w·(F − F_B), so w is what they give for F = 1 and F_B = 0. */
function explicitWeight(alpha: Lanes, fullDtOverDx: f64): Lanes {
  const flux = splat(1);
  const wallFlux = splat(0);
  if (!settings.useLpfs) return kbnFlux(flux, wallFlux, alpha);

  const sound = soundSpeed(gas);
  const fastestWave = splat(settings.cfl / fullDtOverDx);
  const ownWave = abs(gas.u) + sound;

  // The paper leaves open whether α/α₂ has ε. Here it loses ε in subsonic gas, and has it again by Mach 2.
  const mach = sqrt(gas.u * gas.u + gas.v * gas.v + gas.w * gas.w) / sound;
  const calm = min(splat(1), max(splat(0), splat(2) - mach));
  const kbnEpsilon = splat(settings.epsilon) + calm * splat(settings.subsonicEpsilon - settings.epsilon);

  const modifiedKbn = modifiedKbnFlux(flux, wallFlux, timeStepRatio(kbnEpsilon, alpha, fastestWave, ownWave));
  return lpfsFlux(flux, modifiedKbn, timeStepRatio(splat(settings.epsilon), alpha, fastestWave, ownWave));
}

/**
 * Fills `excess` from `fluxes`, and gives the part of the face that each side's wall flux serves. `fullDtOverDx` is that
 * of the whole step, had nothing shortened it.
 */
function stabilise(face: CutFace, dtOverDx: f64, fullDtOverDx: f64): Lanes {
  const shielded = face.singlyShielded;
  const length = face.distance;
  const weight = explicitWeight(length, fullDtOverDx);
  const dxOverDt = pair(1 / dtOverDx, -1 / dtOverDx);

  for (let k = 0; k < VARIABLES; k++) {
    const offset = <usize>k * LANES_BYTES;
    const wall = loadPair(face.leftWallFlux + offset, face.rightWallFlux + offset);
    const excess = splat(first(fluxes.at(k))) - wall;
    const jump = state.at(k) - swapped(state.at(k));
    const mixing = mixingFlux(face.doublyShielded, length, swapped(length), dxOverDt, jump, swapped(wall) - wall);
    const sum = modifiedFaceFlux(
      face.unshielded,
      shielded,
      swapped(shielded),
      weight,
      swapped(weight),
      excess,
      swapped(excess),
      mixing,
    );
    const secondOrder = splat(face.unshielded * (second(fluxes.at(k)) - first(fluxes.at(k))));
    face.excess.put(k, face.aperture * (sum + secondOrder));
  }
  return shielded * (splat(1) - weight);
}

/** The unshielded part of a face takes the flux of the regular sweep. */
export function findCutFluxes(faces: usize, count: i32, dtOverDx: f64, fullDtOverDx: f64): void {
  for (let n = 0; n < count; n++) {
    const face = faceAt(faces, n);
    readSides(face.leftCell, face.rightCell);
    const hasSlopes = face.unshielded > 0;
    if (hasSlopes) reconstructSides(face, face.leftCell, face.rightCell, dtOverDx);
    OutOfLine.solveAcross(hasSlopes ? high : gas, hasSlopes ? low : gas);
    stabilise(face, dtOverDx, fullDtOverDx);
  }
}

/** What a face needs of each side, for the second-order wall. */
@unmanaged
class FaceLink {
  isCut: Lanes;
  leftCentre: usize;
  rightCentre: usize;
  /** The gas at the face, and then the rise of its flux from the wall. All zero for a regular cell. */
  leftView: usize;
  rightView: usize;
}

export const FACE_LINK_BYTES = offsetof<FaceLink>();

export function linkSecondOrderFace(links: usize, n: i32, lane: i32, centre: usize, view: usize, isCut: bool): void {
  const link = links + <usize>n * FACE_LINK_BYTES;
  store<i64>(laneOf(link + offsetof<FaceLink>('isCut'), lane), isCut ? -1 : 0);
  storeAddress(link + offsetof<FaceLink>('leftCentre'), lane, centre);
  storeAddress(link + offsetof<FaceLink>('leftView'), lane, view);
}

/** In cells. */
const SLIVER = 0.1;

/**
 * HLL's damping of shear would act as friction along the wall. But the stabilised flux carries so little fresh gas into a
 * sliver that it needs the damping, or it would slowly heat.
 */
function solverAt(face: CutFace): Riemann {
  if (settings.riemann !== Riemann.Auto && settings.riemann !== Riemann.LowMach) return settings.riemann;
  if (anyOf(face.distance < splat(SLIVER))) return Riemann.Hll;
  return settings.riemann === Riemann.Auto ? Riemann.Hllc : settings.riemann;
}

/** The whole face takes the second-order flux, and each wall flux is carried to the face along its cell's slope. */
export function findSecondOrderCutFluxes(
  faces: usize,
  links: usize,
  count: i32,
  dtOverDx: f64,
  fullDtOverDx: f64,
): void {
  for (let n = 0; n < count; n++) {
    const face = faceAt(faces, n);
    const link = changetype<FaceLink>(links + <usize>n * FACE_LINK_BYTES);
    readSides(face.leftCell, face.rightCell);
    if (anyOf(~link.isCut)) reconstructSides(face, link.leftCentre, link.rightCentre, dtOverDx);
    for (let k = 0; k < VARIABLES; k++) {
      const offset = <usize>k * LANES_BYTES;
      const regular = pair(first(high.at(k)), second(low.at(k)));
      const sides = select(link.isCut, loadPair(link.leftView + offset, link.rightView + offset), regular);
      left.put(k, firsts(sides, sides));
      right.put(k, seconds(sides, sides));
    }
    riemannFlux(solverAt(face), left, soundSpeed(left), right, soundSpeed(right), fluxes);

    const walled = stabilise(face, dtOverDx, fullDtOverDx);
    for (let k = 0; k < VARIABLES; k++) {
      const offset = STATE_BYTES + <usize>k * LANES_BYTES;
      const rise = walled * loadPair(link.leftView + offset, link.rightView + offset);
      face.excess.put(k, face.excess.at(k) + face.aperture * (rise + swapped(rise)));
    }
  }
}

/** Where a periodic domain ends on a cut, the "wall" flux is that between the cells on its two sides. */
export function openWall(leftCell: usize, rightCell: usize, wallFlux: usize): void {
  readSides(leftCell, rightCell);
  OutOfLine.solveAcross(gas, gas);
  for (let k = 0; k < VARIABLES; k++) store<f64>(wallFlux + <usize>k * LANES_BYTES, first(fluxes.at(k)));
}
