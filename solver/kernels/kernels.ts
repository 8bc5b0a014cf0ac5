import type { Setup } from '../case/setup.ts';
import { BINARIES, type PairExports, type RegularExports } from './build/binaries.ts';

/** A byte offset in a rank's WebAssembly memory. One that a kernel returns needs `>>> 0` past 2 GiB. */
export type Address = number;

/** The exports of `assembly/pair-kernels.ts` and `regular-kernels.ts`. The build takes their types from the compiler. */
export interface Kernels extends PairExports, RegularExports {
  memory: WebAssembly.Memory;
}

// In the order of the kernels' own enums.
const RIEMANN_SOLVERS = ['auto', 'exact', 'hllc', 'hll'];
const SLOPES = ['vanLeer', 'none', 'zero'];
export const BOUNDARY_KINDS = ['inflow', 'outflow', 'farfield', 'transmissive', 'reflective', 'reservoir'];

/** Enough for the kernels' own data. */
const FIRST_PAGES = 2;

function exportsOf<Exports>(base64: string, memory: WebAssembly.Memory): Exports {
  const module = new WebAssembly.Module(Buffer.from(base64, 'base64'));
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}

/** Two modules work on one memory, since in single precision only one of them has four lanes. Each has its settings. */
function instantiate(binaries: { pair: string; regular: string }): Kernels {
  const memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
  const pair = exportsOf<PairExports>(binaries.pair, memory);
  const regular = exportsOf<RegularExports>(binaries.regular, memory);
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
