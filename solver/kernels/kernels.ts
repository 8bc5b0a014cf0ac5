import { USUAL_DAMPING } from '../case/defaults.ts';
import { type Setup, solvesResidual } from '../case/setup.ts';
import { BINARIES, type PairExports, type RegularExports } from './build/binaries.ts';
import { type Attachable, nativeExports } from './native-kernels.ts';
import { INSTRUCTION_SETS, type InstructionSet, type ModuleName, type VariantName } from './variants.ts';

/** A byte offset in a rank's WebAssembly memory. One that a kernel returns needs `>>> 0` past 2 GiB. */
export type Address = number;

/** The exports of `assembly/pair-kernels.ts` and `regular-kernels.ts`. The build takes their types from the compiler. */
export interface Kernels extends PairExports, RegularExports {
  instructionSet: InstructionSet;
  memory: WebAssembly.Memory;
  growMemory(pages: number): void;
}

// In the order of the kernels' own enums.
const RIEMANN_SOLVERS = ['auto', 'exact', 'hllc', 'hll', 'lowMach'];
const SLOPES = ['vanLeer', 'none', 'zero'];
export const BOUNDARY_KINDS = ['inflow', 'outflow', 'farfield', 'transmissive', 'reflective', 'reservoir', 'exhaust'];

/** Enough for the kernels' own data. */
const FIRST_PAGES = 3;

function instantiate(variant: VariantName, instructionSet: InstructionSet): Kernels {
  const memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
  const vectorBytes = INSTRUCTION_SETS[instructionSet];
  function exportsOf<Exports>(name: ModuleName): Exports & Attachable {
    if (instructionSet !== 'wasm') return nativeExports(variant, name, vectorBytes, memory);
    const module = new WebAssembly.Module(Buffer.from(BINARIES[variant][name], 'base64'));
    return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports & Attachable;
  }
  const pair = exportsOf<PairExports>('pair');
  const regular = exportsOf<RegularExports>('regular');
  const inBoth =
    <Values extends unknown[]>(first: (...values: Values) => void, second: (...values: Values) => void) =>
    (...values: Values): void => {
      first(...values);
      second(...values);
    };
  return {
    ...pair,
    ...regular,
    instructionSet,
    memory,
    growMemory(pages) {
      memory.grow(pages);
      for (const module of [pair, regular]) module.attach?.(memory.buffer);
    },
    configureScheme: inBoth(pair.configureScheme, regular.configureScheme),
    configureSteady: inBoth(pair.configureSteady, regular.configureSteady),
    configureAir: inBoth(pair.configureAir, regular.configureAir),
    configureAxis: inBoth(pair.configureAxis, regular.configureAxis),
    configureVariables: inBoth(pair.configureVariables, regular.configureVariables),
    selectAxis: inBoth(pair.selectAxis, regular.selectAxis),
    takeFallbacks: () => pair.takeFallbacks() + regular.takeFallbacks(),
  };
}

type Needs = Pick<Setup, 'equations' | 'gas' | 'scheme'> & Partial<Pick<Setup, 'stop'>>;

export function variantOf({ equations, scheme, gas }: Needs): VariantName {
  if (equations === 'advection') return equations;
  if (gas.model) return gas.model;
  return scheme.precision;
}

export function loadKernels(needs: Needs, instructionSet: InstructionSet = 'wasm'): Kernels {
  const { gas, scheme } = needs;
  const { lowMach = 'off' } = scheme;
  const kernels = instantiate(variantOf(needs), instructionSet);
  const isSplit = !needs.stop || !solvesResidual({ scheme, stop: needs.stop });
  const isCorrected = isSplit && lowMach !== 'off' && (scheme.riemann === 'auto' || scheme.riemann === 'hllc');
  // Only Strang's half steps leave the wall stable enough to go without ε.
  const subsonicEpsilon = scheme.splitting === 'strang' ? 1 : scheme.epsilon;
  kernels.configureScheme(
    gas.gamma,
    RIEMANN_SOLVERS.indexOf(isCorrected ? 'lowMach' : scheme.riemann),
    SLOPES.indexOf(scheme.order === 1 ? 'zero' : scheme.limiter),
    scheme.cutFlux === 'lpfs',
    scheme.cfl,
    scheme.epsilon,
    subsonicEpsilon,
    isCorrected ? (scheme.damping ?? USUAL_DAMPING) : 1,
  );
  return kernels;
}
