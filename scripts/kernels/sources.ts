import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { VariantName } from '../../solver/kernels/variants.ts';

const KERNELS = join(import.meta.dirname, '../../solver/kernels');
export const SOURCES = join(KERNELS, 'assembly');
export const HEADERS = join(KERNELS, 'native');
export const OUTPUT = join(KERNELS, 'build');

export type Float = 'f64' | 'f32';

export interface Variant {
  stored: Float;
  equations?: 'advection';
  isRealAir?: boolean;
  /** The widths of vector, in bytes, that it has native kernels for. */
  widths: number[];
}

export const VARIANTS: Record<VariantName, Variant> = {
  double: { stored: 'f64', widths: [32, 64] },
  // A block in 3D is too narrow for sixteen lanes.
  single: { stored: 'f32', widths: [32] },
  equilibriumAir: { stored: 'f64', isRealAir: true, widths: [32, 64] },
  advection: { stored: 'f64', equations: 'advection', widths: [] },
};

/** Of all that the kernels are built from. */
export function fingerprint(): string {
  const hash = createHash('sha256').update(readFileSync(join(KERNELS, '../gas/variables.ts')));
  for (const folder of [import.meta.dirname, SOURCES, HEADERS]) {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => extname(name));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex');
}
