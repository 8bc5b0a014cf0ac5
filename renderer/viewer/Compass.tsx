import { axesOf, type Dimension, perAxis } from '../../solver/base/vector.ts';
import { withPrefix } from '../../solver/present/format.ts';
import { rulerOf, shiftOnScreen, useCamera } from './camera.ts';

const ARM_PIXELS = 19;
const LABEL_REACH = 1.4;

/** The directions of the axes, and a ruler. */
export function Compass({ dimension }: { dimension: Dimension }) {
  const camera = useCamera();
  const ruler = rulerOf(camera);
  return (
    <div className="compass floating">
      <svg viewBox="-34 -34 68 68" width="62" height="62" role="img" aria-label="Directions of the axes">
        {axesOf(dimension).map((axis) => {
          const arm = perAxis((each) => (each === axis ? ARM_PIXELS * camera.metresPerPixel : 0));
          const [x, y] = shiftOnScreen(camera, arm);
          return (
            Math.hypot(x, y) > 3 && (
              <g key={axis} className={`axis-${'xyz'[axis]}`}>
                <line x2={x} y2={y} />
                <text x={LABEL_REACH * x} y={LABEL_REACH * y}>
                  {'xyz'[axis]}
                </text>
              </g>
            )
          );
        })}
      </svg>
      <div className="ruler" style={{ width: ruler / camera.metresPerPixel }}>
        {withPrefix(ruler, 'm')}
      </div>
    </div>
  );
}
