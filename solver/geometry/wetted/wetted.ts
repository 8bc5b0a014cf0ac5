import { centerOf, contentOf, sizeOf, unionOf } from '../../base/boxes.ts';
import { add, type Box, type Dimension, dot, perAxis, scaled, type Vec3 } from '../../base/vector.ts';
import type { Wetting } from '../../case/setup.ts';
import { type Plane, planeThrough } from '../cutting/convex-polygon.ts';
import { counted, type Finding, sampleOf } from '../finding.ts';
import { scatteredOver } from '../lattice/stations.ts';
import type { Model, ModelBody } from '../model.ts';
import { nearestSpot } from '../parts.ts';
import { mapPositions } from '../placement.ts';
import { namesOf } from '../read/contents.ts';
import { addTo } from '../repair/matching.ts';
import { byArea } from '../search/by-area.ts';
import { firstHit } from '../search/ray.ts';
import { projectedArea } from '../silhouette.ts';
import { encloses, indexed, type Parts, PLUG, SHEET, type Surface } from '../surface.ts';
import { areaVector, boundsOf, diagonalOf, flipTriangle, joined, pointAt, unit } from '../triangles.ts';
import { LIFT } from './faces.ts';
import { findHollows, type Hollows } from './hollows.ts';
import { Judge, liningOf } from './lining.ts';
import { plugsFor } from './plugs.ts';
import { skinOf } from './skin.ts';
import { Voxels, WALL_REACH } from './voxels.ts';

// The flow needs only the outside of an assembly. A flood of a lattice finds the gas that the stream does not reach, plugs
// fill it, and all that is then buried is cut from what the mesher sees. docs/geometry.md has the rules.

/** The gap that is closed is the least of these shares of the bodies' diagonal and of their mean width. */
const GAP = { ofDiagonal: 1 / 200, ofWidth: 1 / 16 };
/** A crack is also no wider than this share of their length along the stream, so that a wing keeps its slots. */
const WIDEST_CRACK = 1 / 200;
const MOST_NODES = { usual: 1.2e6, asked: 60e6 };
/** Points on the surface that tell whether there is anything to look for. */
const PROBES = 2000;
/** A wall of a hollow looks at another that is within 70° of facing it. */
const FACING = -0.35;

/** A body that comes within this share of the diagonal of a mirror lies against it. */
const TOUCHING = 1e-3;

/** Each faces out of the domain. */
function mirrorsAgainst({ mirrors }: Wetting, bounds: Box): Plane[] {
  return mirrors.flatMap(({ side, at }) => {
    const [axis, sign] = [side >> 1, side & 1 ? 1 : -1];
    const end = (sign > 0 ? bounds.max : bounds.min)[axis];
    if (sign * ((at ?? end) - end) > TOUCHING * diagonalOf(bounds)) return [];
    const normal = perAxis((each) => (each === axis ? sign : 0));
    return planeThrough(scaled(normal, sign * (at ?? end)), normal);
  });
}

/** The image of a surface that lies on one side of a mirror. One that crosses it is taken to be whole already. */
function imageOf(surface: Parts, { normal, offset }: Plane, dimension: Dimension): Parts[] {
  const bounds = boundsOf(surface.positions);
  const beyond = Math.max(dot(bounds.min, normal), dot(bounds.max, normal)) - offset;
  if (beyond > TOUCHING * diagonalOf(bounds)) return [];
  const positions = mapPositions(surface.positions, (point) =>
    add(point, scaled(normal, 2 * (offset - dot(point, normal)))),
  );
  const indices = Uint32Array.from(surface.indices);
  for (let triangle = 0; triangle < surface.parts.length; triangle++) {
    if (dimension === 3) flipTriangle(indices, triangle);
    // A strip's lower edge has to stay first.
    else if (positions[3 * indices[3 * triangle + 1] + 2] < 0)
      indices.subarray(3 * triangle, 3 * triangle + 2).reverse();
    else flipTriangle(indices, triangle);
  }
  return [{ positions, indices, parts: surface.parts }];
}

function together(surfaces: Parts[]): Parts {
  const parts = new Uint32Array(surfaces.reduce((sum, each) => sum + each.parts.length, 0));
  surfaces.reduce((start, each) => {
    parts.set(each.parts, start);
    return start + each.parts.length;
  }, 0);
  return { ...joined(surfaces), parts };
}

