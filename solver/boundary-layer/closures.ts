import { clamp } from '../base/numbers.ts';
import type { Regime } from './friction-laws.ts';

// What ties a layer's friction and thickness to its kinematic shape factor K, and how K changes along the wall.

/** From one panel to the next. */
export interface Step {
  /** K and C_E at its start. */
  shape: number;
  entrainment: number;
  /** Its length over θ. */
  run: number;
  /** Of a flat plate with the same θ: c_f. */
  plateFriction: number;
  mach: number;
  /** The enthalpies of the wall and of an adiabatic one, over the edge's. */
  wall: number;
  recovery: number;
}

export interface Closure {
  leastShape(step: Step): number;
  mostShape: number;
  /** K where the layer begins to leave the wall, and where it has left. */
  separation: [incipient: number, full: number];
  plateShape(step: Step): number;
  /** c_f over a flat plate's. It is never negative. */
  frictionRatio(shape: number, step: Step): number;
  /** H₁ = (δ − δ*)/θ */
  massFlowShape(shape: number): number;
  /** C_E after a step over which ln uₑ rises by `acceleration`. */
  entrainment(shape: number, acceleration: number, step: Step): number;
  /** Of the equation for K over such a step. It falls as K rises. */
  residual(shape: number, acceleration: number, step: Step): number;
}

/** H = δ* over θ, by Crocco's relation between enthalpy and speed. */
export const shapeFactorOf = (shape: number, wall: number, recovery: number): number => shape * wall + recovery - 1;

// Laminar: the kinetic-energy equation, with Drela and Giles's fits to Falkner and Skan's profiles (AIAA J. 25, 1987).

const BLASIUS = { shape: 2.59, friction: 0.2205, massFlowShape: 4.94 };

const energyShapeOf = (shape: number): number => 1.515 + (0.076 * (4 - shape) ** 2) / shape;
/** Re_θ·c_f/2, and Re_θ·2·C_D/H*. */
const laminarFrictionOf = (shape: number): number => -0.067 + (0.01977 * (7.4 - shape) ** 2) / (shape - 1);
const dissipationOf = (shape: number): number => 0.207 + 0.00205 * (4 - shape) ** 5.5;

const LAMINAR: Closure = {
  leastShape: () => 2,
  mostShape: 4,
  separation: [3.5, 4],
  plateShape: () => BLASIUS.shape,
  frictionRatio: (shape) => laminarFrictionOf(shape) / BLASIUS.friction,
  massFlowShape: () => BLASIUS.massFlowShape,
  entrainment: () => Number.NaN,
  residual(shape, acceleration, step) {
    const imbalance = (dissipationOf(shape) - laminarFrictionOf(shape)) / BLASIUS.friction;
    const change = (imbalance * step.run * step.plateFriction) / 2 + (step.shape - 1) * step.wall * acceleration;
    return Math.log(energyShapeOf(shape) / energyShapeOf(step.shape)) - change;
  },
};

// Turbulent: the lag-entrainment method of Green, Weeks and Brooman (ARC R&M 3791, 1973).

/** The greater is some times a free shear layer's, and only keeps the equations finite where the edge comes to rest. */
const ENTRAINMENT = [-0.009, 0.5] as const;
/** The greater is that at Re_θ = 320, below which no layer is fully turbulent (Preston, J. Fluid Mech. 3, 1958). */
const PLATE_FRICTION = [1e-4, 0.0061] as const;

const massFlowShapeOf = (shape: number): number => 3.15 + 1.72 / (shape - 1) - 0.01 * (shape - 1) ** 2;

const fittedFrictionOf = ({ plateFriction }: Step): number => clamp(plateFriction, ...PLATE_FRICTION);

/** Clauser's G on a flat plate, and where acceleration has left only the logarithmic profile: 2/κ (Coles, J. Fluid Mech. 1, 1956). */
const CLAUSER = { plate: 6.55, least: 4.88 };

const shapeWith = (clauser: number, step: Step): number =>
  1 / (1 - clauser * Math.sqrt(clamp(step.plateFriction * (1 + 0.04 * step.mach ** 2), ...PLATE_FRICTION) / 2));

const frictionRatioOf = (shape: number, step: Step): number =>
  Math.max(0, 0.9 / (shape / shapeWith(CLAUSER.plate, step) - 0.4) - 0.5);

/** The lag equation, by a step that is implicit in √C_τ. A layer that has just turned turbulent is in equilibrium. */
function entrainmentOf(shape: number, acceleration: number, step: Step): number {
  const [plate, squared] = [fittedFrictionOf(step), step.mach ** 2];
  const [factor, massFlowShape] = [shapeFactorOf(shape, step.recovery, step.recovery), massFlowShapeOf(shape)];
  const halfFriction = (plate * frictionRatioOf(shape, step)) / 2;
  const gradient = (1.25 / factor) * (halfFriction - ((shape - 1) / (6.432 * shape)) ** 2 / (1 + 0.04 * squared));
  const equilibrium = clamp(massFlowShape * (halfFriction - (factor + 1) * gradient), ...ENTRAINMENT);
  const start = step.entrainment;
  if (Number.isNaN(start)) return equilibrium;

  const rootStressOf = (entrainment: number): number =>
    Math.sqrt(Math.max(1e-9, (0.024 * entrainment + 1.2 * entrainment ** 2 + 0.32 * plate) * (1 + 0.1 * squared)));
  const stressPerEntrainment =
    ((0.024 + 1.2 * (equilibrium + start)) * (1 + 0.1 * squared)) / (rootStressOf(equilibrium) + rootStressOf(start));
  const pull = (2.8 * stressPerEntrainment * step.run) / (factor + massFlowShape);
  const dilatation = 1 + (0.075 * squared * (1 + 0.2 * squared)) / (1 + 0.1 * squared);
  const lag = Math.max(1e-9, 0.02 * start + start ** 2 + (0.8 * plate) / 3) / (0.01 + start);
  const change = pull * (equilibrium - start) + gradient * step.run - dilatation * acceleration;
  return clamp(start + (lag * change) / (1 + lag * pull), ...ENTRAINMENT);
}

const TURBULENT: Closure = {
  leastShape: (step) => shapeWith(CLAUSER.least, step),
  mostShape: 5,
  // Kline, Bardina and Strawn's (K − 1)/K of 0.63 and 0.75 (AIAA J. 21, 1983).
  separation: [2.7, 4],
  plateShape: (step) => shapeWith(CLAUSER.plate, step),
  frictionRatio: frictionRatioOf,
  massFlowShape: massFlowShapeOf,
  entrainment: entrainmentOf,
  residual(shape, acceleration, step) {
    const massFlowShape = massFlowShapeOf(shape);
    const halfFriction = (fittedFrictionOf(step) * frictionRatioOf(shape, step)) / 2;
    const growth = (entrainmentOf(shape, acceleration, step) / massFlowShape - halfFriction) * step.run;
    const change = growth + (shapeFactorOf(step.shape, step.wall, step.recovery) + 1) * acceleration;
    return Math.log(massFlowShape / massFlowShapeOf(step.shape)) - change;
  },
};

export const CLOSURES: Record<Regime, Closure> = { laminar: LAMINAR, turbulent: TURBULENT };
