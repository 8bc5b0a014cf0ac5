import { type Curves, csvOfCurves } from '../../solver/present/distributions.ts';
import { download } from './download.ts';

/** The byte-order mark tells Excel that it is UTF-8. */
export const exportCsv = (name: string, curves: Curves): void =>
  download(`-${name.toLowerCase()}.csv`, new Blob(['\uFEFF', csvOfCurves(curves)], { type: 'text/csv' }));
