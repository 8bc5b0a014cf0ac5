import { gammaOf } from '../equations/gas';
import { Conserved, Primitive } from '../equations/state';
import { half, Lanes, max, one, splat } from '../lanes';

// The radial sweep of an axisymmetric flow: ∂U/∂t + (1/r)·∂(r·G)/∂r = P/r, where P is the pressure in the place of the
// radial momentum. That is the planar sweep, and a term −(G − P)/r. Here `rate` is Δt/r, and u is radial.

function thin(gas: Primitive, expansion: Lanes): void {
  const gamma = gammaOf(gas);
  gas.density = gas.density * max(half(), one() - expansion);
  gas.pressure = gas.pressure * max(half(), one() - gamma * expansion);
}

/** Takes the states at a cell's faces through half a step of the gas's spreading. */
export function addRadialSourceToFaces(low: Primitive, high: Primitive, rate: Lanes): void {
  const expansion = splat(0.25) * rate * (low.u + high.u);
  thin(low, expansion);
  thin(high, expansion);
}

/** Adds −Δt·(G − P)/r, where G is the mean of two fluxes. Gas at rest keeps its bits. */
export function addRadialSource(state: Conserved, a: Conserved, b: Conserved, pressure: Lanes, rate: Lanes): void {
  state.set(
    state.mass - rate * half() * (a.mass + b.mass),
    state.momentumU - rate * (half() * (a.momentumU + b.momentumU) - pressure),
    state.momentumV - rate * half() * (a.momentumV + b.momentumV),
    state.momentumW - rate * half() * (a.momentumW + b.momentumW),
    state.energy - rate * half() * (a.energy + b.energy),
  );
}
