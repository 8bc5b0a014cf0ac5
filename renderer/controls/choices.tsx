import { RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import { type Labelled, Row } from './layout.tsx';

interface ChoiceProps<Value extends string> extends Labelled {
  value: Value | undefined;
  /** Labels, by value. */
  options: Partial<Record<Value, string>>;
  onChange(value: Value): void;
}

export function Select<Value extends string>({ value, options, onChange, ...row }: ChoiceProps<Value>) {
  return (
    <Row {...row}>
      <select
        className="input"
        aria-label={row.label}
        aria-description={row.help}
        value={value}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {Object.keys(options).map((option) => (
          <option key={option} value={option}>
            {options[option as Value]}
          </option>
        ))}
      </select>
    </Row>
  );
}

/** A few choices side by side. With `bare` they say enough by themselves and take the whole width. */
export function Segments<Value extends string>(props: ChoiceProps<Value> & { bare?: boolean }) {
  const { value, options, onChange, bare, ...row } = props;
  const group = (
    <RadioGroup.Root
      className="segments"
      aria-label={row.label}
      aria-description={row.help}
      data-help={row.help}
      value={value ?? ''}
      onValueChange={(option) => onChange(option as Value)}
    >
      {Object.keys(options).map((option) => (
        <RadioGroup.Item key={option} value={option}>
          {options[option as Value]}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
  return bare ? group : <Row {...row}>{group}</Row>;
}

interface ToggleProps extends Labelled {
  value: boolean;
  onChange(value: boolean): void;
  /** Options that show only while it is on. */
  children?: ReactNode;
}

export function Toggle({ label, help, value, onChange, children }: ToggleProps) {
  return (
    <>
      <label className="toggle" data-help={help}>
        {label}
        <input type="checkbox" aria-description={help} checked={value} onChange={() => onChange(!value)} />
      </label>
      {value && children && <div className="nested stack">{children}</div>}
    </>
  );
}

export const labelsOf = <Key extends string>(items: Record<Key, { label: string }>): Record<Key, string> =>
  Object.fromEntries(Object.keys(items).map((key) => [key, items[key as Key].label])) as Record<Key, string>;
