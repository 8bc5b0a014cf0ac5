import { clamp, ramp, rootOfFalling } from '../base/numbers.ts';
import { dot, norm } from '../base/vector.ts';
import { machOf } from '../gas/thermodynamics.ts';
import { CLOSURES, type Step, shapeFactorOf } from './closures.ts';
import type { Edge } from './edge.ts';
import { advanced, type FrictionLaw, lawsAt, type Regime, recoveryEnthalpy } from './friction-laws.ts';
import type { WallFlow } from './panel.ts';
import type { Approach, Streamlines } from './streamlines.ts';
import { criticalDeficitOf, type Transition } from './transition.ts';

// The momentum integral along each streamline, for the deficit m = ρₑ·uₑ·θ between streamlines that are h apart:
//     d(m·h)/ds = h·τ/uₑ − m·h·(H + 1)·d(ln uₑ)/ds
// It is solved together with the closure's equation for the shape factor, and with the interaction law.

/** The layer at the middle of one panel. */
export interface Layer {
  regime: Regime;
  /** ρₑ·uₑ·θ and ρₑ·uₑ·δ* */
  deficit: number;
  defect: number;
  /** ρₑ·uₑ·(δ − δ*), which is the gas that it carries. */
  massFlow: number;
  /** The kinematic shape factor K, and Green's C_E. */
  shape: number;
  entrainment: number;
  /** Those of a flat plate under its edge, and its own friction over theirs. */
  laws: FrictionLaw[];
  frictionRatio: number;
  /** From 0 where it is attached to 1 where it has left the wall. */
  separation: number;
  /** The logarithm of the speed that it was marched with, over its edge's. It is zero once the coupling has converged. */
  lead: number;
  /** The drag that it would have if it were shed here, for each metre of its width. */
  wakeDrag: number;
  /** The angle by which it turns the gas outside it: ∇·(ρₑ·uₑ·δ*)/(ρₑ·uₑ). */
  slope: number;
  /** What the pressure gradient adds to the drag of the wake, beyond the friction, on a square metre of wall. */
  formDrag: number;
}

/** Veldman's law (AIAA J. 19, 1981), by panel: a defect above the last one speeds the edge up, as the flow is about to. */
export interface Interaction {
  defects: ArrayLike<number>;
  /** d(ln uₑ)/d(ln defect). With 0, the march is direct. */
  gains: ArrayLike<number>;
}

/** What the layer is marched through. Lists are by panel. */
export interface Course extends Streamlines {
  edges: Edge[];
  /** An adiabatic wall has none. */
  wallEnthalpies?: ArrayLike<number>;
  interaction?: Interaction;
  /** Nothing is known of the layer yet, so it is marched as on a flat plate. */
  isFirst?: boolean;
}

/** The mean of the layers just upstream of a panel. */
interface Start extends Pick<Layer, 'deficit' | 'defect' | 'shape' | 'entrainment' | 'lead' | 'wakeDrag'> {
  regime: Regime;
  pressure: number;
  density: number;
}

/** The most that ln uₑ may change in one step, which is unbounded at a stagnation point. */
const MOST_ACCELERATION = 0.7;
/** Sines of a wall's angles to the stream. Between them it passes from a front to a flare. */
const STEEP_FRONT = [-0.6, -0.3] as const;
/** The most that θ may grow in a unit of length, which is three times as fast as a free shear layer's does. */
const MOST_GROWTH = 0.1;
/** Squire and Young's formula holds up to this K. */
const MOST_WAKE_SHAPE = 2.5;

