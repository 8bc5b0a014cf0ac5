import { z } from 'zod';
import { InputError } from '../base/input-error.ts';
import { caseSchema } from './schema.ts';
import { closestWord } from './spelling.ts';

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'a set of keys in { }',
  record: 'a set of keys in { }',
};

/** One of the schema's complaints about the case `root`, in the user's words. */
export function describeIssue(issue: Issue, root: unknown): InputError {
  if (issue.code === 'unrecognized_keys') return unknownKey(issue.keys[0], issue.path, root);
  const key = issue.path.join('.');
  const subject = key === '' ? 'The case' : `"${key}"`;
  const found = issue.path.reduce(childOf, root);
  const choices = choicesOf(issue, root);
  const wanted = choices ? listOf(choices) : requirementOf(issue);
  if (found === undefined) return new InputError(`${subject} is missing. Add it, as ${wanted}.`, key);
  const words = choices?.filter((choice) => typeof choice === 'string') ?? [];
  const guess = typeof found === 'string' ? closestWord(found, words) : undefined;
  const remedy = guess ? `Did you mean "${guess}"?` : `It must be ${wanted}.`;
  return new InputError(`${subject} cannot be ${shown(found)}. ${remedy}`, key);
}

function unknownKey(name: string, path: Path, root: unknown): InputError {
  const key = [...path, name].join('.');
  const known = keysOf(schemaAt(path, root));
  const guess = closestWord(name, known);
  const remedy = guess ? `Did you mean "${guess}"?` : `Remove it, or use one of: ${known.join(', ')}.`;
  return new InputError(`The key ${shown(key)} is unknown. ${remedy}`, key);
}

function choicesOf(issue: Issue, root: unknown): unknown[] | undefined {
  if (issue.code === 'invalid_value') return issue.values;
  if (issue.code !== 'invalid_union') return undefined;
  const union = schemaAt(issue.path.slice(0, -1), root);
  return union instanceof z.ZodUnion ? union.options.map(typeOf) : undefined;
}

function requirementOf(issue: Issue): string {
  switch (issue.code) {
    case 'invalid_type':
      return KINDS[issue.expected] ?? issue.expected;
    case 'too_small':
      if (issue.origin === 'string') return 'text that is not empty';
      if (issue.origin === 'array') return `a list of ${issue.minimum} or more`;
      if (issue.inclusive) return `at least ${issue.minimum}`;
      return issue.minimum === 0 ? 'positive (greater than 0)' : `greater than ${issue.minimum}`;
    case 'too_big':
      return issue.origin === 'array' ? `a list of ${issue.maximum} or fewer` : `at most ${issue.maximum}`;
    case 'invalid_format':
      return 'four digits in quotes, such as "0012"';
    default:
      return `valid (${issue.message})`;
  }
}

/** The schema of the value at `path`. Each union on the way is narrowed by the `type` that the case gives. */
function schemaAt(path: Path, root: unknown): unknown {
  let schema: unknown = caseSchema;
  let value = root;
  for (const step of path) {
    value = childOf(value, step);
    if (schema instanceof z.ZodArray) schema = schema.element;
    else if (schema instanceof z.ZodObject) schema = schema.shape[String(step)];
    if (schema instanceof z.ZodOptional) schema = schema.unwrap();
    const type = childOf(value, 'type');
    if (schema instanceof z.ZodUnion) schema = schema.options.find((option) => typeOf(option) === type) ?? schema;
  }
  return schema;
}

function keysOf(schema: unknown): string[] {
  if (schema instanceof z.ZodObject) return Object.keys(schema.shape);
  if (schema instanceof z.ZodRecord && schema.keyType instanceof z.ZodEnum) return schema.keyType.options.map(String);
  return [];
}

const typeOf = (option: unknown): unknown => (option instanceof z.ZodObject ? option.shape.type.value : undefined);

const childOf = (value: unknown, step: PropertyKey): unknown =>
  typeof value === 'object' && value !== null ? Reflect.get(value, step) : undefined;

const listOf = (choices: unknown[]): string =>
  choices.length === 1 ? shown(choices[0]) : `one of ${choices.map(shown).join(', ')}`;

function shown(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