const unionSurface = (surfaces: Parts[]): Surface =>
  surfaces.length === 1 ? (surfaces[0] as Surface) : indexed(together(surfaces), byArea);

function spacingFor({ bodies, dimension }: Model, bounds: Box, { gap }: Wetting): number {
  const [length, height] = sizeOf(bounds);
  const shadow = (direction: Vec3): number => projectedArea({ bodies, dimension }, direction) / length;
  const width = dimension === 3 ? Math.sqrt(shadow([0, 1, 0]) * shadow([0, 0, 1])) : height;
  const wanted = gap ?? Math.min(GAP.ofDiagonal * diagonalOf(bounds), GAP.ofWidth * width || Infinity);
  const finest = (contentOf(bounds, dimension) / (gap ? MOST_NODES.asked : MOST_NODES.usual)) ** (1 / dimension);
  return Math.max(wanted / (2 * WALL_REACH), finest, diagonalOf(bounds) / (gap ? 5000 : 2000));
}

interface Probe {
  point: Vec3;
  normal: Vec3;
  part: number;
}

function probesOn(surface: Surface, dimension: Dimension, lift: number): Probe[] {
  return scatteredOver(surface, dimension, PROBES).flatMap(({ point, triangle }) => {
    const part = surface.parts[triangle];
    return (part === SHEET ? [1, -1] : [1]).map((sign) => {
      const normal = scaled(unit(areaVector(surface, triangle)), sign);
      return { point: add(point, scaled(normal, lift)), normal, part };
    });
  });
}

function facesAWall(whole: Surface, { point, normal }: Probe): boolean {
  const hit = firstHit(whole, point, normal);
  if (!hit) return false;
  const facing = dot(unit(areaVector(whole, hit.triangle)), normal);
  return (whole.parts[hit.triangle] === SHEET ? -Math.abs(facing) : facing) < FACING && !encloses(whole, point);
}

function hasInnerParts(bodies: ModelBody[], whole: Surface, dimension: Dimension, lift: number): boolean {
  if (bodies.length === 1 && whole.parts.every((part) => part === whole.parts[0])) return false;
  const count = Math.ceil(PROBES / bodies.length);
  return bodies.some(({ surface }) => {
    const byPart = new Map<number, Vec3[]>();
    for (const { point, triangle } of scatteredOver(surface, dimension, count)) {
      addTo(byPart, surface.parts[triangle], add(point, scaled(unit(areaVector(surface, triangle)), lift)));
    }
    return [...byPart.values()].some((points) => points.length > 20 && points.every((point) => encloses(whole, point)));
  });
}

/** Each plug joins the body that is nearest to it, and has the label of the nearest part. */
function withPlugs(model: Model, plugs: Parts[]): ModelBody[] {
  const spots = plugs.map(({ positions }) => nearestSpot(model, pointAt(positions, 0).fill(0, model.dimension)));
  return model.bodies.map((body, index) => {
    const { labels } = body.surface;
    const own = [...plugs.keys()].filter((n) => spots[n].body === index);
    if (own.length === 0) return body;
    const surface = together([
      body.surface,
      ...own.map((n) => ({ ...plugs[n], parts: plugs[n].parts.map(() => PLUG + n) })),
    ]);
    const ofTriangle =
      labels &&
      Uint8Array.from(
        surface.parts,
        (part, triangle) => labels.ofTriangle[part < PLUG ? triangle : spots[part - PLUG].triangle],
      );
    return {
      ...body,
      surface: indexed({ ...surface, ...(ofTriangle && { labels: { ...labels, ofTriangle } }) }, byArea),
    };
  });
}

/** The bodies, or the parts of their files, that the gas does not touch. */
function innerPartsOf(bodies: ModelBody[]): NonNullable<Model['innerParts']> {
  return bodies.flatMap(({ name, surface: { labels, parts }, skin }, body) => {
    const bare = skin?.sources.filter((triangle) => parts[triangle] < PLUG);
    if (!bare || !labels) return bare?.length === 0 ? { body, name } : [];
    const wetted = new Set(bare.map((triangle) => labels.ofTriangle[triangle]));
    return labels.names.filter((_, label) => !wetted.has(label)).map((part) => ({ body, name: part }));
  });
}

