export type VariantName = 'double' | 'single' | 'equilibriumAir' | 'advection';

/** Two modules work on one memory, since only the regular kernels' vectors widen. Each has its own settings. */
export const MODULES = ['pair', 'regular'] as const;
export type ModuleName = (typeof MODULES)[number];

/** The bytes in a vector of each, narrowest first. All give the same bits. */
export const INSTRUCTION_SETS = { wasm: 16, avx2: 32, avx512: 64 };
export type InstructionSet = keyof typeof INSTRUCTION_SETS;

/** Within a system's folder of native kernels. */
export const addonName = (variant: VariantName, module: ModuleName, vectorBytes: number): string =>
  `${variant}-${module}-${8 * vectorBytes}.node`;

export const PROCESSOR_ADDON = 'processor.node';
