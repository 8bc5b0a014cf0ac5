// Keys are dotted paths, as in the solver's messages: `bodies.0.units`.

const isBranch = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

export const valueAtKey = (root: unknown, key: string): unknown =>
  key.split('.').reduce((value, step) => (isBranch(value) ? value[step] : undefined), root);

function changed(parent: unknown, [step, ...rest]: string[], value: unknown): unknown {
  const branch = isBranch(parent) ? parent : {};
  const child = rest.length > 0 ? changed(branch[step], rest, value) : value;
  const copy = Array.isArray(branch) ? Object.assign([...branch], { [step]: child }) : { ...branch, [step]: child };
  const kept = Object.entries(copy).filter(([, each]) => each !== undefined);
  if (kept.length === 0) return undefined;
  return Array.isArray(branch) ? kept.map(([, each]) => each) : Object.fromEntries(kept);
}

/** A copy with one key set and all others kept. Undefined removes the key, and whatever that leaves empty. */
export const withKey = <Root>(root: Root, key: string, value: unknown): Root =>
  changed(root, key.split('.'), value) as Root;

/** The same for any two values that differ only in the order of their keys. */
export const fingerprint = (value: unknown): string =>
  JSON.stringify(value, (_key, each) =>
    isBranch(each) && !Array.isArray(each) ? Object.fromEntries(Object.entries(each).sort()) : each,
  );

/** A point for the case file: as many components as it has dimensions, and no more digits than mean something. */
export const tidy = (point: number[], dimension: number): number[] =>
  point.slice(0, dimension).map((value) => Number(value.toPrecision(4)) + 0);
