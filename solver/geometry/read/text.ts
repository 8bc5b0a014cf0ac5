import type { InputError } from '../../base/input-error.ts';
import type { Vec3 } from '../../base/vector.ts';
import { damagedAt } from './contents.ts';
import { MAX_COORDINATE } from './limits.ts';

const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];
const SNIFFED_BYTES = 512;
const LONGEST_WORD = 200;

const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be'] as const;
type Encoding = (typeof ENCODINGS)[number];

// biome-ignore lint/suspicious/noControlCharactersInRegex: all but white space, and the mark that ends a DOS file
const CONTROL = /[\0-\x08\x0e-\x19\x1b-\x1f]/;

/** How a file that starts with these bytes is encoded; undefined if it is not text. Keywords and numbers are ASCII. */
export const encodingOf = (bytes: Buffer): Encoding | undefined =>
  ENCODINGS.find((encoding) => {
    const head = new TextDecoder(encoding).decode(bytes.subarray(0, SNIFFED_BYTES), { stream: true });
    return !CONTROL.test(head) && (encoding === 'utf-8' || head.replace(/[^\t-~]/g, '').length > 0.6 * head.length);
  });

/** Text as UTF-8 with no byte-order mark. A file of single bytes is passed on as it is, which keeps its columns. */
export function* narrowed(pieces: Iterable<Buffer>, encoding: Encoding): Generator<Buffer, undefined> {
  const decoder = new TextDecoder(encoding);
  let isFirst = true;
  for (const piece of pieces) {
    if (encoding !== 'utf-8') yield Buffer.from(decoder.decode(piece, { stream: true }));
    else yield piece.subarray(isFirst && piece.toString('utf8', 0, 3) === '\ufeff' ? 3 : 0);
    isFirst = false;
  }
}

/** The same for a whole file; undefined if it is not text. */
export function asText(bytes: Buffer): Buffer | undefined {
  const encoding = encodingOf(bytes);
  return encoding && narrowed([bytes], encoding).next().value;
}

const DECIMAL = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:[ed]([+-]?\d+)|([+-]\d{3}))?,?$/i;

/** Also takes decimal commas and Fortran's exponents (1.5D+02, 1.5-100). NaN for anything else. */
export function parseNumber(word: string): number {
  const plain = Number(word);
  // `Number` would also take "", "0x10", "0b1" and "0o7".
  if (!Number.isNaN(plain) && word.length > 0 && !(word[1] > '9' && word[0] === '0')) return plain;
  const match = word.length <= LONGEST_WORD ? DECIMAL.exec(word) : null;
  return match ? Number(`${match[1].replace(',', '.')}e${match[2] ?? match[3] ?? 0}`) : Number.NaN;
}

/** `Words` gives a letter for each byte. */
export const nameFrom = (words: string[]): string => Buffer.from(words.join(' '), 'latin1').toString();

export const quoted = (word: string): string => `"${word.slice(0, 30).replace(/[^ -~]/g, '?')}"`;

/** Why this value cannot be a coordinate, if it cannot. */
export function coordinateFault(value: number, word?: string): string | undefined {
  if (Math.abs(value) <= MAX_COORDINATE) return undefined;
  const shown = word === undefined ? String(value) : quoted(word);
  return `a coordinate is ${shown}, which is ${Number.isNaN(value) ? 'not a number' : 'too large'}`;
}

/** Reads words from text that comes in pieces, since a large file fits in neither one string nor one buffer. */
export class Words {
  line = 1;
  private at = 0;
  private piece: Buffer = Buffer.alloc(0);
  private readonly pieces: Iterator<Buffer, unknown>;

  constructor(pieces: Iterable<Buffer>) {
    this.pieces = pieces[Symbol.iterator]();
  }

  /** The next character, or NaN at the end of the file. */
  private peek(): number {
    while (this.at === this.piece.length) {
      const next = this.pieces.next();
      if (next.done) return Number.NaN;
      [this.piece, this.at] = [next.value, 0];
    }
    return this.piece[this.at];
  }

  /** The next word in lower case, or '' at the end of the file. */
  next(): string {
    let code = this.peek();
    for (let before = 0; code <= SPACE; this.at++, before = code, code = this.peek()) {
      if (code === RETURN || (code === LINE_FEED && before !== RETURN)) this.line++;
    }
    let word = '';
    for (; code > SPACE; this.at++, code = this.peek()) {
      if (word.length <= LONGEST_WORD) word += String.fromCharCode(code >= 65 && code <= 90 ? code + 32 : code);
    }
    return word;
  }

  /** The next word, or '' at the end of the line. */
  nextOnLine(): string {
    for (; this.peek() <= SPACE; this.at++) if (this.isAtLineEnd()) return '';
    return this.next();
  }

  skipLine(): void {
    while (!this.isAtLineEnd()) this.at++;
  }

  private isAtLineEnd(): boolean {
    const code = this.peek();
    return code === LINE_FEED || code === RETURN || Number.isNaN(code);
  }

  /** Three coordinates, each taken from `nextWord`. */
  point(nextWord: () => string): Vec3 {
    const coordinate = (): number => {
      const word = nextWord();
      const value = parseNumber(word);
      const fault = word ? coordinateFault(value, word) : 'a vertex has fewer than three coordinates';
      if (fault) throw this.fault(fault);
      return value;
    };
    return [coordinate(), coordinate(), coordinate()];
  }

  /** A fault in the very last word is most likely where the file was cut off. */
  fault(cause: string): InputError {
    return damagedAt(`line ${this.line}`, Number.isNaN(this.peek()) ? `the file is truncated, and ${cause}` : cause);
  }
}
