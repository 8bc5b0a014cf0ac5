import type { Setup } from '../case/setup.ts';
import { BINARIES } from './build/binaries.ts';

/** A byte offset in a rank's WebAssembly memory. One that a kernel returns needs `>>> 0` past 2 GiB. */
export type Address = number;

/** 0 for false. */
type Flag = number;

/** The exports of `assembly/regular-kernels.ts` and `pair-kernels.ts`. Each is described where it is defined. */
export interface Kernels {
  memory: WebAssembly.Memory;
  heapBase(): Address;
  MAX_CHAIN_CELLS: WebAssembly.Global;
  CUT_PAIR_BYTES: WebAssembly.Global;
  CUT_FACE_BYTES: WebAssembly.Global;
  PATCH_BYTES: WebAssembly.Global;
  SLOPED_PAIR_BYTES: WebAssembly.Global;
  NEIGHBOUR_BYTES: WebAssembly.Global;
  FACE_LINK_BYTES: WebAssembly.Global;

  configureScheme(
    gamma: number,
    riemann: number,
    slopes: number,
    useLpfs: boolean,
    cfl: number,
    epsilon: number,
    subsonicEpsilon: number,
  ): void;
  configureAxis(axis: number, stride: number, size: number, used: number): void;
  configureVariables(stride: number): void;
  configureFeatures(shocks: boolean, contacts: boolean, density: number, pressure: number): void;
  selectAxis(axis: number): void;
  takeFallbacks(): number;

  sweepChain(
    chain: Address,
    length: number,
    width: number,
    height: number,
    lowHalo: Address,
    highHalo: Address,
    lowRegister: Address,
    highRegister: Address,
    ratio: number,
    radius: number,
  ): Flag;
  isEven(block: Address): Flag;
  matchesLayer(block: Address, neighbour: Address, layer: number): Flag;
  matchesHalo(block: Address, halo: Address): Flag;
  packHalo(halo: Address, block: Address, near: number, far: number): void;
  fillBoundaryHalo(halo: Address, kind: number, outwards: number, heldCell: Address, varies: boolean): void;
  fillBoundaryCell(ghost: Address, cell: Address, kind: number, outwards: number, heldCell: Address): void;

  defineCutCell(pairs: Address, n: number, cell: Address, fraction: number, x: number, y: number, z: number): void;
  connectCutCell(pairs: Address, n: number, side: number, flux: Address): void;
  wallFluxOf(pairs: Address, n: number): Address;
  freezeWallStates(pairs: Address, count: number): void;
  findWallFluxes(pairs: Address, count: number): void;
  findWallPressures(pairs: Address, count: number, pressures: Address): void;
  advanceCutCells(pairs: Address, count: number, ratio: number, radii: Address): void;
  storeCutCells(pairs: Address, count: number): Flag;
  connectCutFace(faces: Address, n: number, left: Address, right: Address, leftFlux: Address, rightFlux: Address): void;
  connectFarCells(faces: Address, n: number, farLeft: Address, farRight: Address): void;
  shieldCutFace(
    faces: Address,
    n: number,
    unshielded: number,
    singlyLeft: number,
    singlyRight: number,
    doubly: number,
    distanceLeft: number,
    distanceRight: number,
  ): void;
  weighCutFace(faces: Address, n: number, girthLeft: number, girthRight: number): void;
  excessFluxOf(faces: Address, n: number, lane: number): Address;
  findCutFluxes(faces: Address, count: number, ratio: number, fullRatio: number): void;
  openWall(left: Address, right: Address, wallFlux: Address): void;
  definePatch(address: Address, table: Address, face: number, j: number, k: number, flux: Address): void;

  defineSlopedCell(slopes: Address, n: number, centreCell: Address, stencil: Address, size: number): void;
  placeCellPoint(slopes: Address, n: number, point: number, ...offset: number[]): void;
  defineNeighbour(slopes: Address, n: number, index: number, cell: Address, ...weight: number[]): void;
  faceViewOf(slopes: Address, n: number, side: number): Address;
  linkSlopedFace(links: Address, n: number, lane: number, centre: Address, view: Address, isCut: boolean): void;
  findSlopes(pairs: Address, slopes: Address, count: number, refits: boolean): void;
  freezeSlopedWall(pairs: Address, slopes: Address, count: number, ...ratios: number[]): void;
  findCentreStates(pairs: Address, slopes: Address, count: number): void;
  showCentreStates(pairs: Address, slopes: Address, count: number): void;
  findSlopedWallFluxes(
    pairs: Address,
    slopes: Address,
    count: number,
    ratio: number,
    isHalved: boolean,
    ...leads: number[]
  ): void;
  findSlopedWallPressures(pairs: Address, slopes: Address, count: number, pressures: Address): void;
  mirrorSlopedCell(view: Address, wallFlux: Address, imageView: Address, imageWallFlux: Address): void;
  findSlopedCutFluxes(faces: Address, links: Address, count: number, ratio: number, fullRatio: number): void;

