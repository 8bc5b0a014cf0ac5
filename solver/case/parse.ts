import { type ParseError, parse, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../base/input-error.ts';
import { describeIssue } from './problems.ts';
import { type Case, caseSchema, MAX_BODIES } from './schema.ts';

const CASE_VERSION = 1;
const BYTE_ORDER_MARK = /^\uFEFF/;

/** UTF-8, or the UTF-16 that some Windows tools write. A code page would only be a guess, and is refused. */
export function decodeCase(bytes: Uint8Array): string {
  const isBigEndian = bytes[0] === 0xfe || (bytes[0] === 0 && bytes[1] !== 0);
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const text = new TextDecoder(isBigEndian ? 'utf-16be' : isLittleEndian ? 'utf-16le' : 'utf-8').decode(bytes);
  const fault = text.search(/[\0\uFFFD]/);
  if (fault < 0) return text;
  const line = text.slice(0, fault).split('\n').length;
  throw new InputError(`The case has bytes on line ${line} that are not text. Check the file, and save it as UTF-8.`);
}

/** Reads a case file's text: JSON, with comments, trailing commas and a byte-order mark allowed. */
export function parseCase(text: string): Case {
  const json = text.replace(BYTE_ORDER_MARK, '');
  if (json.trim() === '') throw new InputError('The case is empty. It needs at least "version": 1 and a "flow".');
  refuseLoneBackslashes(json);
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(json, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError('The text is nested too deeply to be a case. Check that this is the right file.');
  }
  if (errors.length > 0) throw syntaxError(json, errors[0]);
  refuseRepeatedKeys(json);
  return checkCase(value);
}

/** In JSON a backslash starts an escape, so a Windows path would be refused, or would silently gain a tab. */
function refuseLoneBackslashes(json: string): void {
  for (const { 1: path, index } of json.matchAll(/"file"\s*:\s*"([^"\r\n]*)"/g)) {
    if (!path.replace(/\\(\\|\/|u[\da-f]{4}|$)/gi, '').includes('\\')) continue;
    const line = json.slice(0, index).split('\n').length;
    throw new InputError(
      `The path on line ${line} has a single backslash, which JSON does not allow. ` +
        `Write it with forward slashes: "${path.replace(/\\+/g, '/')}".`,
    );
  }
}

/** JSON would keep the last and drop the first without a word. */
function refuseRepeatedKeys(json: string): void {
  const seen = new Set<string>();
  visit(json, {
    onObjectProperty: (name, _offset, _length, line, _column, path) => {
      const key = [...path(), name].join('.');
      if (seen.has(key)) throw new InputError(`"${key}" is given a second time on line ${line + 1}. Remove one.`, key);
      seen.add(key);
    },
  });
}

/** Throws the first of `caseProblems`. */
export function checkCase(value: unknown): Case {
  const [problem] = caseProblems(value);
  if (problem) throw problem;
  return caseSchema.parse(value);
}

/** Every key that is wrong by itself. Keys that contradict each other are found by `resolveCase`. */
export function caseProblems(value: unknown): InputError[] {
  const version = typeof value === 'object' && value !== null && 'version' in value ? value.version : undefined;
  if (typeof version === 'number' && version > CASE_VERSION) {
    const cause = `The case has version ${version}, and this Kerf reads version ${CASE_VERSION}.`;
    return [new InputError(`${cause} Update Kerf to open it.`, 'version')];
  }
  const bodies = typeof value === 'object' && value !== null && 'bodies' in value ? value.bodies : undefined;
  if (Array.isArray(bodies) && bodies.length > MAX_BODIES) {
    const cause = `The case has ${bodies.length} bodies, and the limit is ${MAX_BODIES}.`;
    return [new InputError(`${cause} Export them together, as one STL file.`, 'bodies')];
  }
  const issues = caseSchema.safeParse(value).error?.issues ?? [];
  // A misspelt key also leaves the right one missing, and the misspelling is the cause.
  const unknownKeys = issues.filter((issue) => issue.code === 'unrecognized_keys');
  const others = issues.filter((issue) => issue.code !== 'unrecognized_keys');
  return [...unknownKeys, ...others].map((issue) => describeIssue(issue, value));
}

function syntaxError(json: string, { error, offset, length }: ParseError): InputError {
  const lines = json.slice(0, offset).split('\n');
  const column = lines[lines.length - 1].length + 1;
  const found = json.slice(offset, offset + Math.min(length, 30)).trim();
  const cause = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return new InputError(
    `The case is not valid JSON: ${cause} at line ${lines.length}, column ${column}${found && ` (${found})`}. ` +
      'Check the commas, quotes and brackets there.',
  );
}
