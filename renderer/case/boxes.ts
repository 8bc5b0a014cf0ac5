// What a box shows, and what typing in it does to the case.
import { readNumber, textOf } from '../controls/read-number.ts';
import { valueAtKey } from './json.ts';
import { type Sheet, withChanges, withText, withValue } from './sheet.ts';
import { revise } from './store.ts';

export const numberTextIn = ({ source, texts }: Sheet, key: string): string =>
  texts[key] ?? textOf(valueAtKey(source, key) as number | undefined);

/** Text that is no number stays in the box, and the case keeps its value until that is mended. */
export function typeNumber(
  key: string,
  text: string,
  { unit, rivals }: { unit?: string; rivals?: string[] } = {},
): void {
  const { value, reason } = readNumber(text, unit);
  revise((sheet) => (reason ? withText(sheet, key, text) : withValue(sheet, key, value, rivals)));
}

export interface Vector {
  key: string;
  length: number;
  /** What the components stand at while the case does not give the vector. A vector that it must give has none. */
  shown?: number[];
  /** What an emptied component goes back to, if that is not what is shown. */
  usual?: number[];
  unit?: string;
}

/** The case holds whole vectors, so a component that was not typed is fixed at the value that it shows in grey. */
export function withComponent(sheet: Sheet, vector: Vector, axis: number, value: number | undefined): Sheet {
  const { key, length, shown, usual = shown } = vector;
  const given = valueAtKey(sheet.source, key) as number[] | undefined;
  const axes = Array.from({ length: Math.max(length, given?.length ?? 0) }, (_, each) => each);
  const texts = axes.map((each) => {
    if (each === axis) return value === undefined ? '' : undefined;
    return sheet.texts[`${key}.${each}`] ?? (given?.[each] === undefined ? '' : undefined);
  });
  const fixed = (automatic = 0): number => Number(textOf(automatic, 6));
  const whole = axes.map((each) => {
    if (each === axis) return value ?? fixed(usual?.[each]);
    return given ? (given[each] ?? 0) : fixed(shown?.[each]);
  });
  const isAutomatic = shown !== undefined && texts.every((text) => text === '');
  const changed = withChanges(sheet, { [key]: isAutomatic ? undefined : whole });
  return isAutomatic ? changed : axes.reduce((all, each) => withText(all, `${key}.${each}`, texts[each]), changed);
}

export function typeComponent(vector: Vector, axis: number, text: string): void {
  const { value, reason } = readNumber(text, vector.unit);
  const key = `${vector.key}.${axis}`;
  revise((sheet) => {
    if (reason) return withText(sheet, key, text);
    const isGiven = valueAtKey(sheet.source, vector.key) !== undefined;
    return value === undefined && !isGiven ? withText(sheet, key) : withComponent(sheet, vector, axis, value);
  });
}

/** One pair of numbers a line, as typed or as pasted from a spreadsheet. */
export function readCorners(text: string): { corners?: number[][]; reason?: string } {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const corners = lines.map((line) => {
    const words = line.split(/\s*;\s*|\s*,\s+|\s+,?/);
    return (words.length === 1 ? line.split(',') : words).map((word) => readNumber(word).value ?? Number.NaN);
  });
  const bad = corners.findIndex((corner) => corner.length !== 2 || corner.some(Number.isNaN));
  return bad < 0 ? { corners } : { reason: `“${lines[bad]}” is not a corner. Write two numbers, like 1, 0.25.` };
}

export const cornersTextIn = ({ source, texts }: Sheet, key: string): string =>
  texts[key] ?? (valueAtKey(source, key) as number[][]).map((corner) => corner.join(', ')).join('\n');

export function typeCorners(key: string, text: string): void {
  const { corners } = readCorners(text);
  revise((sheet) => (corners ? withChanges(sheet, { [key]: corners }) : withText(sheet, key, text)));
}

/** Why a box's text cannot go into the case. */
export const reasonAgainst = (key: string, text: string): string | undefined =>
  (key.endsWith('.points') ? readCorners(text) : readNumber(text)).reason;
