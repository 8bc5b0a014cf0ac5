// What the presenter gives, on screen.
import { Fragment } from 'react';
import type { Group, Headline, Table } from '../../solver/present/layout.ts';
import { Facts, Section } from './layout.tsx';

/** A band goes on a line of its own. */
export function Cell({ text }: { text: string }) {
  const [, value = text, band] = /^(.*) \((.* to .*)\)$/.exec(text) ?? [];
  return (
    <td>
      {value} {band && <small className="muted">{band}</small>}
    </td>
  );
}

/** A point's name, such as “Mach 2, α 4°”, breaks only at its commas. */
export function RowName({ name }: { name: string }) {
  const parts = name.split(/(?<=,) /);
  if (parts.length === 1) return name;
  return parts.map((part, n) => (
    <Fragment key={part}>
      {n > 0 && ' '}
      <span className="unbroken">{part}</span>
    </Fragment>
  ));
}

export function FigureTable({ label, table: { headings, rows } }: { label: string; table: Table }) {
  return (
    <table className="figures" aria-label={label}>
      <thead>
        <tr>{headings.map((name, column) => (name ? <th key={String(column)}>{name}</th> : <td key="corner" />))}</tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells]) => (
          <tr key={name}>
            <th scope="row">
              <RowName name={name} />
            </th>
            {cells.map((cell, column) => (
              <Cell key={String(column)} text={cell} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The first is set large, and the rest side by side. */
export const Headlines = ({ headlines }: { headlines: Headline[] }) => (
  <dl
    className="headlines"
    data-help="Figures with no unit are coefficients. The band of the total drag holds all known errors, and that of the lift only the mesh’s."
  >
    {headlines.map(({ label, value, unit, band }) => (
      <div key={label}>
        <dt>{label}</dt>
        <dd>
          <b>{value}</b> {unit} {band && <span className="muted">{band}</span>}
        </dd>
      </div>
    ))}
  </dl>
);

export const GroupSection = ({ group: { title, facts, table, note, isDetail } }: { group: Group }) => (
  <Section title={title} open={!isDetail}>
    {facts && <Facts facts={facts} />}
    {table && <FigureTable label={title} table={table} />}
    {note && <p className="muted">{note}</p>}
  </Section>
);
