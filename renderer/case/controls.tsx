// Controls that are bound to a key of the case, and marked when that key is at fault.
import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { Select, Toggle } from '../controls/choices.tsx';
import { Entry } from '../controls/Entry.tsx';
import { type Labelled, Row } from '../controls/layout.tsx';
import { NumberField, type NumberProps, VectorField, type VectorProps } from '../controls/numbers.tsx';
import { useDimension, useReason } from './inspection.ts';
import { valueAtKey } from './json.ts';
import { edit, useDocument } from './store.ts';

type Bound<Props> = Omit<Props, 'value' | 'onChange' | 'reason' | 'length'> & { at: string };

/** `clears` are the keys that cannot stand beside this one. */
function useKey<Value>(key: string, clears: string[] = []) {
  const value = useDocument(({ source }) => valueAtKey(source, key)) as Value | undefined;
  const onChange = (next: Value | undefined): void =>
    edit({ [key]: next, ...Object.fromEntries(next === undefined ? [] : clears.map((other) => [other, undefined])) });
  return { value, reason: useReason(key), onChange };
}

export function CaseNumber({ at, clears, ...rest }: Bound<NumberProps> & { clears?: string[] }) {
  return <NumberField {...rest} {...useKey<number>(at, clears)} />;
}

/** By default it has as many components as the case has dimensions. */
export function CaseVector({ at, length, ...rest }: Bound<VectorProps> & { length?: number }) {
  const dimension = useDimension();
  return <VectorField {...rest} length={length ?? dimension} {...useKey<number[]>(at)} />;
}

export function CaseText({ at, placeholder, label, help }: Bound<Labelled> & { placeholder?: string }) {
  const { value = '', reason, onChange } = useKey<string>(at);
  return (
    <Row {...{ label, help, reason }}>
      <Entry
        {...{ label, help, placeholder }}
        text={value}
        invalid={Boolean(reason)}
        onCommit={(text) => onChange(text || undefined)}
      />
    </Row>
  );
}

export function CaseSelect({
  at,
  auto,
  clears,
  ...rest
}: Bound<Labelled> & { auto?: string; clears?: string[]; options: Record<string, string> }) {
  const { value = auto, ...binding } = useKey<string>(at, clears);
  return <Select {...rest} {...binding} value={value} />;
}

export function CaseToggle({ at, auto = false, ...rest }: Bound<Labelled> & { auto?: boolean; children?: ReactNode }) {
  const { value = auto, onChange } = useKey<boolean>(at);
  return <Toggle {...rest} value={value} onChange={onChange} />;
}

interface ListProps {
  at: string;
  noun: string;
  help: string;
  /** A new item; without it, none can be added. */
  create?: (count: number) => unknown;
  children(key: string, index: number): ReactNode;
}

/** A card for each item of a list in the case, and a button that adds one. */
export function CaseList({ at, noun, help, create, children }: ListProps) {
  const { value: items = [], onChange } = useKey<unknown[]>(at);
  const keys = items.map((_, index) => `${at}.${index}`);
  return (
    <>
      {keys.map((key, index) => (
        <fieldset key={key} className="card stack" aria-label={`${noun} ${index + 1}`}>
          <div className="inputs">
            <b className="grow">{`${noun} ${index + 1}`}</b>
            <Button kind="icon" icon={Trash2} label="Remove" onClick={() => edit({ [key]: undefined })} />
          </div>
          {children(key, index)}
        </fieldset>
      ))}
      <Button
        icon={Plus}
        label={`Add a ${noun.toLowerCase()}`}
        help={help}
        disabled={!create}
        onClick={() => onChange([...items, create?.(items.length)])}
      />
    </>
  );
}

/** A point for the case file: as many components as it has dimensions, and no more digits than mean something. */
export const tidy = (point: number[], dimension: number): number[] =>
  point.slice(0, dimension).map((value) => Number(value.toPrecision(4)) + 0);
