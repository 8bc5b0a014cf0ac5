import type { InputError } from '../../case/input-error.ts';
import type { Vec3 } from '../../case/vector.ts';
import { damagedAt } from './contents.ts';
import { MAX_COORDINATE } from './limits.ts';

const [TAB, LINE_FEED, RETURN, END_OF_DOS_FILE, SPACE] = [9, 10, 13, 26, 32];
const SNIFFED_BYTES = 512;
const LONGEST_WORD = 200;

const isTextual = (code: number): boolean =>
  code >= SPACE || (code >= TAB && code <= RETURN) || code === END_OF_DOS_FILE;

/** The file as one byte a character, less any byte-order mark; or undefined if it is not text. */
export function asText(bytes: Buffer): Buffer | undefined {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (bytes.subarray(0, SNIFFED_BYTES).every(isTextual)) return bytes.subarray(hasMark ? 3 : 0);
  // UTF-16, either way round, and with or without its mark. Keywords and numbers are all ASCII.
  for (const low of [0, 1]) {
    const unitAt = (index: number): number => bytes[2 * index + low] + 256 * bytes[2 * index + 1 - low];
    const length = bytes.length >> 1;
    const head = Array.from({ length: Math.min(length, SNIFFED_BYTES) }, (_, index) => unitAt(index));
    if (!head.every(isTextual) || head.filter((unit) => unit < 128).length <= 0.6 * head.length) continue;
    const start = head[0] === 0xfeff ? 1 : 0;
    const text = Buffer.alloc(length - start);
    for (let index = start; index < length; index++) text[index - start] = Math.min(unitAt(index), 255);
    return text;
  }
  return undefined;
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

export const quoted = (word: string): string => `"${word.slice(0, 30).replace(/[^ -~]/g, '?')}"`;

/** Why this value cannot be a coordinate, if it cannot. */
export function coordinateFault(value: number, word?: string): string | undefined {
  if (Math.abs(value) <= MAX_COORDINATE) return undefined;
  const shown = word === undefined ? String(value) : quoted(word);
  return `a coordinate is ${shown}, which is ${Number.isNaN(value) ? 'not a number' : 'too large'}`;
}

/** Reads words from bytes, since a large file does not fit in one string. */
export class Words {
  line = 1;
  private at = 0;
  private readonly text: Buffer;

  constructor(text: Buffer) {
    this.text = text;
  }

  /** The next word in lower case, or '' at the end of the file. */
  next(): string {
    for (; this.at < this.text.length && this.text[this.at] <= SPACE; this.at++) {
      const code = this.text[this.at];
      if (code === LINE_FEED || (code === RETURN && this.text[this.at + 1] !== LINE_FEED)) this.line++;
    }
    let word = '';
    for (; this.text[this.at] > SPACE; this.at++) {
      const code = this.text[this.at];
      if (word.length <= LONGEST_WORD) word += String.fromCharCode(code >= 65 && code <= 90 ? code + 32 : code);
    }
    return word;
  }

  /** The next word, or '' at the end of the line. */
  nextOnLine(): string {
    for (; this.text[this.at] <= SPACE; this.at++) {
      if (this.text[this.at] === LINE_FEED || this.text[this.at] === RETURN) return '';
    }
    return this.next();
  }

  skipLine(): void {
    while (this.at < this.text.length && this.text[this.at] !== LINE_FEED && this.text[this.at] !== RETURN) this.at++;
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
    return damagedAt(`line ${this.line}`, this.at >= this.text.length ? `the file is truncated, and ${cause}` : cause);
  }
}
