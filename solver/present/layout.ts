// The shapes that the command prints, the window shows and the report holds.
import type { Reading } from './band.ts';

export type Fact = [name: string, value: string];

export type Tone = 'info' | 'good' | 'warning' | 'error';

export interface Remark {
  tone: Tone;
  message: string;
}

/** The first cell of a row names it. */
export interface Table {
  headings: string[];
  rows: string[][];
}

/** One of the few figures that a kind of case is about. */
export interface Headline extends Reading {
  label: string;
  unit?: string;
}

export interface Group {
  title: string;
  facts?: Fact[];
  table?: Table;
  note?: string;
  /** The window shows it only after a click. */
  isDetail?: boolean;
}

/** The fact, if there is a value. */
export const factOf = <Value>(name: string, value: Value | undefined, format: (value: Value) => string): Fact[] =>
  value === undefined ? [] : [[name, format(value)]];
