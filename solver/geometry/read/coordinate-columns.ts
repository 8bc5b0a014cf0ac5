import { InputError } from '../../base/input-error.ts';
import type { Point2 } from '../shapes/outline.ts';

/** Which columns of a table hold a section: one pair for an outline, or a pair for each of its two sides. */
export interface Columns {
  pairs: [along: number, height: number][];
  note?: string;
}

type Rows = readonly number[][];

const isConstant = (rows: Rows, column: number): boolean => rows.every((row) => row[column] === rows[0][column]);

/** It may start again with each outline. */
const isIndex = (rows: Rows, column: number): boolean =>
  rows.every((row, n) => row[column] === 0 || row[column] === 1 || row[column] === rows[n - 1]?.[column] + 1) &&
  rows.some((row) => row[column] > 1);

export const isMonotonic = (values: number[]): boolean =>
  [1, -1].some((sign) => values.every((value, n) => n === 0 || sign * (value - values[n - 1]) >= 0));

const isOneWay = (rows: Rows, column: number): boolean => isMonotonic(rows.map((row) => row[column]));

/** A section that is drawn in space lies in the plane of the two columns that vary. */
function inPlane(rows: Rows, columns: number[]): Columns {
  const varying = columns.filter((column) => !isConstant(rows, column));
  const [along, height] = varying.length < 2 ? columns : varying;
  const note = 'its points do not lie in one plane. Their first two coordinates were taken, and the third left out.';
  return { pairs: [[along, height]], ...(varying.length > 2 && { note }) };
}

function namedColumns(rows: Rows, names: string[]): Columns {
  const find = (...choices: string[]): number[] => choices.map((name) => names.indexOf(name)).filter((at) => at >= 0);
  const sides = ['u', 'l'].map((side) => [find(`x${side}`, 'x')[0], find(`y${side}`, `z${side}`)[0]] as Point2);
  if (sides.flat().every((column) => column !== undefined)) return { pairs: sides };
  if (find('x').length > 0 && find('y', 'z').length > 0) return inPlane(rows, find('x', 'y', 'z'));
  throw new InputError('its header names a column for one side only. Give both sides, or x and y once round.');
}

export function columnsOf(rows: Rows, names: string[] | undefined): Columns {
  if (names) return namedColumns(rows, names);
  const all = [...rows[0].keys()];
  const columns = all.length > 2 && isIndex(rows, 0) ? all.slice(1) : all;
  const [x, first, second, third] = columns;
  const varies = columns.length > 2 && columns.every((column) => !isConstant(rows, column));
  if (varies && columns.length === 3 && isOneWay(rows, x))
    return {
      pairs: [
        [x, first],
        [x, second],
      ],
    };
  if (columns.length < 4) return inPlane(rows, columns);
  if (isOneWay(rows, x) && isOneWay(rows, second))
    return {
      pairs: [
        [x, first],
        [second, third],
      ],
    };
  throw new InputError('it has four columns, and no header to say what they are. Name them, as in "x,y".');
}
