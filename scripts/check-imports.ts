import { globSync, readFileSync } from 'node:fs';
import { importFaults } from './import-rules.ts';

const files = globSync('{solver,renderer,electron}/**/*.{ts,tsx}').map((file) => file.replaceAll('\\', '/'));
const faults = files.flatMap((file) => importFaults(file, readFileSync(file, 'utf8')));
console.log(faults.length > 0 ? faults.join('\n') : `The imports of ${files.length} files all go the right way.`);
process.exitCode = faults.length > 0 ? 1 : 0;
