import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import type { Transform } from 'assemblyscript/transform';
import type { ModuleName } from '../../solver/kernels/variants.ts';
import { type Float, SOURCES, type Variant } from './sources.ts';
import { KernelTransform } from './transform.ts';

/** In the memory that they share, the pair kernels' own data lie below this address and the regular kernels' above. */
const DATA_BORDER = '32768';
/** With nothing below this address, the compiler may fold a small offset into a load. */
const DATA_START = '1024';

const FLAGS = '-O3 --enable simd --runtime stub --noAssert --debug --use abort= --importMemory'.split(' ');

export interface Module {
  binary: Uint8Array;
  lanesBytes: number;
  /** Of its exports, as the members of a TypeScript interface. */
  declarations: string[];
}

/** The compiler looks up a vector's operators on this class of its library, which it leaves empty. */
function vectorClass(real: Float): string {
  const arithmetic = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' };
  const typed = Object.entries(arithmetic).map(([sign, name]) => [sign, `${name}<${real}>`]);
  const binary = [...typed, ['&', 'and'], ['|', 'or']].map(
    ([sign, call], n) =>
      `@inline @operator("${sign}") static binary${n}(a: v128, b: v128): v128 { return v128.${call}(a, b); }`,
  );
  const prefix = Object.entries({ '-': `neg<${real}>`, '~': 'not' }).map(
    ([sign, call], n) =>
      `@inline @operator.prefix("${sign}") static prefix${n}(a: v128): v128 { return v128.${call}(a); }`,
  );
  return `@final @unmanaged export abstract class V128 {\n${[...binary, ...prefix].join('\n')}\n}`;
}

/** To WebAssembly. With `pencilBytes` above 16 its memory is laid out for wider vectors, and it is only fit for wasm2c. */
export async function compile(name: ModuleName, variant: Variant, pencilBytes: number): Promise<Module> {
  const isPair = name === 'pair';
  const [real, lanesBytes] = isPair ? (['f64', 16] as const) : [variant.stored, pencilBytes];
  const replaced: Record<string, string> = {
    'equations/equations.ts': `export * from './${variant.equations ?? 'euler'}';`,
    'variant.ts': `export type Real = ${real};
      export type Stored = ${variant.stored};
      export const IS_REAL_AIR = ${!!variant.isRealAir};
      export const LANES_BYTES: usize = ${lanesBytes};
      export const PENCIL_BYTES: usize = ${pencilBytes};`,
  };
  const transform = new KernelTransform(lanesBytes);
  asc.libraryFiles.vector = vectorClass(real);
  let binary = new Uint8Array();
  const memory = isPair ? ['--memoryBase', DATA_START, '--lowMemoryLimit', DATA_BORDER] : ['--memoryBase', DATA_BORDER];
  const words = [`${name}-kernels.ts`, '--baseDir', SOURCES, '-o', 'out.wasm', ...FLAGS, ...memory];
  const { error, stderr } = await asc.main(words, {
    // The compiler only calls the hooks, and needs nothing else of its `Transform` class.
    transforms: [transform as Transform & typeof transform],
    readFile: (file) =>
      replaced[file] ?? (existsSync(join(SOURCES, file)) ? readFileSync(join(SOURCES, file), 'utf8') : null),
    writeFile(_name, contents) {
      binary = Buffer.from(contents);
    },
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
  return { binary, lanesBytes, declarations: transform.declarations };
}
