import { capitalised } from '../../solver/present/format.ts';

/** The window names a folder after its case. Among the runs of one case, “Run 2” or “Sweep 1” says as much. */
export function shortNamesOf(names: string[]): string[] {
  const parts = names.map((name) => /^(.*?)(?:-(sweep|study))?-(\d+)$/.exec(name) ?? []);
  const stems = new Set(parts.flatMap(([, stem]) => stem ?? []));
  return parts.map(([, , kind = 'run', count], n) =>
    count && stems.size === 1 ? `${capitalised(kind)} ${count}` : names[n],
  );
}
