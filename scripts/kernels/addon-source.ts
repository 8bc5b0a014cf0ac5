import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Module } from './compile.ts';

const WASM2C = createRequire(import.meta.url).resolve('wabt/bin/wasm2c');

/** wasm2c's header and source, each without the runtime that `runtime.h` replaces. */
function translate(binary: Uint8Array): { header: string; functions: string } {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-kernels-'));
  writeFileSync(join(folder, 'in.wasm'), binary);
  execFileSync(process.execPath, [WASM2C, 'in.wasm', '-n', 'kernels', '-o', 'out.c'], { cwd: folder });
  const [header, source] = ['out.h', 'out.c'].map((name) => readFileSync(join(folder, name), 'utf8'));
  rmSync(folder, { recursive: true });
  const functions = source
    .slice(source.search(/^static \w+ w2c_kernels_/m))
    .replace(/^(static void init_instance_import|\w+ wasm2c_kernels_)[\s\S]*?^}/gm, '')
    // No store to the memory changes a global.
    .replaceAll('w2c_kernels* instance', 'w2c_kernels* restrict instance');
  return { header, functions };
}

/** The C of an addon with a module's exports. */
export function addonSource({ binary, lanesBytes }: Module): string {
  const { header, functions } = translate(binary);
  const calls = [...header.matchAll(/^(void|u32|f64) w2c_kernels_(\w+)\(w2c_kernels\*(.*)\);/gm)];
  const globals = [...header.matchAll(/^u32\* w2c_kernels_(\w+)\(/gm)];
  const kernels = calls.map(([, result, name, list]) => {
    const types = list.split(', ').slice(1);
    const values = types.map((type, n) => `${type === 'u32' ? '(u32)(s64)' : ''}values[${n}]`);
    const call = `w2c_kernels_${name}(${['instance', ...values]})`;
    const answer = result === 'void' ? `${call}, 0` : `${result === 'u32' ? '(s32)' : ''}${call}`;
    return {
      definition: `static f64 call_${name}(w2c_kernels* instance, const f64* values) { return ${answer}; }`,
      entry: `{"${name}", ${types.length}, call_${name}}`,
    };
  });
  return [
    `#define LANES_BYTES ${lanesBytes}`,
    `#define KERNEL_COUNT ${kernels.length}`,
    '#include "runtime.h"',
    /^typedef struct w2c_kernels[\s\S]*?w2c_kernels;/m.exec(header)?.[0],
    functions,
    '#include "addon.h"',
    ...kernels.map(({ definition }) => definition),
    `const Kernel KERNELS[] = {${kernels.map(({ entry }) => entry)}};`,
    'static void exportGlobals(napi_env env, napi_value exports, w2c_kernels* instance) {',
    ...globals.map(([, name]) => `exportGlobal(env, exports, "${name}", *w2c_kernels_${name}(instance));`),
    '}',
  ].join('\n');
}
