import { useState } from 'react';

interface Props {
  label: string;
  help: string;
  text: string;
  placeholder?: string;
  prefix?: string;
  unit?: string;
  invalid?: boolean;
  onCommit(text: string): void;
}

/** A text box that reports on Enter or on losing the focus, so that half a number is never judged. */
export function Entry({ label, help, text, placeholder, prefix, unit, invalid, onCommit }: Props) {
  const [draft, setDraft] = useState<string>();

  function commit(): void {
    if (draft !== undefined && draft !== text) onCommit(draft);
    setDraft(undefined);
  }

  return (
    <label className="input">
      {prefix && <span>{prefix}</span>}
      <input
        aria-label={label}
        aria-description={unit ? `${help} In ${unit}.` : help}
        aria-invalid={invalid}
        autoComplete="off"
        spellCheck={false}
        data-typing={draft !== undefined}
        value={draft ?? text}
        placeholder={placeholder}
        onChange={(event) => setDraft(event.target.value)}
        onFocus={(event) => event.target.select()}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === 'Enter') commit();
          if (key === 'Escape') setDraft(undefined);
        }}
      />
      {unit && <span>{unit}</span>}
    </label>
  );
}
