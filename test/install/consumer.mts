// A user's program, which is type-checked against the installed package and never run.
import { type Case, InputError, loadCase, mesh, type Progress, readResults, resume, run, type Summary } from 'kerf';

const loaded: Case = await loadCase('wing.kerf.json');
const faster: Case = { ...loaded, flow: { type: 'freestream', mach: 3 } };
const onProgress = ({ sample }: Progress): number => sample.force[0];

export const cells: number = (await mesh(faster, { threads: 1 })).cells;
export const summary: Summary = await run(faster, 'out', { signal: AbortSignal.timeout(1), onProgress });
export const drag: number | undefined = (await resume('out')).coefficients?.drag;
export const times: number[] = (await readResults('out')).history.map(({ time }) => time);
export const keyOf = (error: unknown): string | undefined => (error instanceof InputError ? error.key : undefined);

// @ts-expect-error A flow's type is one of a few.
await mesh({ version: 1, flow: { type: 'breeze' } });
// @ts-expect-error A summary has no such key.
summary.lift;
