import react from '@vitejs/plugin-react';
import type { InlineConfig } from 'vite';
import { WORKERS } from '../solver/service/worker-path.ts';

/** The oldest runtimes that are tested: Electron 25 is Chromium 114 and Node 18. */
const BROWSERS = ['chrome114', 'firefox121', 'safari17'];
const NODE = 'node18';

const shared: InlineConfig = { configFile: false, logLevel: 'warn', publicDir: false };

const page: InlineConfig = {
  ...shared,
  root: 'renderer',
  publicDir: '../assets/icons',
  base: './',
  plugins: [react()],
  build: {
    target: BROWSERS,
    outDir: '../dist/page',
    emptyOutDir: true,
    assetsDir: '',
    // The content policy allows no inlined fonts, and the page is read from disk, where size costs little.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2500,
  },
};

/** CommonJS, because a sandboxed preload and a worker inside an asar can load nothing else. */
function nodeBundles(outDir: string, input: Record<string, string>): InlineConfig {
  return {
    ...shared,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: NODE,
      outDir,
      rolldownOptions: {
        input,
        external: ['electron', 'bufferutil', 'utf-8-validate'],
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: 'shared-[hash].cjs',
          banner: ({ name, isEntry }) => (isEntry && name === 'kerf' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  };
}

/** The command line and the desktop app share one copy of the solver and of the page. */
export const BUNDLES = [
  page,
  nodeBundles('dist/preload', { preload: 'electron/preload.ts' }),
  nodeBundles('dist/node', {
    kerf: 'solver/cli/main.ts',
    library: 'solver/service/library.ts',
    main: 'electron/main.ts',
    utility: 'electron/utility.ts',
    ...Object.fromEntries(
      Object.entries(WORKERS).map(([name, folder]) => [name, `solver/service/${folder}/${name}.ts`]),
    ),
  }),
];
