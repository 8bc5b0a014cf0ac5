import { Parser } from 'htmlparser2';

export interface Tag {
  /** Without its namespace prefix, as are the attributes' names. */
  name: string;
  attributes: Map<string, string>;
  /** Where it starts. */
  byte: number;
}

/** A large model does not fit in one string. */
const PIECE_BYTES = 2 ** 16;

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);

/**
 * The opening tags of a document, and the closing tags that are written out, as "/name". The parser is a forgiving one,
 * because exporters write names such as "nuts & bolts" without escaping them.
 */
export function* tagsOf(text: Buffer): Generator<Tag> {
  const tags: Tag[] = [];
  let attributes = new Map<string, string>();
  const parser: Parser = new Parser(
    {
      onopentagname() {
        attributes = new Map();
      },
      onattribute(name, value) {
        attributes.set(unprefixed(name), /[^ -~]/.test(value) ? Buffer.from(value, 'latin1').toString() : value);
      },
      onopentag: (name) => void tags.push({ name: unprefixed(name), attributes, byte: parser.startIndex }),
      onclosetag(name, isImplied) {
        if (!isImplied) tags.push({ name: `/${unprefixed(name)}`, attributes: new Map(), byte: parser.startIndex });
      },
    },
    { xmlMode: true },
  );
  for (let start = 0; start < text.length; start += PIECE_BYTES) {
    parser.write(text.toString('latin1', start, start + PIECE_BYTES));
    yield* tags.splice(0);
  }
}
