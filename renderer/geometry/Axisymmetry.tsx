import { longestSide } from '../../solver/base/boxes.ts';
import { padded, subtract } from '../../solver/base/vector.ts';
import type { Case } from '../../solver/case/schema.ts';
import type { Geometry } from '../../solver/service/window/protocol.ts';
import { useInspection } from '../case/inspection.ts';
import { edit, useCase } from '../case/store.ts';
import { Toggle } from '../controls/choices.tsx';
import { Section } from '../controls/layout.tsx';

/** Axes that are this share of a body's size apart are the same. */
const SAME_AXIS = 1e-3;

/** The line along x that all the bodies are turned about, if there is one. */
function commonAxisOf({ bodies }: Geometry): [number, number] | undefined {
  const axis = bodies[0]?.revolutionAxis;
  const isShared = bodies.every(({ revolutionAxis: own, bounds }) => {
    return axis && own && Math.hypot(own[0] - axis[0], own[1] - axis[1]) <= SAME_AXIS * longestSide(bounds, 3);
  });
  return isShared ? axis : undefined;
}

/** What has another meaning, or none, in the other kind of case. */
const PLACED_KEYS = ['domain', 'boundaries', 'refinement.boxes', 'reference.momentCenter', 'probes'];
const cleared = (keys: string[]) => Object.fromEntries(keys.map((key) => [key, undefined]));

/** Moves the bodies on to the x axis. */
function revolve({ bodies = [] }: Case, [y, z]: [number, number]): void {
  const moves = bodies.map(({ translate = [] }, index) => [
    `bodies.${index}.translate`,
    subtract(padded(translate), [0, y, z]),
  ]);
  edit({
    axisymmetric: true,
    ...cleared([...PLACED_KEYS, 'flow.alpha', 'flow.beta', 'flow.angle']),
    ...((y !== 0 || z !== 0) && Object.fromEntries(moves)),
  });
}

/** Offered when the bodies allow it. */
export function Axisymmetry() {
  const source = useCase();
  const geometry = useInspection((inspection) => inspection.geometry);
  const axis = geometry && commonAxisOf(geometry);
  if (!axis && !source.axisymmetric) return null;
  return (
    <Section title="Body of revolution">
      <Toggle
        label="Axisymmetric"
        help="Solves one half plane, many times sooner, with the stream along x. The domain and probes start afresh."
        value={source.axisymmetric === true}
        onChange={(isOn) => (isOn && axis ? revolve(source, axis) : edit(cleared(['axisymmetric', ...PLACED_KEYS])))}
      />
    </Section>
  );
}