function findingOf(hollows: Hollows | undefined, plugs: Parts[], inner: string[], gap: number): Finding[] {
  const { points = [], vents = [], mouths = [] } = hollows ?? {};
  const width = gap < 1 ? `${Number((1000 * gap).toPrecision(2))} mm` : `${Number(gap.toPrecision(2))} m`;
  const done = [
    points.length > 0 && `filled ${counted(points.length, 'hollow')}`,
    points.length > 0 && mouths.length > 0 && 'closed the open tail',
    vents.length > 0 && `closed ${counted(vents.length, 'vent')}`,
    plugs.length > 0 && `closed any blind gap under ${width}`,
    inner.length > 0 && `left out ${counted(inner.length, 'inner part')} (${namesOf(inner)})`,
  ].filter((each) => each !== false);
  if (done.length === 0) return [];
  const message =
    `Note: Only the outside is solved: Kerf ${new Intl.ListFormat('en-GB').format(done)}. ` +
    'To have gas in a hollow, give a point in it under "hollows.keep", or set "cavities": "keep" on a body.';
  const places = points.length > 0 ? points : plugs.map(({ positions }) => centerOf(boundsOf(positions)));
  return [{ kind: 'cavity', count: Math.max(1, points.length), message, points: sampleOf(places) }];
}

/** The model as a stream meets it. It is the same model if there is nothing to fill or to leave out. */
export function wettedModel(given: Model, wetting: Wetting): Model {
  const { dimension } = given;
  const model = { ...given, wetting };
  const solids = given.bodies.filter(({ invert }) => !invert);
  if (solids.length !== given.bodies.length || solids.every(({ round }) => round && solids.length === 1)) return model;
  const mirrors = mirrorsAgainst(wetting, unionOf(solids.map(({ bounds }) => bounds)));
  const surfaces: Parts[] = solids.map(({ surface }) => surface);
  for (const mirror of mirrors) surfaces.push(...surfaces.flatMap((each) => imageOf(each, mirror, dimension)));
  const drawn = unionSurface(surfaces);
  const bounds = boundsOf(drawn.positions);
  for (const corner of [bounds.min, bounds.max]) corner.fill(0, dimension);
  const lift = LIFT * GAP.ofDiagonal * diagonalOf(bounds);
  const facing = probesOn(drawn, dimension, lift).filter((probe) => facesAWall(drawn, probe));
  const hasInner = hasInnerParts(solids, drawn, dimension, lift);
  if (facing.length === 0 && !hasInner) return model;

  const spacing = spacingFor(given, bounds, wetting);
  const gap = wetting.gap ?? Math.min(2 * WALL_REACH * spacing, WIDEST_CRACK * sizeOf(bounds)[0]);
  let hollows: Hollows | undefined;
  let plugs: Surface[] = [];
  if (facing.length > 0) {
    const voxels = new Voxels(drawn, bounds, spacing, dimension);
    hollows = findHollows(drawn, voxels, wetting);
    const whole = hollows.points.length > 0 ? indexed(drawn, byArea) : drawn;
    const judge = new Judge(whole, voxels, hollows, gap);
    const hasCracks = (): boolean =>
      facing.some(({ point, normal }) => judge.verdictAt(point, normal).across !== undefined);
    if (hollows.points.length > 0 || hasCracks())
      plugs = plugsFor(liningOf(whole, voxels, judge), hollows.fibres, voxels, mirrors);
  }
  if (hollows?.hasKept) model.bodies = given.bodies.map((body) => ({ ...body, keepsCavities: true }));
  if (plugs.length === 0 && !hasInner) return model;

  const plugged = withPlugs(model, plugs);
  const union = unionSurface(plugged.map(({ surface }) => surface));
  const bodies = plugged.map((body) => ({ ...body, skin: skinOf(body.surface, union, plugs, dimension, spacing) }));
  const innerParts = innerPartsOf(bodies);
  // An enclosure has its own finding, which says more.
  const isEnclosed = given.findings.some(({ kind }) => kind === 'enclosure');
  const findings = [
    ...given.findings,
    ...(isEnclosed
      ? []
      : findingOf(
          hollows,
          plugs,
          innerParts.map(({ name }) => name),
          gap,
        )),
  ];
  return { ...model, bodies, innerParts, findings, warnings: findings.map(({ message }) => message) };
}
