import { InputError } from '../../case/input-error.ts';
import type { Outline, Point2 } from '../shapes/outline.ts';
import { damagedAt } from './contents.ts';
import { MAX_AEROFOIL_POINTS } from './limits.ts';
import { asText, coordinateFault, parseNumber, quoted } from './text.ts';
import { unpacked } from './unpack.ts';

const BYTES_A_POINT = 100;
const MOST_COLUMNS = 4;
/** These look like comments, but stand where a number should. */
const SPREADSHEET_ERROR = /#(N\/A|(DIV\/0|VALUE|REF|NUM|NULL)!|NAME\?)/g;
const REMEDY = 'Give one x and y a line, in Selig or Lednicer order.';

/** Commas are separators, unless something else separates the numbers and they look like decimal marks. */
function fieldsOf(line: string): string[] {
  const fields = line
    .replaceAll('"', ' ')
    .trim()
    .split(/[\s;]+/);
  const hasDecimalCommas = fields.length > 1 && fields.every((field) => /^[^,.]*(,\d[^,.]*)?$/.test(field));
  return (hasDecimalCommas ? fields : fields.flatMap((field) => field.split(','))).filter((field) => field !== '');
}

/** Where x and y are, if this is a header that names them, as in "x/c" or "Y(mm)". Some call the height z. */
function namedColumns(fields: string[]): number[] | undefined {
  const names = fields.filter((field) => !/^[([]/.test(field));
  const [x, y, z] = [/^x\b/i, /^y\b/i, /^z\b/i].map((name) => names.findIndex((field) => name.test(field)));
  return x >= 0 && Math.max(y, z) >= 0 && names.length <= MOST_COLUMNS ? [x, y >= 0 ? y : z] : undefined;
}

/** Tells a first point with a typing error from a title. To skip it would cut the trailing edge off. */
const isDamagedRow = (fields: string[], followsHeader: boolean): boolean =>
  followsHeader
    ? fields.some((field) => !Number.isNaN(parseNumber(field)))
    : fields.length === 2 && fields.some((field) => /[.,]/.test(field) && Math.abs(parseNumber(field)) <= 1);

/** The first run of rows of numbers. A title may come before it, and remarks or a camber line after. */
function pointsOf(text: string): Point2[] {
  const points: Point2[] = [];
  let columns: number[] | undefined;
  let interruption: InputError | undefined;
  for (const [index, line] of text.split(/\r\n|\r|\n/).entries()) {
    const fields = fieldsOf(
      line
        .replace(SPREADSHEET_ERROR, 'error')
        .replace(/[#!].*/, '')
        .replaceAll('\u2212', '-'),
    );
    if (fields.length === 0) continue;
    const header = points.length === 0 ? namedColumns(fields) : undefined;
    columns = header ?? columns;
    const values = (columns?.map((column) => fields[column] ?? '') ?? fields).map(parseNumber);
    // A title such as "2412" or "0012 smoothed" starts with a number too, and a line of four is a plot's limits.
    const isRow = values.length >= 2 && values.length <= 3 && !values.some(Number.isNaN);
    const place = `line ${index + 1}`;
    const notARow = (): InputError => damagedAt(place, `expected two numbers but found ${quoted(line.trim())}`);
    if (points.length === 0 && !isRow) {
      interruption = !header && isDamagedRow(fields, columns !== undefined) ? notARow() : undefined;
      continue;
    }
    if (/^camber/i.test(fields[0])) break;
    if (!isRow) {
      interruption ??= notARow();
      if (Number.isNaN(values[0])) continue;
    }
    if (interruption) throw interruption;
    const fault = coordinateFault(values[0]) ?? coordinateFault(values[1]);
    if (fault) throw damagedAt(place, fault);
    points.push([values[0], values[1]]);
  }
  return points;
}

/** Lednicer's form gives the two counts, then each side from the leading edge. Selig's goes once round. */
function inOrder(points: Point2[]): Outline {
  const [[upper, lower], ...rest] = points;
  const isCount = (value: number): boolean => Number.isInteger(value) && value > 1;
  if (!isCount(upper) || !isCount(lower)) return points;
  if (upper + lower === rest.length) return [...rest.slice(0, upper).reverse(), ...rest.slice(upper)];
  if (rest.some(([x]) => x > 1.5)) return points;
  throw damagedAt('the line of counts', `it promises ${upper + lower} points, but ${rest.length} follow`);
}

/** Aerofoil coordinates: Selig, Lednicer or CSV. The trailing edge is closed by a straight line. */
export function readAerofoil(bytes: Buffer): Outline {
  const text = asText(unpacked(bytes));
  if (!text) throw new InputError(`it is not a text file. ${REMEDY}`);
  const points = text.length <= BYTES_A_POINT * MAX_AEROFOIL_POINTS ? pointsOf(text.toString('utf8')) : undefined;
  if (!points || points.length > MAX_AEROFOIL_POINTS) {
    throw new InputError(`it has more than the limit of ${MAX_AEROFOIL_POINTS} points. Save it with fewer.`);
  }
  if (points.length < 3) throw new InputError(`it holds fewer than three points. ${REMEDY}`);
  const outline = inOrder(points);
  if (chordOf(outline.map(([x, y]) => [y, x])) > 2 * chordOf(outline)) {
    throw new InputError(`its points are far taller than they are long, so x and y may be swapped. ${REMEDY}`);
  }
  const gap = Math.abs(outline[0][0] - outline[outline.length - 1][0]);
  if (gap > 0.1 * chordOf(outline) && outline.length > 8) {
    throw new InputError(`its points do not go round and back, so it may be truncated. ${REMEDY}`);
  }
  if (chordOf(outline) === 0) throw new InputError(`its points have no chord. ${REMEDY}`);
  return outline;
}

export const chordOf = (outline: Outline): number =>
  outline.reduce((most, [x]) => Math.max(most, x), -Infinity) -
  outline.reduce((least, [x]) => Math.min(least, x), Infinity);
