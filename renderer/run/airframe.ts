import type { Airframe, Setup } from '../../solver/case/setup.ts';
import { useDocument } from '../case/store.ts';

/** A run's airframe, with the centre of gravity as it is now typed: moving that changes no flow. */
export function useAirframe(setup: Setup | undefined): Airframe | undefined {
  const typed = useDocument(({ source }) => source.reference?.centerOfGravity);
  return setup?.airframe && { ...setup.airframe, centerOfGravity: typed ?? setup.airframe.centerOfGravity };
}
