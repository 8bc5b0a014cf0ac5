import { pitotPressure } from '../equations/equations';
import { Primitive } from '../equations/state';
import { Lanes, max, min, splat, sqrt } from '../lanes';

/**
 * The Riemann problem takes the wall for a piston that stops all of the gas. An edge that is smaller than its cell lets
 * fast gas flow round, and so changes the pressure by no more than a pitot tube would. It must still reflect sound in
 * full, or that would grow.
 */
export function cappedAtEdge(gas: Primitive, sound: Lanes, piston: Lanes): Lanes {
  const speed = sqrt(gas.u * gas.u + gas.v * gas.v + gas.w * gas.w);
  const acoustic = gas.density * speed * max(splat(0), sound - speed);
  const most = acoustic + pitotPressure(gas) - gas.pressure;
  return min(gas.pressure + most, max(gas.pressure - most, piston));
}
