import { resolve } from 'node:path';

/** Where a file that a case names is. The case may have been written on Windows. */
export const pathIn = (folder: string, file: string): string => resolve(folder, file.replaceAll('\\', '/'));
