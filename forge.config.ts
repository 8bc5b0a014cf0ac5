import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig } from '@electron-forge/shared-types';

/** `npm run build` bundles every dependency, so the app is dist/ and its manifest. */
const isShipped = (path: string): boolean => path === '' || path === '/package.json' || /^\/dist(\/|$)/.test(path);

export default {
  packagerConfig: {
    asar: true,
    executableName: 'kerf-desktop',
    icon: 'assets/icons/icon',
    prune: false,
    ignore: (path) => !isShipped(path),
    // A folder of Electron's release archives, for packaging with no network.
    electronZipDir: process.env.ELECTRON_ZIP_DIR,
  },
  rebuildConfig: { onlyModules: [] },
  plugins: [
    // WasmTrapHandlers stays on: without it every memory access in the kernels is checked.
    new FusesPlugin({
      version: FuseVersion.V1,
      [FuseV1Options.RunAsNode]: false,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
      [FuseV1Options.EnableNodeCliInspectArguments]: false,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
      [FuseV1Options.OnlyLoadAppFromAsar]: true,
    }),
  ],
} satisfies ForgeConfig;
