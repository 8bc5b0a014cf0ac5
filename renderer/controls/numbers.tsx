import { useState } from 'react';
import { Entry } from './Entry.tsx';
import { type Labelled, Row } from './layout.tsx';
import { readNumber, textOf } from './read-number.ts';

interface BoxesProps extends Labelled {
  unit?: string;
  /** One for a number, or one for each component of a vector. */
  texts: string[];
  isVector?: boolean;
  /** What an empty box stands for. */
  defaults?: (number | undefined)[];
  /** What an empty box with no default says. */
  blank?: string;
  onCommit(index: number, text: string): void;
}

export function NumberBoxes({ unit, texts, isVector, defaults = [], blank, onCommit, ...row }: BoxesProps) {
  const prefixes = isVector ? [...'xyz'].slice(0, texts.length) : [''];
  return (
    <Row {...row} label={isVector && unit ? `${row.label} (${unit})` : row.label} wide={texts.length > 2}>
      <div className="inputs">
        {prefixes.map((prefix, index) => (
          <Entry
            key={prefix}
            label={`${row.label} ${prefix}`.trim()}
            help={row.help}
            prefix={prefix}
            unit={isVector ? undefined : unit}
            text={texts[index]}
            placeholder={textOf(defaults[index], isVector ? 4 : 5) || blank}
            invalid={row.reason !== undefined}
            onCommit={(text) => onCommit(index, text)}
          />
        ))}
      </div>
    </Row>
  );
}

interface ViewBoxesProps extends Omit<BoxesProps, 'texts' | 'onCommit'> {
  values: (number | undefined)[];
  onChange(index: number, value: number | undefined): void;
}

/** For how a result is looked at. Text that is no number stays, with the reason, until the value changes under it. */
function ViewBoxes({ values, onChange, ...rest }: ViewBoxesProps) {
  const [typo, setTypo] = useState<{ index: number; text: string; reason: string; instead?: number }>();
  const standing = typo && values[typo.index] === typo.instead ? typo : undefined;

  function commit(index: number, text: string): void {
    const { value, reason } = readNumber(text, rest.unit);
    setTypo(reason ? { index, text, reason, instead: values[index] } : undefined);
    if (!reason) onChange(index, value);
  }

  const texts = values.map((value, index) => (standing?.index === index ? standing.text : textOf(value, 6)));
  return <NumberBoxes {...rest} texts={texts} reason={standing?.reason ?? rest.reason} onCommit={commit} />;
}

interface NumberProps extends Labelled {
  unit?: string;
  value: number | undefined;
  /** What an empty box stands for. */
  auto?: number;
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
  const change = (_: number, next?: number): void =>
    onChange(next === undefined ? next : Math.max(least, Math.min(most, next)));
  return <ViewBoxes {...rest} values={[value]} defaults={[auto]} onChange={change} />;
}

interface VectorProps extends Labelled {
  unit?: string;
  length: number;
  value: (number | undefined)[] | undefined;
  auto?: number[];
  onChange(value: (number | undefined)[]): void;
}

export function VectorField({ length, value = [], auto, onChange, ...rest }: VectorProps) {
  const values = Array.from({ length }, (_, axis) => value[axis]);
  return (
    <ViewBoxes
      {...rest}
      isVector
      values={values}
      defaults={auto}
      onChange={(axis, next) => onChange(values.with(axis, next))}
    />
  );
}
