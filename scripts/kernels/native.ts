import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { widestVectorBytes } from '../../solver/kernels/native-kernels.ts';
import { addonName, MODULES, PROCESSOR_ADDON, type VariantName } from '../../solver/kernels/variants.ts';
import { HEADERS, OUTPUT, VARIANTS } from './sources.ts';
import { compileAddon, findCompilers, HOST } from './toolchain.ts';

export const NATIVE = join(OUTPUT, 'native');

const addonPath = (system: string, name: string): string => join(NATIVE, system, name);

/** Builds the addons that are missing: those that this machine can run, or `all` that its compiler can make. */
export async function buildNative(all: boolean): Promise<void> {
  const compilers = findCompilers().filter(([system]) => all || system === HOST);
  const missing = process.env.KERF_REQUIRE_NATIVE?.split(',').filter(
    (system) => !findCompilers().some(([each]) => each === system),
  );
  if (missing?.length) throw new Error(`There is no C compiler for ${missing.join(' or ')}. Install GCC 12 or later.`);
  for (const [system, compiler] of compilers) {
    mkdirSync(join(NATIVE, system), { recursive: true });
    const addon = addonPath(system, PROCESSOR_ADDON);
    if (!existsSync(addon)) await compileAddon(compiler, join(HEADERS, 'processor.c'), 16, addon);
  }

  const widest = all ? Number.POSITIVE_INFINITY : widestVectorBytes();
  const running = new Set<Promise<unknown>>();
  for (const [variantName, variant] of Object.entries(VARIANTS)) {
    for (const width of variant.widths.filter((bytes) => bytes <= widest)) {
      for (const module of MODULES) {
        const name = addonName(variantName as VariantName, module, width);
        const source = join(OUTPUT, name.replace(/node$/, 'c'));
        for (const [system, compiler] of compilers.filter(([each]) => !existsSync(addonPath(each, name)))) {
          if (!existsSync(source)) {
            const [{ compile }, { addonSource }] = [await import('./compile.ts'), await import('./addon-source.ts')];
            writeFileSync(source, addonSource(await compile(module, variant, width)));
          }
          const job: Promise<unknown> = compileAddon(compiler, source, width, addonPath(system, name)).then(() =>
            running.delete(job),
          );
          if (running.add(job).size >= availableParallelism()) await Promise.race(running);
        }
      }
    }
  }
  await Promise.all(running);
}
