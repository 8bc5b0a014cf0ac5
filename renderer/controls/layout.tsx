import { ChevronRight, CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useRef } from 'react';
import type { Fact, Tone } from '../../solver/present/layout.ts';
import { inWindowWords } from '../../solver/present/wording.ts';
import { Button } from './Button.tsx';

/** Opens the sections round an element and scrolls to it, whenever `occasion` is something new. */
export function useReveal<Target extends HTMLElement>(occasion: unknown): RefObject<Target | null> {
  const element = useRef<Target>(null);
  useEffect(() => {
    if (!occasion || !element.current) return;
    element.current.closest('details')?.setAttribute('open', '');
    element.current.scrollIntoView({ block: 'nearest' });
  }, [occasion]);
  return element;
}

interface SectionProps {
  title: string;
  open?: boolean;
  /** Each new value brings the section into view. */
  reveal?: unknown;
  children: ReactNode;
}

export function Section({ title, open = true, reveal, children }: SectionProps) {
  return (
    <details ref={useReveal(reveal)} className="section" open={open}>
      <summary>
        {title}
        <ChevronRight />
      </summary>
      <div className="stack">{children}</div>
    </details>
  );
}

export interface Labelled {
  label: string;
  /** One line, shown in the status bar while the control has the pointer or the focus. */
  help: string;
  /** Why the value cannot be used. */
  reason?: string;
  remedies?: Remedy[];
  /** Each new value brings a row that has a reason into view again. */
  attention?: number;
}

/** A label and its control, side by side unless `wide`. */
export function Row({
  label,
  help,
  reason,
  remedies,
  attention,
  wide,
  children,
}: Labelled & { wide?: boolean; children: ReactNode }) {
  return (
    <div
      ref={useReveal(reason && `${reason} ${attention}`)}
      className={wide ? 'row wide' : 'row'}
      data-help={help}
      data-invalid={reason !== undefined}
    >
      <span>{label}</span>
      {children}
      {reason && (
        <p className="reason" role="alert">
          {reason}
        </p>
      )}
      {reason && <Remedies remedies={remedies} />}
    </div>
  );
}

export function Facts({ facts }: { facts: Fact[] }) {
  return (
    <dl className="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

const TONE_ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert };

/** Something that one click does about a message. */
export interface Remedy {
  label: string;
  act(): unknown;
}

export const Remedies = ({ remedies = [] }: { remedies?: Remedy[] }) =>
  remedies.length > 0 && (
    <div className="remedies">
      {remedies.map(({ label, act }) => (
        <Button key={label} label={label} onClick={() => act()} />
      ))}
    </div>
  );

export function Note({ tone = 'info', remedies, children }: { tone?: Tone; remedies?: Remedy[]; children: ReactNode }) {
  const Icon = TONE_ICONS[tone];
  return (
    <div className={`note ${tone}`} role={tone === 'error' ? 'alert' : 'note'}>
      <Icon />
      <div className="grow">
        {children}
        <Remedies remedies={remedies} />
      </div>
    </div>
  );
}

/** The solver's own words for something that does no harm start with “Note:”. */
export const Warnings = ({ warnings }: { warnings: string[] }) =>
  [...new Set(warnings)].map((warning) => (
    <Note key={warning} tone={warning.startsWith('Note:') ? 'info' : 'warning'}>
      {inWindowWords(warning.replace(/^Note: /, ''))}
    </Note>
  ));
