import { afterEach, expect, test, vi } from 'vitest';
import { summaryOf } from '../../solver/driver/summary.ts';
import { hasNativeKernels } from '../../solver/kernels/native-kernels.ts';
import { INSTRUCTION_SETS } from '../../solver/kernels/variants.ts';
import { KERNEL_CASES } from '../support/kernel-cases.ts';
import { begin } from '../support/simulate.ts';

afterEach(() => vi.unstubAllEnvs());

/** Its shock and its slow gas take both branches of the flux. */
const ball = {
  bodies: [{ type: 'sphere', center: [0.02, 0.01, 0.03], radius: 0.3 }],
  domain: { min: [-1, -1, -1], max: [1, 1, 1], cells: [12, 12, 10] },
  flow: { type: 'freestream', mach: 2, alpha: 5 },
  refinement: { levels: 1 },
};

for (const [variant, { gas, scheme }] of Object.entries(KERNEL_CASES)) {
  const sets = Object.keys(INSTRUCTION_SETS).filter((name) => hasNativeKernels(variant, INSTRUCTION_SETS[name]));
  test.skipIf(sets.length === 0)(`a steady run has WebAssembly’s bits on the native ${variant} kernels`, () => {
    const [expected, ...others] = ['wasm', ...sets].map((kernels) => {
      vi.stubEnv('KERF_KERNELS', kernels);
      const simulation = begin({ ...ball, gas, scheme });
      for (let step = 0; step < 2; step++) simulation.step();
      return summaryOf(simulation, simulation.tally(0), 0, []).stateHash;
    });
    expect(others).toEqual(sets.map(() => expected));
  });
}
