import type { Body } from '../../solver/case/schema.ts';

// biome-ignore format: one shape a line
const SOLID: Record<string, Body> = {
  Sphere: { type: 'sphere', center: [0, 0, 0], radius: 0.5 },
  Cone: { type: 'cone', apex: [0, 0, 0], base: [1, 0, 0], radius: 0.3 },
  Cylinder: { type: 'cylinder', from: [0, 0, 0], to: [1, 0, 0], radius: 0.3 },
  Box: { type: 'box', min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] },
  'Turned profile': { type: 'revolution', points: [[0, 0], [0.3, 0.15], [0.9, 0.15], [1.2, 0.3]] },
  Wing: { type: 'naca', digits: '0012', chord: 1, span: 2 },
  Room: { type: 'box', min: [0, 0, 0], max: [5, 4, 3], invert: true },
};

// biome-ignore format: one shape a line
const FLAT: Record<string, Body> = {
  Aerofoil: { type: 'naca', digits: '0012', chord: 1 },
  Circle: { type: 'sphere', center: [0, 0], radius: 0.5 },
  Rectangle: { type: 'box', min: [-0.5, -0.25], max: [0.5, 0.25] },
  Polygon: { type: 'polygon', points: [[0, 0], [1, -0.25], [1, 0.25]] },
};

/** The shapes that a case of this dimension can take. The first body of a case sets its dimension. */
export function newShapes(dimension: number | undefined): { body: Body; label: string; hint: string }[] {
  const listed = (shapes: Record<string, Body>, hint: string) =>
    Object.entries(shapes).map(([name, body]) => ({ body: { ...body, name }, label: name, hint }));
  return [...((dimension ?? 3) === 3 ? listed(SOLID, '3D') : []), ...(dimension === 3 ? [] : listed(FLAT, '2D'))];
}
