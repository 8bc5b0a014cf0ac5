import { longestSide } from '../../solver/base/boxes.ts';
import type { Box } from '../../solver/base/vector.ts';
import type { BodyView, Geometry } from '../../solver/service/window/protocol.ts';
import type { Palette } from '../theme.ts';
import type { Items } from '../viewer/scene.ts';
import { GLASS } from '../viewer/setup-items.ts';
import { crossAt, type Shape, strokes } from '../viewer/shapes.ts';
import type { View } from '../viewer/store.ts';
import { useGeometry } from './store.ts';

/** A flat body is outlined, and filled unless the gas is inside it. */
function shapeItems(name: string, body: BodyView, color: string, isSolid: boolean, palette: Palette): Items {
  if (isSolid) return { [name]: { shape: body, color, lit: true, opacity: body.invert ? GLASS : 1 } };
  const outline = { [`${name}Outline`]: { shape: outlineOf(body), color: palette.text, lineWidth: 1.5 } };
  return body.invert ? outline : { [name]: { shape: body, color }, ...outline };
}

export function bodyItems({ bodies, regions, dimension, pickedFaces }: Geometry, view: View, palette: Palette): Items {
  const { selectedBody, hiddenBodies } = useGeometry.getState();
  const picked = view.stage === 'Geometry' && bodies.length > 1 ? selectedBody : undefined;
  const shownBodies = bodies.map((body, index) => {
    const color = index === picked ? palette.picked : palette.body;
    return hiddenBodies.includes(index) ? {} : shapeItems(`body${index}`, body, color, dimension === 3, palette);
  });
  const shownRegions = regions.map((each, index) =>
    shapeItems(`region${index}`, each, palette.warm, dimension === 3, palette),
  );
  const shownFaces = (view.stage === 'Geometry' ? pickedFaces : []).map((shape, index) => ({
    [`part${index}`]: { shape, color: palette.series[(index + 1) % palette.series.length], lit: true, isLifted: true },
  }));
  return Object.assign({}, ...shownBodies, ...shownRegions, ...shownFaces);
}

/** Crosses on what was repaired, or on what the mesh is too coarse for. */
export function findingItems(findings: Geometry['findings'], around: Box, palette: Palette): Items {
  const reach = 0.008 * longestSide(around, 3);
  const marks = findings.flatMap(({ points }) => points.flatMap((point) => crossAt(point, reach)));
  return { findings: { shape: strokes(marks), color: palette.warm, lineWidth: 2 } };
}

/** A flat body comes as a thin prism. Each triangle of its walls has one level side, which lies on the outline. */
function outlineOf({ points, triangles }: BodyView): Shape {
  const segments: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const upper = triangles.subarray(first, first + 3).filter((corner) => points[3 * corner + 2] > 0);
    if (upper.length === 2) segments.push(...upper);
  }
  return { points, segments: new Uint32Array(segments) };
}
