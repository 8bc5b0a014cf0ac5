import { ChevronRight, CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

export function Section({ title, open = true, children }: { title: string; open?: boolean; children: ReactNode }) {
  return (
    <details className="section" open={open}>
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
}

/** A label and its control, side by side unless `wide`. */
export function Row({ label, help, reason, wide, children }: Labelled & { wide?: boolean; children: ReactNode }) {
  return (
    <div className={wide ? 'row wide' : 'row'} data-help={help} data-invalid={reason !== undefined}>
      <span>{label}</span>
      {children}
      {reason && (
        <p className="reason" role="alert">
          {reason}
        </p>
      )}
    </div>
  );
}

export type Fact = [name: string, value: string];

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

export type Tone = keyof typeof TONE_ICONS;

export function Note({ tone = 'info', children }: { tone?: Tone; children: ReactNode }) {
  const Icon = TONE_ICONS[tone];
  return (
    <div className={`note ${tone}`} role={tone === 'error' ? 'alert' : 'note'}>
      <Icon />
      <div className="grow">{children}</div>
    </div>
  );
}

export const Warnings = ({ warnings }: { warnings: string[] }) =>
  [...new Set(warnings)].map((warning) => (
    <Note key={warning} tone="warning">
      {warning}
    </Note>
  ));
