const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** With a decimal point and no marks between the thousands. Undefined if it could be read in two ways. */
function plainly(text: string): string | undefined {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) return undefined;
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) return text.replaceAll(',', '');
  if (/^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})$/.test(text)) return text.replaceAll('.', '').replace(',', '.');
  const unspaced = /^[+-]?\d{1,3}([\s'’]\d{3})+([.,]\d*)?$/.test(text) ? text.replace(/[\s'’]/g, '') : text;
  return unspaced.replace(',', '.');
}

/** A number as people type or paste it. An empty box has neither a value nor a reason. */
export function readNumber(typed: string, unit = ''): { value?: number; reason?: string } {
  const whole = typed.trim();
  if (whole === '') return {};
  const text = (unit && whole.endsWith(unit) ? whole.slice(0, -unit.length) : whole).trim().replace(/[−–]/g, '-');
  const plain = plainly(text);
  if (plain === undefined) {
    const [thousands, decimal] = [text.replace(',', ''), text.replace(',', '.')];
    return { reason: `“${whole}” could be ${thousands} or ${decimal}. Write the one that you mean.` };
  }
  if (PLAIN.test(plain) && Number.isFinite(Number(plain))) return { value: Number(plain) + 0 };
  return { reason: `“${whole}” is not a number${unit && ` in ${unit}`}. Write it like 2.5 or 1e5.` };
}

/** What a box shows of a number. It hides only the round-off of a sum. */
export const textOf = (value: number | undefined, digits = 12): string =>
  value === undefined ? '' : String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
