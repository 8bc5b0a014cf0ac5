import { VARIABLES } from '../../../gas/variables';
import { Lanes, select } from '../lanes';
import { LANES_BYTES } from '../variant';

// States are turned to the sweep: u runs along it, v and w across it.
//
// A module's scratch state is a bare `changetype` of `memory.data`. Its address is then a constant, and what is written
// there can be read back from a register. Through a call it would be a variable.

export { VARIABLES };

/** The place of the energy among the conserved variables, and of the pressure among the primitive ones. */
export const ENERGY = 4;
export const STATE_BYTES: usize = VARIABLES * LANES_BYTES;

@unmanaged
export class Primitive {
  density: Lanes;
  u: Lanes;
  v: Lanes;
  w: Lanes;
  pressure: Lanes;

  set(density: Lanes, u: Lanes, v: Lanes, w: Lanes, pressure: Lanes): void {
    this.density = density;
    this.u = u;
    this.v = v;
    this.w = w;
    this.pressure = pressure;
  }

  copy(source: Primitive): void {
    this.set(source.density, source.u, source.v, source.w, source.pressure);
  }

  at(variable: i32): Lanes {
    return changetype<Conserved>(this).at(variable);
  }

  put(variable: i32, value: Lanes): void {
    changetype<Conserved>(this).put(variable, value);
  }

  choose(mask: Lanes, whenTrue: Primitive, whenFalse: Primitive): void {
    this.density = select(mask, whenTrue.density, whenFalse.density);
    this.u = select(mask, whenTrue.u, whenFalse.u);
    this.v = select(mask, whenTrue.v, whenFalse.v);
    this.w = select(mask, whenTrue.w, whenFalse.w);
    this.pressure = select(mask, whenTrue.pressure, whenFalse.pressure);
  }
}

/** The conserved variables, or their fluxes. */
@unmanaged
export class Conserved {
  mass: Lanes;
  momentumU: Lanes;
  momentumV: Lanes;
  momentumW: Lanes;
  energy: Lanes;

  set(mass: Lanes, momentumU: Lanes, momentumV: Lanes, momentumW: Lanes, energy: Lanes): void {
    this.mass = mass;
    this.momentumU = momentumU;
    this.momentumV = momentumV;
    this.momentumW = momentumW;
    this.energy = energy;
  }

  copy(source: Conserved): void {
    this.set(source.mass, source.momentumU, source.momentumV, source.momentumW, source.energy);
  }

  addressOf(variable: i32): usize {
    return changetype<usize>(this) + <usize>variable * LANES_BYTES;
  }

  at(variable: i32): Lanes {
    return v128.load(this.addressOf(variable));
  }

  put(variable: i32, value: Lanes): void {
    v128.store(this.addressOf(variable), value);
  }
}

export function primitiveAt(address: usize, index: i32 = 0): Primitive {
  return changetype<Primitive>(address + <usize>index * STATE_BYTES);
}

export function conservedAt(address: usize, index: i32 = 0): Conserved {
  return changetype<Conserved>(address + <usize>index * STATE_BYTES);
}
