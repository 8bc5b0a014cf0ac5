import { perAxis, type Vec3 } from '../../solver/base/vector.ts';
import type { Setup } from '../../solver/case/setup.ts';
import { Segments } from '../controls/choices.tsx';
import { Row } from '../controls/layout.tsx';
import { NumberField, VectorField } from '../controls/numbers.tsx';
import { sliceOf } from '../pictures/subject.ts';
import { setView, useView } from '../viewer/store.ts';

const NORMALS: Record<string, Vec3> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1], Tilted: [0, 1, 1] };
const OPTIONS = Object.fromEntries(Object.keys(NORMALS).map((name) => [name, name]));
const SLIDER_STEPS = 400;

export function SlicePlane({ setup }: { setup: Setup }) {
  const view = useView();
  const { offset, limits } = sliceOf(view, setup);
  const facing = ['x', 'y', 'z'].find((name) => `${NORMALS[name]}` === `${view.normal}`) ?? 'Tilted';
  const stride = (limits[1] - limits[0]) / SLIDER_STEPS;
  const turn = (normal: Vec3): void => setView({ normal, offset: undefined });
  return (
    <>
      <Segments
        label="Slice across"
        help="The axis that the slice cuts."
        options={OPTIONS}
        value={facing}
        onChange={(name) => turn(NORMALS[name])}
      />
      {facing === 'Tilted' && (
        <VectorField
          label="Normal"
          help="The direction at right angles to the slice. It cannot be zero."
          length={3}
          value={view.normal}
          onChange={(normal) => normal.some(Boolean) && turn(perAxis((axis) => normal[axis] ?? 0))}
        />
      )}
      <NumberField
        label="Slice position"
        unit="m"
        help="Along the slice’s normal. Empty, it passes through the middle of the bodies."
        value={view.offset}
        auto={Number(offset.toFixed(9))}
        within={limits}
        onChange={(next) => setView({ offset: next })}
      />
      <Row label="" help="Moves the slice through the domain.">
        <input
          type="range"
          aria-label="Move the slice"
          max={SLIDER_STEPS}
          value={(offset - limits[0]) / stride}
          onChange={({ target }) =>
            setView({ offset: Number((limits[0] + target.valueAsNumber * stride).toPrecision(5)) })
          }
        />
      </Row>
    </>
  );
}
