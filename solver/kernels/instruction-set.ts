import { InputError } from '../base/input-error.ts';
import type { Vec3 } from '../base/vector.ts';
import { type Setup, valueBytesOf } from '../case/setup.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { variantOf } from './kernels.ts';
import { hasNativeKernels } from './native-kernels.ts';
import { INSTRUCTION_SETS, type InstructionSet } from './variants.ts';

const NAMES = Object.keys(INSTRUCTION_SETS) as InstructionSet[];

/** The environment's KERF_KERNELS names the widest that may be used. */
function allowedSets(): InstructionSet[] {
  const widest = process.env.KERF_KERNELS as InstructionSet | undefined;
  if (!widest) return NAMES;
  if (!NAMES.includes(widest))
    throw new InputError(`KERF_KERNELS is "${widest}". Unset it, or give one of ${NAMES.join(', ')}.`);
  return NAMES.slice(0, NAMES.indexOf(widest) + 1);
}

/** Collective. The widest whose vectors fill a block's rows, and that every rank has: their halos are made of vectors. */
export function chooseInstructionSet(setup: Setup, blockShape: Vec3, communicator: Communicator): InstructionSet {
  const rows = blockShape.slice(0, 2).map((cells) => cells * valueBytesOf(setup.scheme));
  const widest = allowedSets().findLastIndex((name) => {
    const bytes = INSTRUCTION_SETS[name];
    return name === 'wasm' || (rows.every((row) => row % bytes === 0) && hasNativeKernels(variantOf(setup), bytes));
  });
  return NAMES[NAMES.length - communicator.max(NAMES.length - widest)];
}
