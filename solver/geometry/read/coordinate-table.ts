import type { InputError } from '../../base/input-error.ts';
import { damagedAt } from './contents.ts';
import { coordinateFault, parseNumber, quoted } from './text.ts';

/** Rows of numbers with nothing between them. */
export interface Run {
  rows: number[][];
  /** If words part it from the run before, and not just a blank line: the fault that they are, unless they are a title. */
  interruption?: InputError;
}

/** The numbers in a text file of coordinates, as people and spreadsheets write it. */
export interface CoordinateTable {
  /** What a header calls each column of the rows: `x`, `y`, `z`, or those with `u` or `l` for an upper or lower side. */
  names?: string[];
  runs: Run[];
  /** The unit of length that the file names. */
  unit?: string;
}

const MOST_COLUMNS = 4;
const LONGEST_LINE = 500;
/** These look like comments, but stand where a number should. */
const SPREADSHEET_ERROR = /#(N\/A|(DIV\/0|VALUE|REF|NUM|NULL)!|NAME\?)/g;
const UNIT_AFTER_NUMBER = /(?<=[\d.]) ?(mm|cm|m|in|ft)\b/gi;
const UNIT_IN_HEADER = /(?<![a-z])(mm|cm|in|ft)(?![a-z])/i;
const COLUMN_NAME = /^([xyz])(?:[\s_-]*(?:(u|up|upper|top)|(l|lo|low|lower|bottom)))?(?![a-z]|-\d)/i;
/** Also a number with a typing error, such as "O.5". */
const LIKE_A_NUMBER = /^[-+]?(\d|\w?[.,]\d)/;
/** Parts the elements in the files of MSES. */
const NEXT_ELEMENT = 999;

/** Commas are separators, unless something else separates the numbers and they look like decimal marks. */
function fieldsOf(line: string): string[] {
  const hasQuotedFields = /"\s*,|,\s*"/.test(line);
  const separator = hasQuotedFields ? /,(?=(?:[^"]*"[^"]*")*[^"]*$)/ : [';', '\t'].find((mark) => line.includes(mark));
  const words = line.replaceAll('"', ' ').trim().split(/\s+/);
  const hasDecimalCommas = words.length > 1 && words.every((word) => /^[-+]?\d+(,\d[^,.]*)?$/.test(word));
  if (!separator && (hasDecimalCommas || !line.includes(','))) return words.filter((word) => !/^[([]/.test(word));
  const fields = line.split(separator ?? ',').map((field) => field.replaceAll('"', '').trim());
  // Tabs may only line the columns up, and spaces may part numbers between them.
  return separator === '\t' && !/[a-z]{2}|^\t+[xyz]/i.test(line) ? words : fields;
}

interface Header {
  names: string[];
  columns: number[];
}

/** Columns with other names, such as an index, are left out. */
function headerOf(fields: string[]): Header | undefined {
  const all = fields.map((field) => {
    const [, axis = '', upper, lower] = COLUMN_NAME.exec(field) ?? [];
    return axis.toLowerCase() + (upper ? 'u' : lower ? 'l' : '');
  });
  const columns = [...all.keys()].filter((column) => all[column] && all.indexOf(all[column]) === column);
  const names = columns.map((column) => all[column]);
  const hasBoth = names.some((name) => name[0] === 'x') && names.some((name) => name[0] !== 'x');
  return hasBoth && fields.length <= names.length + 2 ? { names, columns } : undefined;
}

/** Tells a row with a typing error from a title or a remark. To skip it would change the shape. */
function isDamagedRow(fields: string[], hasHeader: boolean): boolean {
  if (!fields.some((field) => !Number.isNaN(parseNumber(field)))) return false;
  return hasHeader || (fields.length > 1 && fields.every((field) => field === 'error' || LIKE_A_NUMBER.test(field)));
}

const withoutComment = (line: string): string =>
  line
    .replace(SPREADSHEET_ERROR, 'error')
    .replace(/[#!].*/, '')
    .replaceAll('\u2212', '-');

/** A first row that has numbers, but not in the header's columns, shows that the header was only a title. */
const contradicts = (fields: string[], { columns }: Header): boolean =>
  fields.length > 1 && fields.length <= Math.max(...columns) && !fields.map(parseNumber).some(Number.isNaN);

/** A title may come first, and remarks or a camber line last. */
export function readCoordinateTable(text: string, mayHaveHeader = true): CoordinateTable {
  const runs: Run[] = [];
  let header: Header | undefined;
  let unit: string | undefined;
  const widths: number[] = [];
  let run: Run = { rows: [] };
  const endRun = (): void => {
    if (run.rows.length > 0) run = { rows: [] };
  };

  for (const [index, whole] of text.split(/\r\n|\r|\n/).entries()) {
    const line = withoutComment(whole.slice(0, LONGEST_LINE));
    const place = `line ${index + 1}`;
    const all = fieldsOf(line.replace(UNIT_AFTER_NUMBER, ''));
    const filled = all.filter((field) => field !== '');
    if (filled.length === 0) {
      if (!/[#!]/.test(whole)) endRun();
      continue;
    }
    if (runs.length > 0 && /^camber/i.test(filled[0])) break;
    if (header && runs.length === 0 && contradicts(filled, header)) [header, unit] = [undefined, undefined];
    const fields = header?.columns.map((column) => all[column] ?? '') ?? filled;
    const row = fields.map(parseNumber);
    if (row.length > 1 && row.length <= MOST_COLUMNS && !row.some(Number.isNaN)) {
      const fault = row.map((value) => coordinateFault(value)).find((cause) => cause);
      if (fault) throw damagedAt(place, fault);
      // The first row may be of counts, or of a plot's limits.
      const isOdd = widths.length > 1 ? row.length !== widths[1] : widths[0] === 3 && row.length !== 3;
      if (isOdd && row[0] !== NEXT_ELEMENT)
        throw damagedAt(place, `expected ${widths.at(-1)} numbers but found ${row.length}`);
      if (widths.length < 2) widths.push(row.length);
      unit ??= line.match(UNIT_AFTER_NUMBER)?.[0].trim().toLowerCase();
      if (row[0] === NEXT_ELEMENT && row[1] === NEXT_ELEMENT) endRun();
      else if (run.rows.push(row) === 1) runs.push(run);
      continue;
    }

    const fault = damagedAt(place, `expected two numbers but found ${quoted(whole.trim())}`);
    const isApart = runs.length > 0 && run.rows.length === 0;
    const named = runs.length === 0 && mayHaveHeader ? headerOf(all) : undefined;
    if (!named && isDamagedRow(fields, header !== undefined && !isApart)) throw fault;
    header = named ?? header;
    if (header && runs.length === 0) unit ??= UNIT_IN_HEADER.exec(line)?.[0].toLowerCase();
    endRun();
    if (runs.length > 0) run.interruption ??= fault;
  }
  return { names: header?.names, runs, unit };
}
