import { solveLinear } from '../base/linear-system.ts';
import { cross, dot, norm, scaled, subtract, type Vec3 } from '../base/vector.ts';
import type { StillGas } from '../gas/equation-of-state.ts';
import { equationOfState, stagnationOf } from '../gas/thermodynamics.ts';
import { type Panel, regionsOf, shadowOf, type WallFlow } from './panel.ts';

/** The blunt front of a body, where the stream comes to rest. */
export interface Nose {
  at: Vec3;
  /** The panels that are too steep for a shock to stay attached to them. */
  panels: number[];
  /** At rest, as theory has it. */
  gas: StillGas;
  /** Of the sphere, or in 2D the cylinder, that has the same flow at its front. */
  radius: number;
  /** duₑ/ds: in 3D, the mean of its greatest and its least. */
  velocityGradient: number;
  /** The wall's own stagnation pressure, if the mesh resolves the flow there. Otherwise the rest is from the shape. */
  computedPressure?: number;
}

const STEEP = Math.SQRT1_2;
/** Of the rise of pressure at the stagnation point. Above this share, ln p is quadratic along the wall. */
export const NEAR_REST = 0.85;
/** From the stagnation point to the edge of that region. With fewer, the body's shape is a better guide. */
const LEAST_CELLS = 8;

export const isPlanar = ({ dimension, axisymmetric }: WallFlow): boolean => dimension === 2 && !axisymmetric;

/** Whether these panels round a stagnation point are too few to resolve its flow. */
export const areFew = (flow: WallFlow, { length }: unknown[]): boolean =>
  length * flow.copies < (flow.dimension === 3 ? Math.PI * LEAST_CELLS ** 2 : (isPlanar(flow) ? 2 : 1) * LEAST_CELLS);

const leastOf = <Item>(items: Item[], value: (item: Item) => number): Item =>
  items.reduce((best, item) => (value(item) < value(best) ? item : best));

/** The terms of a quadratic in the plane that touches the wall at `top`: the constant first, and the squares next. */
function quadraticAt({ dimension, axisymmetric }: WallFlow, top: Panel, unit: number): (panel: Panel) => number[] {
  const skew = cross(top.normal, dimension === 3 && Math.abs(top.normal[2]) > 0.9 ? [0, 1, 0] : [0, 0, 1]);
  const first = scaled(skew, 1 / norm(skew));
  const second = cross(top.normal, first);
  return ({ at }) => {
    const [s, t] = [first, second].map((direction) => dot(subtract(at, top.at), direction) / unit);
    if (axisymmetric) return [1, (at[1] / unit) ** 2];
    return dimension === 3 ? [1, s * s, t * t, s * t, s, t] : [1, s * s, s];
  };
}

/** Near the stagnation point ln p falls by uₑ²·ρ/2p. Gives the fall's greatest and least share in a square metre. */
function fitPressure(flow: WallFlow, steep: Panel[], unit: number) {
  const { pressure: ambient } = flow.ambient;
  const fitted = (top: Panel, peak: number) => {
    const near = steep.filter(({ wallPressure }) => wallPressure - ambient > NEAR_REST * (peak - ambient));
    if (areFew(flow, near)) return undefined;
    const terms = near.map(quadraticAt(flow, top, unit));
    const weights = near.map(({ area, length }) => (flow.dimension === 3 ? area : length));
    const sum = (value: (n: number) => number): number =>
      weights.reduce((all, weight, n) => all + weight * value(n), 0);
    const factors = solveLinear(
      terms[0].map((_, row) => [
        ...terms[0].map((_, column) => sum((n) => terms[n][row] * terms[n][column])),
        sum((n) => terms[n][row] * Math.log(near[n].wallPressure)),
      ]),
    );
    const logs = terms.map((each) => each.reduce((log, term, n) => log + term * factors[n], 0));
    const highest = leastOf([...near.keys()], (n) => -logs[n]);
    return { top: near[highest], pressure: Math.exp(logs[highest]), factors };
  };
  // A sliver's pressure may overshoot, so the first fit only finds the true peak.
  const top = leastOf(steep, ({ gas }) => -gas.pressure);
  const rough = fitted(top, top.gas.pressure);
  const fit = rough && fitted(rough.top, rough.pressure);
  if (!fit) return undefined;
  const [, first, second, mixed] = fit.factors.map((factor) => -factor / unit ** 2);
  const spread = Math.hypot(first - second, mixed);
  const falls = flow.dimension === 3 ? [spread, -spread].map((by) => (first + second + by) / 2) : [first, first];
  return { ...fit, falls };
}

/** Undefined if the body's foremost part is sharp. */
export function noseOf(flow: WallFlow, neighbours: number[][]): Nose | undefined {
  const { panels, stream, ambient, copies } = flow;
  const depthOf = (n: number): number => dot(panels[n].at, stream);
  const regions = regionsOf(
    panels.map(({ normal }) => -dot(normal, stream) > STEEP),
    neighbours,
  );
  if (regions.length === 0) return undefined;
  const region = leastOf(regions, (each) => depthOf(leastOf(each, depthOf)));
  const steep = region.map((n) => panels[n]);
  const shadow = -copies * steep.reduce((sum, panel) => sum + shadowOf(panel, flow), 0);
  const radius = isPlanar(flow) ? shadow * STEEP : Math.sqrt((2 * shadow) / Math.PI);
  const foremost = leastOf(region, depthOf);
  if (depthOf(foremost) - depthOf(leastOf([...panels.keys()], depthOf)) > radius) return undefined;

  const gas = stagnationOf(equationOfState(flow.gas), ambient, norm(ambient.velocity));
  // Newton's pressure on a sphere gives R·duₑ/ds.
  const speed = Math.sqrt((2 * (gas.pressure - ambient.pressure)) / gas.density);
  const fit = fitPressure(flow, steep, radius);
  const shareOfRise = fit ? (fit.pressure - ambient.pressure) / (gas.pressure - ambient.pressure) : 0;
  if (!(fit && fit.falls[0] > 0 && Math.abs(shareOfRise - 1) < 1 - NEAR_REST))
    return { at: panels[foremost].at, panels: region, gas, radius, velocityGradient: speed / radius };
  const [most, least] = fit.falls.map((fall) => Math.sqrt((2 * Math.max(0, fall) * gas.pressure) / gas.density));
  const velocityGradient = (most + least) / 2;
  const at: Vec3 = flow.axisymmetric ? [fit.top.at[0], 0, 0] : fit.top.at;
  return {
    at,
    panels: region,
    gas,
    radius: speed / velocityGradient,
    velocityGradient,
    computedPressure: fit.pressure,
  };
}
