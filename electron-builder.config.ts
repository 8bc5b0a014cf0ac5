import type { Configuration } from 'electron-builder';
import { APP_ID } from './electron/app-id.ts';
import { EXECUTABLE } from './forge.config.ts';

/** Only the installers: the app inside them is Forge's. So macOS's file associations are in forge.config.ts. */
export default {
  appId: APP_ID,
  directories: { output: 'out/installers', buildResources: 'assets/installer' },
  // A deb is refused without a home page, though none is written into it.
  extraMetadata: { homepage: 'about:blank' },
  publish: null,
  linux: {
    target: ['deb', 'AppImage'],
    executableName: EXECUTABLE,
    syncDesktopName: true,
    icon: 'assets/icons/icon.png',
    category: 'Science;Engineering',
    synopsis: 'Cut-cell CFD for compressible flow',
    maintainer: 'The Kerf authors',
    fileAssociations: [{ ext: 'kerf.json', mimeType: 'application/x-kerf-case+json', description: 'Kerf case' }],
    mimeTypes: ['model/stl', 'model/obj', 'model/3mf'],
  },
  deb: {
    packageCategory: 'science',
    depends: ['libgtk-3-0', 'libnss3', 'libgbm1', 'libasound2', 'libnotify4', 'xdg-utils'],
    recommends: [],
  },
  // biome-ignore lint/suspicious/noTemplateCurlyInString: electron-builder's own macros
  mac: { target: 'dmg', icon: 'assets/icons/icon.icns', artifactName: 'Kerf-${version}-${arch}.${ext}' },
  win: { target: 'nsis', executableName: EXECUTABLE, icon: 'assets/icons/icon.ico' },
  // GitHub renames a file whose name has a space, and its checksum would then name another.
  // biome-ignore lint/suspicious/noTemplateCurlyInString: electron-builder's own macros
  nsis: { artifactName: 'Kerf-Setup-${version}.${ext}', include: 'assets/installer/open-with.nsh', oneClick: false },
} satisfies Configuration;
