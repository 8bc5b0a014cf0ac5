import { InputError } from '../../base/input-error.ts';
import { type Outline, type Point2, signedArea } from '../shapes/outline.ts';
import { damagedAt } from './contents.ts';
import { columnsOf, isMonotonic } from './coordinate-columns.ts';
import { type CoordinateTable, type Run, readCoordinateTable } from './coordinate-table.ts';
import { MAX_AEROFOIL_POINTS } from './limits.ts';
import { asText } from './text.ts';
import { unpacked } from './unpack.ts';

export interface Aerofoil {
  /** One for each element. */
  outlines: Outline[];
  /** The unit of length that the file names. It is not applied. */
  unit?: string;
  notes: string[];
}

/** Some points in the file's order: an outline, or one side of it. */
interface Path extends Pick<Run, 'interruption'> {
  points: Point2[];
}

const BYTES_A_POINT = 100;
const REMEDY = 'Give one x and y a line, in Selig or Lednicer order.';
/** Of the chord: how far apart in x the ends of an outline, or those of its two sides, may be. */
const WIDEST_GAP = 0.1;
/** A polygon of so few points may start and end anywhere. */
const FEW_POINTS = 8;

export const chordOf = (outline: Outline): number =>
  outline.reduce((most, [x]) => Math.max(most, x), -Infinity) -
  outline.reduce((least, [x]) => Math.min(least, x), Infinity);

const lastOf = <Item>(items: Item[]): Item => items[items.length - 1];
const isRound = (points: Point2[]): boolean =>
  Math.abs(points[0][0] - lastOf(points)[0]) <= WIDEST_GAP * chordOf(points);
const isSide = (points: Point2[]): boolean =>
  Math.abs(points[0][0] - lastOf(points)[0]) > (1 - WIDEST_GAP) * chordOf(points);

/** Leaves out a line of a plot's limits, and parts the sides where a line of counts says, as in Lednicer's form. */
function withoutPreamble(given: Run[]): Run[] {
  const rows = given.flatMap((run) => run.rows);
  const without = (row: number[]): Run[] =>
    given
      .map((run) => ({ ...run, rows: run.rows.filter((each) => each !== row) }))
      .filter((run) => run.rows.length > 0);
  if (rows[0].length === 4 && rows[1].length < 4) return without(rows[0]);
  const [[upper, lower, third], ...rest] = rows;
  const isCount = (value: number): boolean => Number.isInteger(value) && value > 1;
  if (!isCount(upper) || !isCount(lower) || third !== undefined) return given;
  if (upper + lower === rest.length) return [{ rows: rest.slice(0, upper) }, { rows: rest.slice(upper) }];
  if (rest.some(([x]) => x > 1.5)) return given;
  throw damagedAt('the line of counts', `it promises ${upper + lower} points, but ${rest.length} follow`);
}

/** Parts a path where it has come back to its first point, and where one side ends and the other starts afresh. */
function divided({ points, interruption }: Path): Path[] {
  const chord = chordOf(points);
  const jump = points.findIndex(
    ([x], n) => n > 1 && Math.abs(x - points[0][0]) <= WIDEST_GAP * chord && Math.abs(x - points[n - 1][0]) > chord / 2,
  );
  const isTwoSides =
    jump > 0 && points.length - jump > 2 && !isRound(points) && isMonotonic(points.slice(jump).map(([x]) => x));
  const parts: Point2[][] = isTwoSides ? [points.slice(0, jump), points.slice(jump)] : [[]];
  for (const [n, point] of isTwoSides ? [] : points.entries()) {
    const part = lastOf(parts);
    const isClosed = part.push(point) > 3 && String(point) === String(part[0]);
    if (isClosed && points.length - n > 3) parts.push([]);
  }
  return parts.map((part, n) => ({ points: part, ...(n === 0 && { interruption }) }));
}

