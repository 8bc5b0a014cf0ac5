import { sidesOf } from './boxes.ts';
import { type Flow, machOf } from './flow.ts';
import { type Measures, obstacleBounds } from './measures.ts';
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

/** A body's length over its span. */
const SLENDER = 3;

/** A solid in a stream, along which the flow changes far less than across it. */
export function isSlender({ source, dimension, flow, measures }: Givens): boolean {
  const bounds = obstacleBounds(measures);
  if (!bounds || !flow.windAxes || (dimension < 3 && !source.axisymmetric)) return false;
  const [length, ...across] = sidesOf(bounds, dimension);
  return length > SLENDER * Math.max(...across);
}

/** Its shocks lean away from it. */
export const isSlenderAndSupersonic = (givens: Givens): boolean =>
  isSlender(givens) && machOf(givens.flow.inflow, givens.flow.gas) > 1.1;
