import { csvOfCurves } from '../../solver/present/distributions.ts';
import type { Table } from '../monitors/tables.ts';
import { download } from './download.ts';

/** A compared run's columns follow the run's own. The byte-order mark tells Excel that it is UTF-8. */
export function exportCsv(name: string, { x, series, other }: Table): void {
  const others = other
    ? [other.x, ...other.series].map(({ label, values }) => ({ label: `${label} of ${other.name}`, values }))
    : [];
  const text = csvOfCurves({ x, series: [...series, ...others] });
  download(`-${name.toLowerCase()}.csv`, new Blob(['\uFEFF', text], { type: 'text/csv' }));
}