function joinedSides(upper: Point2[], lower: Point2[]): Outline | undefined {
  const [first, second] = [upper, lower].map((side) => (side[0][0] < lastOf(side)[0] ? side : [...side].reverse()));
  const gaps = [first[0][0] - second[0][0], lastOf(first)[0] - lastOf(second)[0]];
  const belong = isSide(first) && isSide(second) && gaps.every((gap) => Math.abs(gap) <= WIDEST_GAP * chordOf(first));
  return belong ? [...[...first].reverse(), ...second] : undefined;
}

/** Undefined unless each path goes round, or is a side with the other side after it. */
function outlinesOf(paths: Path[]): Outline[] | undefined {
  const outlines: Outline[] = [];
  for (let n = 0; n < paths.length; n++) {
    const { points } = paths[n];
    const both = paths[n + 1] && joinedSides(points, paths[n + 1].points);
    const isWhole =
      points.length > 2 &&
      (isRound(points) || (points.length <= FEW_POINTS && (paths.length === 1 || !isSide(points))));
    if (!both && !isWhole) return undefined;
    outlines.push(both || points);
    if (both) n++;
  }
  return outlines;
}

/** Blank lines may also mean nothing. Words in the middle of an outline are a damaged row. */
function assembled(paths: Path[]): Outline[] {
  const outlines = outlinesOf(paths.flatMap(divided));
  if (outlines) return outlines;
  const interruption = paths.find((path) => path.interruption)?.interruption;
  if (interruption) throw interruption;
  const unbroken = paths.length > 1 && outlinesOf(divided({ points: paths.flatMap(({ points }) => points) }));
  if (unbroken) return unbroken;
  throw new InputError(`its points do not go round and back, so it may be truncated. ${REMEDY}`);
}

function sectionIn(table: CoordinateTable): Aerofoil {
  const runs = table.names ? table.runs : withoutPreamble(table.runs);
  const rows = runs.flatMap((run) => run.rows);
  if (rows.some(({ length }) => length !== rows[0].length)) {
    throw damagedAt('the line of the first point', 'it has fewer numbers than the others');
  }
  const { pairs, note } = columnsOf(rows, table.names);
  const outlines = assembled(
    runs.flatMap((run) => pairs.map(([x, y]) => ({ ...run, points: run.rows.map((row): Point2 => [row[x], row[y]]) }))),
  );
  const all = outlines.flat();
  if (chordOf(all.map(([x, y]) => [y, x])) > 2 * chordOf(all)) {
    throw new InputError(`its points are far taller than they are long, so x and y may be swapped. ${REMEDY}`);
  }
  if (chordOf(all) === 0) throw new InputError(`its points have no chord. ${REMEDY}`);
  const several = outlines.length > 1 && `it holds ${outlines.length} outlines, and each is taken as an element.`;
  return { outlines, unit: table.unit, notes: [note, several].filter((each) => typeof each === 'string') };
}

/** Undefined unless the table holds a section with some thickness. */
function thickSectionIn(read: () => CoordinateTable): Aerofoil | undefined {
  try {
    const section = sectionIn(read());
    return section.outlines.every((outline) => signedArea(outline) !== 0) ? section : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Aerofoil coordinates, of one element or several. Each trailing edge is closed by a straight line. */
export function readAerofoil(bytes: Buffer): Aerofoil {
  const text = asText(unpacked(bytes));
  if (!text) throw new InputError(`it is not a text file. ${REMEDY}`);
  const table = text.length <= BYTES_A_POINT * MAX_AEROFOIL_POINTS && readCoordinateTable(text.toString('utf8'));
  const count = table ? table.runs.reduce((sum, { rows }) => sum + rows.length, 0) : Infinity;
  if (!table || count > MAX_AEROFOIL_POINTS) {
    throw new InputError(`it has more than the limit of ${MAX_AEROFOIL_POINTS} points. Save it with fewer.`);
  }
  if (count < 3) throw new InputError(`it holds fewer than three points. ${REMEDY}`);
  if (!table.names) return sectionIn(table);
  // A title may have the words "x" and "y" in it. It is a header only if the columns that it names make a section.
  return (
    thickSectionIn(() => table) ??
    thickSectionIn(() => readCoordinateTable(text.toString('utf8'), false)) ??
    sectionIn(table)
  );
}
