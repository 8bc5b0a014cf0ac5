import { useState } from 'react';
import { Entry } from './Entry.tsx';
import { type Labelled, Row } from './layout.tsx';
import { useTypo } from './typos.ts';

const textOf = (value: number | undefined, digits: number): string =>
  value === undefined ? '' : String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));

/** Undefined for an empty box, and NaN for anything but a decimal number. */
export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replaceAll('−', '-');
  if (plain === '') return undefined;
  const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain));
  return isNumber ? Number(plain) : Number.NaN;
}

interface BoxesProps extends Labelled {
  unit?: string;
  values: (number | undefined)[];
  /** What an empty box stands for. */
  defaults?: (number | undefined)[];
  /** With a prefix for each, the boxes are a vector's components. */
  prefixes?: string[];
  /** What an empty box with no default says. */
  blank?: string;
  onChange(index: number, value: number | undefined): void;
}

function NumberBoxes({ unit, values, defaults = [], prefixes, blank, onChange, ...row }: BoxesProps) {
  const [typo, setTypo] = useState<{ index: number; text: string; instead: number | undefined }>();
  // A typo is forgotten when the value changes under it, as by Undo.
  const standing = typo && values[typo.index] === typo.instead ? typo : undefined;
  const typoReason = standing && `“${standing.text}” is not a number. Write ${row.label} like 2.5 or 1e5.`;
  useTypo(typoReason);

  function commit(index: number, text: string): void {
    const value = parseNumber(text);
    setTypo(Number.isNaN(value) ? { index, text, instead: values[index] } : undefined);
    if (!Number.isNaN(value)) onChange(index, value);
  }

  const reason = typoReason ?? row.reason;
  const label = prefixes && unit ? `${row.label} (${unit})` : row.label;
  return (
    <Row label={label} help={row.help} reason={reason} wide={values.length > 2}>
      <div className="inputs">
        {(prefixes ?? ['']).map((prefix, index) => (
          <Entry
            key={prefix}
            label={`${row.label} ${prefix}`.trim()}
            help={row.help}
            prefix={prefix}
            unit={prefixes ? undefined : unit}
            text={standing?.index === index ? standing.text : textOf(values[index], prefixes ? 6 : 9)}
            placeholder={textOf(defaults[index], prefixes ? 4 : 5) || blank}
            invalid={reason !== undefined}
            onCommit={(text) => commit(index, text)}
          />
        ))}
      </div>
    </Row>
  );
}

export interface NumberProps extends Labelled {
  unit?: string;
  value: number | undefined;
  /** What an empty box stands for. */
  auto?: number;
  blank?: string;
  /** A value outside these is brought to the nearer. */
  within?: [number, number];
  onChange(value: number | undefined): void;
}

export function NumberField({
  value,
  auto,
  within: [least, most] = [-Infinity, Infinity],
  onChange,
  ...rest
}: NumberProps) {
  return (
    <NumberBoxes
      {...rest}
      values={[value]}
      defaults={[auto]}
      onChange={(_, next) => onChange(next === undefined ? next : Math.max(least, Math.min(most, next)))}
    />
  );
}

export interface VectorProps extends Labelled {
  unit?: string;
  length: number;
  value: number[] | undefined;
  auto?: number[];
  onChange(value: number[] | undefined): void;
}

/** Typing one component fixes the others at what they show; emptying one gives the whole vector its default. */
export function VectorField({ length, value, auto, onChange, ...rest }: VectorProps) {
  const prefixes = ['x', 'y', 'z'].slice(0, length);
  const values = prefixes.map((_, axis) => value && (value[axis] ?? 0));

  function change(changed: number, next: number | undefined): void {
    const whole = values.map((old, axis) => (axis === changed ? (next ?? 0) : (old ?? auto?.[axis] ?? 0)));
    onChange(next === undefined && auto ? undefined : whole);
  }

  return <NumberBoxes {...rest} prefixes={prefixes} values={values} defaults={auto} onChange={change} />;
}
