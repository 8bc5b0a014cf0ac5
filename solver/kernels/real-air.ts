import { airTables, COLUMNS, HOTTEST, ROWS, TABLES } from '../gas/air-tables.ts';
import type { Heap } from './heap.ts';
import type { Kernels } from './kernels.ts';

/** Copies the tables of equilibrium air into the kernels' memory. */
export function loadAirTables(kernels: Kernels, heap: Heap): void {
  const tables = TABLES.map((name) => airTables()[name]);
  const { length, byteLength } = tables[0];
  const address = heap.allocate(tables.length * byteLength);
  for (const [n, table] of tables.entries()) heap.doublesAt(address + n * byteLength, length).set(table);
  kernels.configureAir(address, byteLength, 2 ** ROWS.from, 2 ** ROWS.to, 2 ** COLUMNS.from, 2 ** COLUMNS.to, HOTTEST);
}
