import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,physics,release,long}/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Every worker thread loads the solver's sources; this spares it stripping their types again.
    env: { NODE_COMPILE_CACHE: 'node_modules/.cache/compiled' },
    // Node runs the sources itself, as it does in the solver's worker threads.
    experimental: { viteModuleRunner: false },
  },
});
