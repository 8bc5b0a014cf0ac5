import type { Flow } from './flow.ts';
import type { Measures } from './measures.ts';
import type { Preset } from './presets.ts';
import type { Case } from './schema.ts';
import type { Dimension, Vec3 } from './vector.ts';

/** What each step of the automatic set-up works from. */
export interface Givens {
  source: Case;
  dimension: Dimension;
  flow: Flow;
  measures: Measures;
  /** The bodies' projected areas along x, y and z. */
  shadows: Vec3;
  wallShadows: Vec3;
  preset: Preset;
}

/** The force on a body in a stream repays the second-order wall. Any other flow has the paper's own. */
export const wallOrderOf = ({ source: { scheme, bodies = [] }, flow }: Givens): 1 | 2 =>
  scheme?.wallOrder ?? (flow.windAxes && bodies.length > 0 && scheme?.order !== 1 ? 2 : 1);
