import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,physics}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node runs the sources itself, as it does in the solver's worker threads.
    experimental: { viteModuleRunner: false },
  },
});
