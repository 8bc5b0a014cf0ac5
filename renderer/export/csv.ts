import type { Table } from '../monitors/tables.ts';
import { download } from './download.ts';

/** Every label starts with our own words, so no spreadsheet takes a name that the user typed for a formula. */
function csvOf({ x, series }: Table): string {
  const columns = [x, ...series];
  const heading = columns.map(({ label }) => `"${label.replaceAll('"', '""')}"`);
  const rows = x.values.map((_, row) => columns.map(({ values }) => (Number.isFinite(values[row]) ? values[row] : '')));
  return `${[heading, ...rows].join('\r\n')}\r\n`;
}

/** The byte-order mark tells Excel that it is UTF-8. */
export const exportCsv = (name: string, table: Table): void =>
  download(`-${name.toLowerCase().replace(' ', '-')}.csv`, new Blob(['\uFEFF', csvOf(table)], { type: 'text/csv' }));
