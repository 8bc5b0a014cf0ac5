export interface Tag {
  /** Without its namespace prefix, as are the attributes' names. */
  name: string;
  attributes: Map<string, string>;
  /** Where it starts. */
  byte: number;
}

const [OPEN, CLOSE] = [60, 62];
const LONGEST_TAG = 16_384;
const ATTRIBUTE = /\s(?:[\w.-]+:)?(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/**
 * The opening and closing tags of a document, the latter as "/name". It reads bytes, since a large model does not fit
 * in one string, and expands no entities.
 */
export function* tagsOf(text: Buffer): Generator<Tag> {
  for (let byte = text.indexOf(OPEN); byte >= 0; ) {
    const isComment = text[byte + 1] === 33 && text[byte + 2] === 45;
    const end = text.indexOf(isComment ? '-->' : CLOSE, byte);
    if (end < 0) return;
    const source = text.toString('utf8', byte, Math.min(end, byte + LONGEST_TAG));
    const name = /^<(\/?)(?:[\w.-]+:)?(\w+)/.exec(source);
    if (name) {
      const attributes = new Map<string, string>();
      for (const match of source.matchAll(ATTRIBUTE)) attributes.set(match[1], match[2] ?? match[3]);
      yield { name: name[1] + name[2], attributes, byte };
    }
    byte = text.indexOf(OPEN, end);
  }
}
