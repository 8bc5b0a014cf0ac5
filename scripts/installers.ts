// npm run installers [-- TARGET...] [--quick]. Makes this system's installers, in out/installers, from the app that
// Forge has packaged and fused. `--quick` compresses as little as it can.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build, Platform } from 'electron-builder';
import configuration from '../electron-builder.config.ts';

const { values, positionals } = parseArgs({ options: { quick: { type: 'boolean' } }, allowPositionals: true });
const folder = `out/Kerf-${process.platform}-${process.arch}`;

process.env.CUSTOM_FPM_PATH ??= resolve('scripts/fpm-by-dpkg.ts');
const quickly = { compression: 'store', deb: { ...configuration.deb, compression: 'gz' } } as const;

await build({
  prepackaged: process.platform === 'darwin' ? `${folder}/Kerf.app` : folder,
  targets: Platform.current().createTarget(positionals),
  config: { ...configuration, ...(values.quick && quickly) },
  publish: 'never',
});
