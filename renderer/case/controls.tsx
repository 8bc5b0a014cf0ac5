// Controls that are bound to a key of the case. They take their labels from the key, and are marked when it is at fault.
import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { infoOf } from '../../solver/present/keys.ts';
import { Button } from '../controls/Button.tsx';
import { Select, Toggle } from '../controls/choices.tsx';
import { Entry } from '../controls/Entry.tsx';
import { Note, Row, useReveal } from '../controls/layout.tsx';
import { NumberBoxes } from '../controls/numbers.tsx';
import { cornersTextIn, numberTextIn, typeComponent, typeCorners, typeNumber } from './boxes.ts';
import { useDimension, useInspection } from './inspection.ts';
import { valueAtKey } from './json.ts';
import { useFault } from './problems.ts';
import { withValue } from './sheet.ts';
import { edit, revise, useDocument } from './store.ts';

interface Bound {
  at: string;
  help: string;
  /** In place of the key's own. */
  label?: string;
  unit?: string;
}

const useValue = <Value,>(key: string) => useDocument(({ source }) => valueAtKey(source, key)) as Value | undefined;

function useRow({ at, help, label = infoOf(at).label }: Bound) {
  return { label, help, ...useFault(at) };
}

/** `clears` are the keys that cannot stand beside this one. They come back when it is emptied. */
export function CaseNumber(props: Bound & { auto?: number; blank?: string; clears?: string[] }) {
  const { at, auto, blank, clears, unit = infoOf(at).unit } = props;
  const text = useDocument((sheet) => numberTextIn(sheet, at));
  return (
    <NumberBoxes
      {...useRow(props)}
      {...{ unit, blank }}
      texts={[text]}
      defaults={[auto]}
      onCommit={(_, typed) => typeNumber(at, typed, { unit, rivals: clears })}
    />
  );
}

/** By default it has as many components as the case has dimensions. With `only`, it is one box, for that component. */
export function CaseVector(props: Bound & { auto?: number[]; length?: number; only?: number }) {
  const dimension = useDimension();
  const { at, auto, only, length = dimension, unit = infoOf(at).unit } = props;
  const sheet = useDocument();
  const usual = useInspection((inspection) => inspection.usual[at]);
  const given = useValue<number[]>(at);
  const axes = only === undefined ? Array.from({ length }, (_, axis) => axis) : [only];
  return (
    <NumberBoxes
      {...useRow(props)}
      unit={unit}
      isVector={only === undefined}
      texts={axes.map((axis) => numberTextIn(sheet, `${at}.${axis}`))}
      defaults={axes.map((axis) => (given ? (given[axis] ?? 0) : auto?.[axis]))}
      onCommit={(index, typed) => typeComponent({ key: at, length, shown: auto, usual, unit }, axes[index], typed)}
    />
  );
}

export function CaseCorners(props: Bound) {
  const { at, unit } = props;
  const [typing, setTyping] = useState<string>();
  const text = useDocument((sheet) => cornersTextIn(sheet, at));
  const row = useRow(props);

  function commit(): void {
    if (typing !== undefined) typeCorners(at, typing);
    setTyping(undefined);
  }

  return (
    <Row {...row} wide label={`${row.label} (${unit})`}>
      <textarea
        className="input"
        aria-label={row.label}
        data-typing={typing !== undefined}
        value={typing ?? text}
        onChange={(event) => setTyping(event.target.value)}
        onBlur={commit}
      />
    </Row>
  );
}

export function CaseText(props: Bound & { placeholder?: string }) {
  const { at, placeholder, help } = props;
  const row = useRow(props);
  return (
    <Row {...row}>
      <Entry
        {...{ help, placeholder }}
        label={row.label}
        text={useValue<string>(at) ?? ''}
        invalid={row.reason !== undefined}
        onCommit={(text) => edit({ [at]: text || undefined })}
      />
    </Row>
  );
}

/** With `clears`, `auto` is the choice that those keys belong to, and choosing it brings them back. */
export function CaseSelect(
  props: Bound & { auto?: string | number; clears?: string[]; options?: Record<string, string> },
) {
  const { at, auto, clears, options = infoOf(at).options ?? {} } = props;
  const value = useValue<string | number>(at) ?? auto;

  function choose(option: string): void {
    const chosen = typeof auto === 'number' ? Number(option) : option;
    revise((sheet) => withValue(sheet, at, clears && chosen === auto ? undefined : chosen, clears));
  }

  return <Select {...useRow(props)} options={options} value={value?.toString()} onChange={choose} />;
}

export function CaseToggle(props: Bound & { auto?: boolean; children?: ReactNode }) {
  const { at, help, auto = false, children, label = infoOf(at).label } = props;
  return (
    <>
      <Toggle {...{ label, help }} value={useValue<boolean>(at) ?? auto} onChange={(value) => edit({ [at]: value })}>
        {children}
      </Toggle>
      <CaseFault at={at} />
    </>
  );
}

/** What is wrong with a whole item or choice, which has no one box to stand beside. */
export function CaseFault({ at, alsoAt = [] }: { at: string; alsoAt?: string[] }) {
  const { reason, remedies, attention } = useFault(at, (key) => key === at || alsoAt.includes(key));
  const element = useReveal<HTMLDivElement>(reason && `${reason} ${attention}`);
  if (!reason) return null;
  return (
    <div ref={element}>
      <Note tone="error" remedies={remedies}>
        {reason}
      </Note>
    </div>
  );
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
  const items = useValue<unknown[]>(at) ?? [];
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
          <CaseFault at={key} />
        </fieldset>
      ))}
      <Button
        icon={Plus}
        label={`Add a ${noun.toLowerCase()}`}
        help={help}
        disabled={!create}
        onClick={() => edit({ [at]: [...items, create?.(items.length)] })}
      />
    </>
  );
}
