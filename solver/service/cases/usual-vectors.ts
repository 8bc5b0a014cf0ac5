import { InputError } from '../../base/input-error.ts';
import type { Case } from '../../case/schema.ts';
import type { Measures } from '../../plan/measures.ts';
import { resolveCase } from '../../plan/resolve.ts';

/** What the planner would choose in place of each vector that a case may give. An emptied component goes back to it. */
export function usualVectorsOf(source: Case, measures: Measures): Record<string, number[]> {
  const { domain, reference } = source;
  const plannedWith = (changes: Partial<Case>) => {
    try {
      return resolveCase({ ...source, probes: undefined, ...changes }, measures);
    } catch (error) {
      // A case with no body has no domain but its own.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const fitted = plannedWith({ domain: { ...domain, min: undefined, max: undefined } })?.domain;
  const planned = plannedWith({
    domain: { ...domain, cells: undefined },
    reference: { ...reference, momentCenter: undefined },
  });
  return {
    ...(fitted && { 'domain.min': fitted.min, 'domain.max': fitted.max }),
    ...(planned && { 'domain.cells': planned.domain.cells, 'reference.momentCenter': planned.reference.momentCenter }),
  };
}
