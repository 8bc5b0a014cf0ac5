import { Lanes, select, splat } from '../lanes';
import { Riemann } from '../settings';
import { Conserved, Primitive } from './state';

// Linear advection. The scalar stands in the place of the density, and the constant velocity in that of the momentum.

export function toPrimitive(state: Conserved, into: Primitive): void {
  into.set(state.mass, state.momentumU, state.momentumV, state.momentumW, state.energy);
}

export function toConserved(state: Primitive, into: Conserved): void {
  into.set(state.density, state.u, state.v, state.w, state.pressure);
}

export function soundSpeed(_state: Primitive): Lanes {
  return splat(0);
}

export function isUnphysical(_state: Conserved): Lanes {
  return splat(0);
}

export function facesAreUnphysical(_low: Primitive, _high: Primitive): Lanes {
  return splat(0);
}

export function hancockChange(
  state: Primitive,
  dScalar: Lanes,
  _dU: Lanes,
  _dV: Lanes,
  _dW: Lanes,
  _dPressure: Lanes,
  dtOverDx: Lanes,
  change: Primitive,
): void {
  change.set(-dtOverDx * state.u * dScalar, splat(0), splat(0), splat(0), splat(0));
}

function scalarFlux(speed: Lanes, scalar: Lanes, flux: Conserved): void {
  flux.set(speed * scalar, splat(0), splat(0), splat(0), splat(0));
}

export function riemannFlux(
  _solver: Riemann,
  left: Primitive,
  _soundLeft: Lanes,
  right: Primitive,
  _soundRight: Lanes,
  flux: Conserved,
): void {
  scalarFlux(left.u, select(left.u >= splat(0), left.density, right.density), flux);
}

export function wallPressure(state: Primitive, _sound: Lanes, _approach: Lanes): Lanes {
  return state.pressure;
}

export function pitotPressure(state: Primitive): Lanes {
  return state.pressure;
}

export function starDensity(state: Primitive, _pressure: Lanes): Lanes {
  return state.density;
}

export function wallFlux(reference: Primitive, _freshPressure: Lanes, flux: Conserved): void {
  scalarFlux(reference.u, reference.density, flux);
}