function startOf({ upstream }: Approach, layers: (Layer | undefined)[], edges: Edge[]): Start {
  const start: Start = {
    regime: 'laminar',
    deficit: 0,
    defect: 0,
    shape: 0,
    entrainment: 0,
    lead: 0,
    wakeDrag: 0,
    pressure: 0,
    density: 0,
  };
  let [turbulence, squares] = [0, 0];
  for (const { panel, weight } of upstream) {
    const layer = layers[panel] as Layer;
    start.deficit += weight * layer.deficit;
    start.defect += weight * layer.defect;
    start.shape += weight * layer.shape;
    start.lead += weight * layer.lead;
    start.wakeDrag += weight * layer.wakeDrag;
    start.pressure += weight * edges[panel].pressure;
    start.density += weight * edges[panel].density;
    squares += weight * layer.deficit ** 2;
    if (layer.regime === 'laminar') continue;
    turbulence += weight;
    start.entrainment += weight * layer.entrainment;
  }
  start.entrainment /= turbulence;
  if (turbulence > 0.5) start.regime = 'turbulent';
  // The mean of squares is exact for a laminar layer, which is where the deficit changes fastest.
  else start.deficit = Math.sqrt(squares);
  return start;
}

/** The rise of ln uₑ that the pressure makes. What the edge gains by swallowing faster gas does not act on the layer. */
function accelerationOf(start: Start, edge: Edge): number {
  if (start.deficit === 0) return 0;
  const squaredRatio = 1 + (4 * (edge.pressure - start.pressure)) / ((edge.density + start.density) * edge.speed ** 2);
  return clamp(-Math.log(Math.max(0, squaredRatio)) / 2, -MOST_ACCELERATION, MOST_ACCELERATION);
}

class March {
  readonly layers: (Layer | undefined)[];
  private readonly flow: WallFlow;
  private readonly course: Course;
  private readonly transition: Transition;
  private readonly streamSpeed: number;
  /** H far down the wake. */
  private readonly wakeShapeFactor: number;

  constructor(flow: WallFlow, course: Course, transition: Transition) {
    this.flow = flow;
    this.course = course;
    this.transition = transition;
    this.layers = new Array(flow.panels.length).fill(undefined);
    this.streamSpeed = norm(flow.ambient.velocity);
    this.wakeShapeFactor = 1 + (flow.gas.gamma - 1) * machOf(flow.ambient, flow.gas) ** 2;
    for (const n of course.order) this.layers[n] = this.layerAt(n);
  }

  /** The regime at the end of a step, and what a flat plate's deficit would be there. It may turn turbulent on the way. */
  private plateAfter(
    n: number,
    start: Start,
    deficit: number,
    acceleration: number,
  ): Pick<Layer, 'regime' | 'laws' | 'deficit'> {
    const { flow, course } = this;
    const [edge, wall] = [course.edges[n], course.wallEnthalpies?.[n]];
    let { distance } = course.approaches[n];
    if (start.regime === 'laminar') {
      const laws = lawsAt(flow, edge, 'laminar', wall);
      const isSeparating = start.shape > CLOSURES.laminar.separation[0];
      // Where the layer begins, the gas may be speeding up from rest.
      const isFromRest = start.deficit === 0 && edge.speed < this.streamSpeed / 2;
      const natural = isFromRest
        ? Number.POSITIVE_INFINITY
        : criticalDeficitOf(this.transition, edge, acceleration / distance, isSeparating, flow.options.roughness);
      const critical = flow.panels[n].at[0] >= (flow.options.tripAt ?? Number.POSITIVE_INFINITY) ? 0 : natural;
      const run = Math.min(distance, Math.max(0, laws[0].lengthFor(critical) - laws[0].lengthFor(deficit)));
      deficit = advanced(laws, deficit, run);
      if (run === distance) return { regime: 'laminar', laws, deficit };
      distance -= run;
    }
    const laws = lawsAt(flow, edge, 'turbulent', wall);
    return { regime: 'turbulent', laws, deficit: advanced(laws, deficit, distance) };
  }

  /**
   * The pressure on a steep front only falls along a streamline. Where it seems to rise, the panels before this one lie
   * across an attachment line that the cells do not resolve, and a layer that took the rises would grow without end.
   */
  private imposedAt(n: number, start: Start): number {
    if (this.course.isFirst) return 0;
    const acceleration = accelerationOf(start, this.course.edges[n]);
    const { panels, stream } = this.flow;
    return acceleration > 0 ? acceleration : acceleration * ramp(dot(panels[n].normal, stream), ...STEEP_FRONT);
  }