  splitBlock(fine: Address, coarse: Address, radius: number, ...cornerThenExtent: number[]): void;
  mergeBlock(coarse: Address, fine: Address, radius: number, i0: number, j0: number, k0: number): void;
  interpolateGhosts(
    halo: Address,
    coarse: Address,
    side: number,
    j0: number,
    k0: number,
    length: number,
    width: number,
    height: number,
  ): void;
  averageGhosts(halo: Address, fine: Address, near: number, far: number, j0: number, k0: number): void;
  blendHalos(halo: Address, before: Address, after: Address, share: number): void;
  stageGhosts(halo: Address, startGhosts: Address, startLayers: Address, block: Address, layer: number): void;
  reflux(
    coarse: Address,
    layer: number,
    inwards: number,
    coarseRegister: Address,
    fineRegister: Address,
    radius: number,
    j0: number,
    k0: number,
  ): Flag;

  fastestRate(block: Address, cells: number, gasCells: number, perX: number, perY: number, perZ: number): number;
  findUnphysical(block: Address, start: number, cells: number): number;
  blockToPrimitive(into: Address, block: Address, cells: number): void;
  blockToConserved(into: Address, block: Address, cells: number): void;
  blockToFrame(into: Address, block: Address, cells: number): void;
  findFeatures(primitiveBlock: Address, strong: number, weak: number, result: Address): number;
  findStarState(result: Address, ...leftThenRight: number[]): void;
}

// In the order of the kernels' own enums.
const RIEMANN_SOLVERS = ['auto', 'exact', 'hllc', 'hll'];
const SLOPES = ['vanLeer', 'none', 'zero'];
export const BOUNDARY_KINDS = ['inflow', 'outflow', 'farfield', 'transmissive', 'reflective', 'reservoir'];

/** Enough for the kernels' own data. */
const FIRST_PAGES = 2;

/** Two modules work on one memory, since in single precision only one of them has four lanes. Each has its settings. */
function instantiate(binaries: { pair: string; regular: string }): Kernels {
  const memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
  const [pair, regular] = [binaries.pair, binaries.regular].map((binary) => {
    const module = new WebAssembly.Module(Buffer.from(binary, 'base64'));
    return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
  });
  const inBoth =
    <Values extends unknown[]>(first: (...values: Values) => void, second: (...values: Values) => void) =>
    (...values: Values): void => {
      first(...values);
      second(...values);
    };
  return {
    ...pair,
    ...regular,
    memory,
    configureScheme: inBoth(pair.configureScheme, regular.configureScheme),
    configureAxis: inBoth(pair.configureAxis, regular.configureAxis),
    configureVariables: inBoth(pair.configureVariables, regular.configureVariables),
    selectAxis: inBoth(pair.selectAxis, regular.selectAxis),
    takeFallbacks: () => pair.takeFallbacks() + regular.takeFallbacks(),
  };
}

export function loadKernels({ equations, gas, scheme }: Pick<Setup, 'equations' | 'gas' | 'scheme'>): Kernels {
  const kernels = instantiate(BINARIES[equations === 'advection' ? equations : scheme.precision]);
  const slopes = SLOPES.indexOf(scheme.order === 1 ? 'zero' : scheme.limiter);
  const riemann = RIEMANN_SOLVERS.indexOf(scheme.riemann);
  // Only Strang's half steps leave the wall stable enough to go without ε.
  const subsonicEpsilon = scheme.splitting === 'strang' ? 1 : scheme.epsilon;
  kernels.configureScheme(
    gas.gamma,
    riemann,
    slopes,
    scheme.cutFlux === 'lpfs',
    scheme.cfl,
    scheme.epsilon,
    subsonicEpsilon,
  );
  return kernels;
}
