import { join } from 'node:path';
import { readCaseFile } from '../../solver/service/cases/prepare.ts';

export const ROOT = join(import.meta.dirname, '..', '..');

/** A shipped example, with some keys of its sections changed. A list, such as `bodies`, is replaced whole. */
export function example(name, changes = {}) {
  const source = readCaseFile(join(ROOT, 'assets', 'examples', `paper-${name}.kerf.json`));
  for (const [section, keys] of Object.entries(changes)) {
    source[section] = Array.isArray(keys) ? keys : { ...source[section], ...keys };
  }
  return source;
}