  private layerAt(n: number): Layer {
    const { approaches, edges, wallEnthalpies, interaction } = this.course;
    const [approach, edge] = [approaches[n], edges[n]];
    const { distance, spreading } = approach;
    const start = startOf(approach, this.layers, edges);
    const massFlux = edge.density * edge.speed;
    const imposed = this.imposedAt(n, start);

    // In m², the equation is linear for a laminar layer, and this is its solution over the step.
    const exponent = start.deficit > 0 ? start.defect / start.deficit + 1 : 0;
    const thinning = clamp(spreading + exponent * imposed, -2, 2);
    const carried = start.deficit * Math.exp(-thinning);
    const halfway = Math.sqrt(start.deficit * carried);
    const plate = this.plateAfter(n, start, halfway, imposed);
    const kept = Math.abs(thinning) > 1e-6 ? -Math.expm1(-2 * thinning) / (2 * thinning) : 1;
    const gained = kept * Math.max(0, plate.deficit ** 2 - halfway ** 2);
    const plateDeficit = Math.sqrt(carried ** 2 + gained);

    const closure = CLOSURES[plate.regime];
    const recovery = recoveryEnthalpy(edge, plate.regime) / edge.enthalpy;
    const step: Step = {
      shape: start.shape,
      entrainment: start.regime === 'turbulent' ? start.entrainment : Number.NaN,
      run: (distance * massFlux) / plateDeficit,
      plateFriction: (2 * (plate.deficit - halfway)) / (distance * massFlux),
      mach: edge.mach,
      wall: wallEnthalpies ? wallEnthalpies[n] / edge.enthalpy : recovery,
      recovery,
    };
    const deficitWith = (shape: number): number =>
      Math.sqrt(carried ** 2 + gained * closure.frictionRatio(shape, step));
    const gain = interaction?.gains[n] ?? 0;
    const extraAccelerationWith = (shape: number): number => {
      if (!interaction || gain === 0) return -start.lead;
      const defect = shapeFactorOf(shape, step.wall, recovery) * deficitWith(shape);
      return (gain * Math.log(defect / interaction.defects[n]) - start.lead) / (1 + gain * exponent);
    };
    const residual = (shape: number): number => closure.residual(shape, imposed + extraAccelerationWith(shape), step);
    const shape =
      start.deficit > 0
        ? rootOfFalling(residual, start.shape, closure.leastShape(step), closure.mostShape)
        : closure.plateShape(step);

    const extra = start.deficit > 0 ? extraAccelerationWith(shape) : 0;
    const widening = Math.exp(-spreading);
    const most = widening * start.deficit + MOST_GROWTH * distance * massFlux;
    const deficit = Math.min(deficitWith(shape) * Math.exp(-exponent * extra), Math.max(most, plate.deficit - halfway));
    const defect = shapeFactorOf(shape, step.wall, recovery) * deficit;
    const wakeShapeFactor = shapeFactorOf(Math.min(shape, MOST_WAKE_SHAPE), step.wall, recovery);
    const wakeDrag =
      deficit * edge.speed * (edge.speed / this.streamSpeed) ** ((wakeShapeFactor + this.wakeShapeFactor) / 2);
    return {
      regime: plate.regime,
      deficit,
      defect,
      massFlow: closure.massFlowShape(shape) * deficit,
      shape,
      entrainment: closure.entrainment(shape, imposed + extra, step),
      laws: plate.laws,
      frictionRatio: closure.frictionRatio(shape, step),
      separation: ramp(shape, closure.separation[0], closure.separation[1]),
      lead: start.lead + extra,
      wakeDrag,
      slope: (defect - widening * start.defect) / (distance * massFlux),
      formDrag: (wakeDrag - widening * start.wakeDrag - edge.speed * (deficitWith(shape) - carried)) / distance,
    };
  }
}

/** By panel. One in a wake or in reversed flow has none. */
export const march = (flow: WallFlow, course: Course, transition: Transition): (Layer | undefined)[] =>
  new March(flow, course, transition).layers;
