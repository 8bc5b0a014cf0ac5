import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig } from '@electron-forge/shared-types';
import { APP_ID } from './electron/app-id.ts';

/** `kerf` is the command line's name. */
export const EXECUTABLE = 'kerf-desktop';

/** As an alternative only: macOS takes a case for any .json file. */
const opensOnMac = (name: string, endings: string[]): object => ({
  CFBundleTypeName: name,
  CFBundleTypeExtensions: endings,
  CFBundleTypeRole: 'Viewer',
  LSHandlerRank: 'Alternate',
});

/** `npm run build` bundles every dependency, so the app is dist/ and its manifest. */
const isShipped = (path: string): boolean => path === '' || path === '/package.json' || /^\/dist(\/|$)/.test(path);

export default {
  packagerConfig: {
    // The LGPL asks that a user can replace OpenCascade, and a system loads native code only from a file of its own.
    asar: { unpackDir: 'dist/{occt,native}' },
    executableName: EXECUTABLE,
    appBundleId: APP_ID,
    appCategoryType: 'public.app-category.education',
    extendInfo: {
      LSMinimumSystemVersion: '13.0',
      CFBundleDocumentTypes: [
        opensOnMac('Kerf case', ['json']),
        opensOnMac('3D model', ['stl', 'obj', '3mf', 'step', 'stp', 'stpz', 'iges', 'igs']),
      ],
    },
    extraResource: ['dist/NOTICES.txt'],
    icon: 'assets/icons/icon',
    prune: false,
    ignore: (path) => !isShipped(path),
    // A folder of Electron's release archives, for packaging with no network.
    electronZipDir: process.env.ELECTRON_ZIP_DIR,
  },
  rebuildConfig: { onlyModules: [] },
  hooks: {
    // On macOS these lie beside the app, and only the app goes into the dmg.
    async packageAfterExtract(_config, folder, _version, platform) {
      if (platform !== 'darwin') return;
      for (const name of ['LICENSE', 'LICENSES.chromium.html']) {
        cpSync(join(folder, name), join(folder, 'Electron.app/Contents/Resources', name));
      }
    },
    // The plist is rewritten after the fuses' signature, and Apple silicon calls an app with a stale one damaged.
    async postPackage(_config, { platform, outputPaths }) {
      if (platform !== 'darwin') return;
      for (const folder of outputPaths)
        execFileSync('codesign', ['--force', '--deep', '--sign', '-', join(folder, 'Kerf.app')]);
    },
  },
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
