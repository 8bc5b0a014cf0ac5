import { lengthAlong, reachAlong } from '../base/boxes.ts';
import { padded } from '../base/vector.ts';
import { dimensionOf } from '../case/dimension.ts';
import type { Case } from '../case/schema.ts';
import type { Domain, PickedPart, Setup, Start } from '../case/setup.ts';
import { checkAxisymmetric } from './axisymmetric.ts';
import { resolveBoundaries } from './boundaries.ts';
import { resolveBoundaryLayer } from './boundary-layer.ts';
import { checkBodiesInside, checkEdgeFraction, checkProbes, checkScheme, checkShockPosition } from './cross-checks.ts';
import { resolveDomain } from './domain.ts';
import { farVortexOf } from './far-field.ts';
import { resolveFlow } from './flow.ts';
import type { Givens } from './givens.ts';
import { type Measures, obstacleBounds, shadowsOf, wallShadowsOf } from './measures.ts';
import { checkMemory, leastCellsOf } from './memory.ts';
import { presetOf } from './presets.ts';
import { resolveAirframe, resolveReference } from './reference.ts';
import { resolveBoxes, resolveRefinement } from './refinement.ts';
import { planWithoutRestated } from './restated.ts';
import { resolveScheme } from './scheme.ts';
import { reachedStallOf } from './stall.ts';
import { steadyStreamOf } from './steady-mesh.ts';
import { isRelaxed, resolveOutput, resolveStop } from './stop.ts';
import { symmetryOf } from './symmetry.ts';
import { wakesOf } from './wakes.ts';
import { wallRulesOf } from './wall-rules.ts';
import { againstWalls } from './walls.ts';

/** Fills in every default, and throws an `InputError` where the keys contradict each other or the geometry. */
export const resolveCase = (source: Case, measures: Measures): Setup =>
  planWithoutRestated(source, (given) => planOf(given, measures));

function planOf(source: Case, measures: Measures): Setup {
  const dimension = dimensionOf(source);
  const flow = resolveFlow(source, dimension);
  const shadows = shadowsOf(measures, dimension);
  const wallShadows = wallShadowsOf(measures, shadows, dimension);
  const preset = presetOf(source.quality, dimension);
  const givens: Givens = { source, dimension, flow, measures, shadows, wallShadows, preset };

  const symmetry = symmetryOf(givens);
  const { domain: fitted, levels } = resolveDomain(givens, symmetry);
  const domain = againstWalls(fitted, givens);
  checkBodiesInside(source, measures, domain, dimension);
  const leastCells = leastCellsOf(givens, domain, levels, resolveBoxes(givens, domain, levels));
  const refinement = resolveRefinement(givens, domain, levels, leastCells);
  checkMemory(givens, domain, refinement);

  const start = placedStart(givens, domain);
  checkShockPosition({ start, domain });
  const stop = resolveStop(givens, domain, levels, start);
  const farVortex = farVortexOf(givens, domain);
  const boundaries = resolveBoundaries(givens);
  const airframe = resolveAirframe(givens);
  const setup: Setup = {
    name: source.name ?? 'Untitled',
    dimension,
    ...(source.axisymmetric && { axisymmetric: true }),
    ...(symmetry.length > 0 && { symmetry }),
    ...flow,
    start,
    bodies: source.bodies ?? [],
    ...(measures.wetting && { wetting: measures.wetting }),
    domain,
    boundaries,
    ...(farVortex && { farVortex }),
    reference: resolveReference(givens, domain, boundaries, airframe),
    ...(airframe && { airframe }),
    ...(source.parts && { parts: source.parts.map(pickedPartOf) }),
    refinement,
    scheme: resolveScheme(givens, isRelaxed(givens)),
    stop,
    output: resolveOutput(givens, stop, leastCells),
    probes: (source.probes ?? []).map(({ name, at }) => ({ name, at: padded(at) })),
  };
  const boundaryLayer = resolveBoundaryLayer(source.boundaryLayer, setup);
  const usualStall = boundaryLayer && reachedStallOf(setup, measures);
  if (boundaryLayer) setup.boundaryLayer = { ...boundaryLayer, ...(usualStall && { usualStall }) };
  const wakes = boundaryLayer && steadyStreamOf(givens) ? wakesOf(givens) : [];
  if (wakes.length > 0) setup.wallPatches = wakes;
  setup.wallRules = wallRulesOf(setup);
  checkProbes(setup);
  checkEdgeFraction(setup);
  checkScheme(setup);
  if (setup.axisymmetric) checkAxisymmetric(setup);
  return setup;
}

export const pickedPartOf = ({ name, faces = [], box }: NonNullable<Case['parts']>[number]): PickedPart => ({
  name,
  faces: faces.map((point) => padded(point)),
  ...(box && { box: { min: padded(box.min), max: padded(box.max) } }),
});

/** A shock with no position starts just ahead of the bodies, or a tenth of the way into the domain. */
function placedStart({ source, flow: { start }, measures }: Givens, domain: Domain): Start {
  // A duct that empties into its flow rings far less than one that a shock fills.
  if (source.flow.type === 'reservoir' && measures.bodies.some(({ invert }) => invert)) return { type: 'filled' };
  if (start.type !== 'shock' || (source.flow.type === 'shock' && source.flow.position !== undefined)) return start;
  const [entry] = reachAlong(domain, start.direction);
  const bodies = obstacleBounds(measures);
  const nose = bodies ? reachAlong(bodies, start.direction)[0] : entry;
  const run = nose > entry ? 0.8 * (nose - entry) : 0.1 * lengthAlong(domain, start.direction);
  return { ...start, position: entry + run };
}
